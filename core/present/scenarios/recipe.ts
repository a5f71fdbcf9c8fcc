// What a recipe does to a book: what a file's variables reach, and what has changed since approval.
import type { Frame } from '../../analyses/execute.ts';
import type { Landing } from '../../files/scenarios/landing.ts';
import type { Resolution } from '../../market/library.ts';
import { describeWhere } from '../../market/rule-words.ts';
import { capitalise, count, moneyFormats } from '../format.ts';
import { moveCell, type Table } from '../table.ts';
import { coverageCell, coverageText, quoteNames } from './coverage.ts';
import type { Valued } from './valued.ts';

export const landingTable = ({ reached }: Landing): Table => ({
  title: 'What each variable reaches',
  columns: [{ label: 'Variable' }, { label: 'Moves' }, { label: 'Factors', format: count }, { label: 'Share of risk', format: coverageText }],
  rows: reached.map(({ variables, target, factors, share }) => [
    variables.length > 3 ? `${variables[0]} to ${variables.at(-1)}` : variables.join(', '),
    Array.isArray(target) ? quoteNames(target, 3) : capitalise(describeWhere(target)),
    factors,
    share,
  ]),
});

export const describeIdle = ({ idle }: Landing, max = 8): string[] =>
  idle.length ? [`Reached nothing in this book: ${quoteNames(idle, max)}.`] : [];

/** The loss and coverage, and then each factor whose move differs. */
export function sinceApprovalTable(then: Resolution, now: Valued, frame: Frame, title = 'At approval and now'): Table {
  const { full } = moneyFormats(frame);
  const [before, today] = [new Map(Object.entries(then.moves)), new Map(Object.entries(now.origins ?? {}))];
  const followed = new Set(frame.factors.map(({ name }) => name));
  const changed = frame.factors.flatMap((factor) => {
    const [a, b] = [before.get(factor.name) ?? null, today.has(factor.name) ? now.moves[factor.name] : null];
    const same = a === null || b === null ? a === b : Math.abs(a - b) <= 1e-9 * Math.abs(a);
    return same ? [] : [[factor.name, moveCell(a, factor), moveCell(b, factor)]];
  });
  const gone = [...before.keys()].filter((name) => !followed.has(name));
  return {
    title,
    caption: changed.length + gone.length ? undefined : 'It moves the same factors by the same amounts.',
    columns: [{ label: 'Figure' }, { label: 'At approval', format: full }, { label: 'Now', format: full }],
    rows: [
      ['Valuation date', then.asOf, frame.asOf ?? null],
      ['Loss', then.loss, now.loss],
      ['Coverage', coverageCell(then), coverageCell({ coverage: now.coverage })],
      ...changed,
      ...gone.map((name) => [name, 'Set', 'Not in the book']),
    ],
  };
}
