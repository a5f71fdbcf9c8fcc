// What a recipe does to a book: what a file's variables reach, and what has changed since approval.
import type { Frame } from '../../analyses/execute.ts';
import type { Landing } from '../../files/scenarios/landing.ts';
import type { Resolution } from '../../scenarios/library.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import type { Resolved } from '../../methods/scenarios/resolver.ts';
import { describePositionShock, describeRule, describeWhere } from '../../scenarios/rule-words.ts';
import { capitalise, count, moneyFormats, plural } from '../format.ts';
import { moveCell, type Table } from '../table.ts';
import { coverageCell, coverageText, quoteNames } from './coverage.ts';
import { describePath } from './paths.ts';
import type { Valued } from './valued.ts';

export const landingTable = ({ reached }: Landing): Table => ({
  title: 'What each variable reaches',
  columns: [
    { label: 'Variable' },
    { label: 'Moves' },
    { label: 'Factors', format: count },
    { label: 'Share of risk', format: coverageText },
  ],
  rows: reached.map(({ variables, target, factors, share }) => [
    variables.length > 3 ? `${variables[0]} to ${variables.at(-1)}` : variables.join(', '),
    Array.isArray(target) ? quoteNames(target, 3) : capitalise(describeWhere(target)),
    factors,
    share,
  ]),
});

export const describeIdle = ({ idle }: Landing, max = 8): string[] =>
  idle.length ? [`Reached nothing in this book: ${quoteNames(idle, max)}.`] : [];

export const describeSkipped = (names: readonly string[]): string[] =>
  names.length
    ? [
        `Left out, as the book holds nothing that they move, or its data does not reach their dates: ${quoteNames(names, Infinity)}.`,
      ]
    : [];

/** The recipe in sentences: its rules in order, its replay, and the rest. Shocks by name are listed elsewhere. */
export const describeRecipe = ({
  rules = [],
  replay,
  rest,
  like = [],
  positions = [],
  path,
  frequency,
}: Recipe): string[] => [
  ...(path ? [`${capitalise(describePath({ path, frequency }))}, each measured from today.`] : []),
  ...rules.map((rule) => `${capitalise(describeRule(rule))}.`),
  ...positions.map((shock) => `${capitalise(describePositionShock(shock))}.`),
  ...(replay ? [`Replays ${replay.from} to ${replay.to}.`] : []),
  ...(rest === 'infer'
    ? [
        `Other factors are inferred${like.length ? ` from ${like.map(({ from, to }) => `${from} to ${to}`).join(' and ')}` : ''}.`,
      ]
    : []),
];

const MAX_SENTENCES = 12;

export function summariseRecipe(recipe: Recipe): string {
  const all = describeRecipe(recipe);
  return (
    all.slice(0, MAX_SENTENCES).join(' ') +
    (all.length > MAX_SENTENCES ? ` And ${all.length - MAX_SENTENCES} more.` : '')
  );
}

export function describeSinceApproval(
  then: Resolution | undefined,
  now: Omit<Valued, 'name'>,
  frame: Frame,
): string | null {
  if (!then) return null;
  const state = ({ loss, coverage = 1 }: { loss: number; coverage?: number }): string =>
    `${loss < 0 ? 'a gain' : 'a loss'} of ${moneyFormats(frame).short(Math.abs(loss))} with coverage of ${coverageText(coverage)}`;
  const before = state(then);
  const today = state(now);
  return `At approval it came to ${before}${before === today ? ', as it does now' : `; now it comes to ${today}`}.`;
}

/** What one rule reaches in the book. */
export function describeReach({ matched, factors, share }: Resolved['reach'][number]): string {
  if (!matched) return 'Matches nothing in this book';
  const passed = matched > factors ? ` (of ${count(matched)} that match)` : '';
  return `Sets ${plural(factors, 'factor')}${passed} · ${coverageText(share)} of the risk`;
}

/** The loss and coverage, and then each factor whose move differs. */
export function sinceApprovalTable(
  then: Resolution,
  now: Omit<Valued, 'name'>,
  frame: Frame,
  title = 'At approval and now',
): Table {
  const { full } = moneyFormats(frame);
  const before = new Map(Object.entries(then.moves));
  const today = new Map(Object.entries(now.origins ?? {}));
  const followed = new Set(frame.factors.map(({ name }) => name));
  const changed = frame.factors.flatMap((factor) => {
    const a = before.get(factor.name) ?? null;
    const b = today.has(factor.name) ? now.moves[factor.name] : null;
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
