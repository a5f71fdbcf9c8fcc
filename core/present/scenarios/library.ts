import type { Frame } from '../../analyses/execute.ts';
import type { Limit } from '../../books/book.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import type { Coverage } from '../../methods/scenarios/resolver.ts';
import { capitalise, moneyFormats, percent, period, plural, timestamp } from '../format.ts';
import { limitTone } from '../shared.ts';
import type { Cell, RichCell, Table, Tone } from '../table.ts';
import { coverageCell, coverageWarning, isLow, quoteNames } from './coverage.ts';
import { periodLabel } from '../../scenarios/path.ts';

export const STATUS_TONES: Record<LibraryScenario['status'], Tone> = {
  draft: 'warn',
  approved: 'good',
  retired: 'muted',
};

export const describeHorizon = ({ periods, frequency }: LibraryScenario['horizon']): string =>
  plural(periods, period({ frequency, factors: [] }));

type ReviewState = Pick<LibraryScenario, 'status' | 'stage'> & Partial<Pick<LibraryScenario, 'approval'>>;

export function statusCell({ status, stage, approval }: ReviewState): RichCell & { value: string } {
  if (stage) return stage === 'submitted' ? { value: 'In review', tone: 'warn' } : { value: 'Rejected', tone: 'bad' };
  return {
    value: capitalise(status),
    tone: STATUS_TONES[status],
    ...(approval?.byAuthor && { note: 'by its author' }),
  };
}

/** "Approved by A. Reviewer, 3 March 2026" */
export function describeStatus(scenario: ReviewState): string {
  const { approval } = scenario;
  const by = approval ? ` by ${approval.by}${approval.byAuthor ? ' (its author)' : ''}, ${timestamp(approval.at)}` : '';
  return statusCell(scenario).value + by;
}

/** The limit that a loss breaches first. */
export const tightest = (limits: readonly Limit[]): Limit | undefined => limits.toSorted((a, b) => a.loss - b.loss)[0];

/** Faint up to the limit, then a step, and darkest at two and a half times it. */
export const limitHeat = (used: number): number => (used > 1 ? Math.min(1, 0.3 + 0.28 * used) : 0.2 * used);

export function limitCell(loss: number | null, limit: Limit | undefined): Cell {
  if (loss === null || !limit) return null;
  const used = Math.max(0, loss / limit.loss);
  if (loss < 0) return { value: 0, text: 'Gain', tone: 'muted' };
  return { value: used, text: percent(used, 0), tone: limitTone(used, limit.amber), strong: used > 1 };
}

type Money = Pick<Frame, 'currency' | 'limits'>;
export interface Row<Loss = number | null> extends Partial<Coverage> {
  scenario: LibraryScenario;
  loss: Loss;
  /** Of a path, counted from 1. */
  worstPeriod?: number;
}

/** A null loss is one that could not be valued. */
export function libraryTable(rows: readonly Row[], frame: Money, title = 'Scenarios'): Table {
  const limit = tightest(frame.limits);
  const covered = rows.some(({ coverage }) => coverage !== undefined);
  return {
    title,
    columns: [
      { label: 'Scenario' },
      { label: 'Status' },
      { label: 'Horizon' },
      { label: 'Loss', format: moneyFormats(frame).full },
      ...(limit ? [{ label: 'Limit used', format: percent }] : []),
      ...(covered ? [{ label: 'Coverage', format: percent }] : []),
    ],
    rows: rows.map(({ scenario, loss, coverage, estimated, worstPeriod }) => [
      worstPeriod ? `${scenario.name}, worst in ${periodLabel(scenario, worstPeriod)}` : scenario.name,
      statusCell(scenario),
      scenario.frequency === 'yearly'
        ? plural(scenario.horizon.periods / 4, 'year')
        : describeHorizon(scenario.horizon),
      loss,
      ...(limit ? [limitCell(loss, limit)] : []),
      ...(covered ? [loss === null ? null : coverageCell({ coverage, estimated })] : []),
    ]),
  };
}

/** What stands behind a missing or partial loss. */
export function valuationWarnings(
  scenarios: readonly ({
    name: string;
    problem: string | null;
    unmatched: string[];
    idleRules?: string[];
    cautions?: string[];
  } & Partial<Coverage>)[],
): string[] {
  const partial = scenarios.filter(({ unmatched }) => unmatched.length);
  const factors = [...new Set(partial.flatMap(({ unmatched }) => unmatched))];
  const broken = scenarios.filter(({ problem }) => problem);
  const low = scenarios.filter((one) => !one.problem && isLow(one));
  const cautions = Map.groupBy(
    scenarios.flatMap(({ name, cautions: own = [] }) => own.map((text) => ({ name, text }))),
    ({ text }) => text,
  );
  return [
    ...[...cautions].slice(0, 5).map(
      ([text, own]) =>
        `${quoteNames(
          own.map(({ name }) => name),
          2,
        )}: ${text}`,
    ),
    ...(low.length > 2
      ? [
          `${quoteNames(
            low.map(({ name }) => name),
            2,
          )} leave much of the book’s risk unshocked, so their losses may be too small. Add rules, or infer the other factors.`,
        ]
      : low.map((one) => coverageWarning(one) as string)),
    ...scenarios
      .flatMap(({ name, idleRules = [] }) =>
        idleRules.map((words) => `In “${name}”, the rule on ${words} matches nothing in the book.`),
      )
      .slice(0, 5),
    ...broken.slice(0, 5).map(({ name, problem }) => `“${name}” cannot be valued: ${problem}`),
    ...(broken.length > 5 ? [`${broken.length - 5} more cannot be valued.`] : []),
    ...(partial.length
      ? [
          `The book does not follow ${quoteNames(factors, 5)}, so those shocks in ${quoteNames(
            partial.map(({ name }) => name),
            3,
          )} are not valued.`,
        ]
      : []),
  ];
}
