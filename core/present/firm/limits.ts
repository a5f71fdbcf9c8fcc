// The use of a book's limits, in the same words on every screen and in every report.
import type { limits } from '../../analyses/firm/limits.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { Breach } from '../../analyses/month-end/summary.ts';
import { LIMIT_MEASURES, type LimitStatus, type LimitUse } from '../../books/limits.ts';
import type { BarChart } from '../chart.ts';
import { moneyFormats, percent, plural } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import type { RichCell, Table, Tone } from '../table.ts';

export const STATUS: Record<LimitStatus, { word: string; tone: Tone }> = {
  green: { word: 'Within', tone: 'good' },
  amber: { word: 'Close', tone: 'warn' },
  red: { word: 'Breached', tone: 'bad' },
};

export const measureOf = ({ measure }: Pick<LimitUse, 'measure'>): string =>
  measure ? LIMIT_MEASURES[measure] : 'VaR and scenarios';

/** A breach is never rounded down to 100%. */
export const usedText = (used: number): string => percent(used, used <= 1 || used >= 1.005 ? 0 : used < 1.0005 ? 2 : 1);

export const useCell = (use: LimitUse | undefined): RichCell =>
  !use?.status || use.used === null
    ? { value: null, text: use ? 'Not measured' : undefined, tone: 'muted' }
    : { value: use.used, text: usedText(use.used), tone: STATUS[use.status].tone, strong: use.status === 'red' };

/** Breaches first, and then the most used. */
export const mostUsed = (uses: readonly LimitUse[]): LimitUse[] =>
  uses.toSorted((a, b) => (b.used ?? -1) - (a.used ?? -1));

/** The limit that speaks for the book: the worst status, and within that the most used. */
export const worstUse = (uses: readonly LimitUse[]): LimitUse | undefined =>
  mostUsed(uses).find(({ status }) => status === 'red' || status === 'amber') ?? mostUsed(uses).at(0);

/** “Stress” is 108% used, by Crash. */
export const describeUse = ({ name, used, cause, measure }: LimitUse): string =>
  used === null
    ? `“${name}” is not measured. ${cause}.`
    : `“${name}” is ${usedText(used)} used${measure && cause === LIMIT_MEASURES[measure] ? '' : `, by ${cause === 'VaR' ? cause : `“${cause}”`}`}.`;

export function describeLimits(uses: readonly LimitUse[]): string {
  const count = (status: LimitStatus | null): number => uses.filter((use) => use.status === status).length;
  const worst = worstUse(uses);
  if (!worst) return 'The book has no limits.';
  const unmeasured =
    count(null) && worst.status ? ` ${plural(count(null), 'limit is', 'limits are')} not measured.` : '';
  const verdict = count('red')
    ? `${plural(count('red'), 'limit is', 'limits are')} breached. `
    : !worst.status
      ? ''
      : count('amber')
        ? 'No limit is breached, but the book is close to one. '
        : 'The book is within its limits. ';
  return `${verdict}${describeUse(worst)}${unmeasured}`;
}

export function limitsTable(uses: readonly LimitUse[], { currency }: Pick<Frame, 'currency'>): Table {
  const format = moneyFormats({ currency }).short;
  return {
    title: 'Limits',
    columns: [
      { label: 'Limit' },
      { label: 'Measure' },
      { label: 'Largest use' },
      { label: 'Amount', format },
      { label: 'Allowed', format },
      { label: 'Used', format: percent },
      { label: 'Status' },
    ],
    rows: mostUsed(uses).map((use) => [
      use.name,
      measureOf(use),
      use.cause === measureOf(use) ? null : use.cause,
      use.amount,
      use.limit,
      useCell(use),
      use.status && { value: STATUS[use.status].word, tone: STATUS[use.status].tone },
    ]),
  };
}

export function limitsChart(uses: readonly LimitUse[]): BarChart {
  const shown = mostUsed(uses);
  return {
    kind: 'bars',
    title: 'Use of limits',
    wide: true,
    categories: shown.map(({ name }) => name),
    axis: { label: 'Used', format: (used) => percent(used, 0) },
    series: [
      {
        name: 'Used',
        values: shown.map(({ used }) => used),
        colours: shown.map(({ status }) => (status === 'red' ? 'loss' : 'neutral')),
      },
    ],
    marks: [{ label: 'Limit', x: 1 }],
  };
}

export const presentLimits: Presenter<typeof limits> = ({ result, frame }) => ({
  label: plural(result.limits.length, 'limit'),
  headline: describeLimits(result.limits),
  figures: mostUsed(result.limits)
    .slice(0, 5)
    .map((use) => ({
      label: use.name,
      value: use.used ?? undefined,
      text: useCell(use).text as string,
      tone: useCell(use).tone,
      detail: `of ${moneyFormats(frame).short(use.limit)}`,
    })),
  charts: [limitsChart(result.limits)],
  tables: [limitsTable(result.limits, frame)],
  note: 'Each limit is held against its own measure. One with no measure is held against the greater of VaR and the worst scenario’s loss. Concentration is the largest net exposure to one value of a tag.',
});

export function breachLog(breaches: readonly Breach[], currency: string | null): Table {
  const format = moneyFormats({ currency }).short;
  return {
    title: 'Breaches by month',
    columns: [
      { label: 'Date' },
      { label: 'Limit' },
      { label: 'Cause' },
      { label: 'Amount', format },
      { label: 'Allowed', format },
      { label: 'Used', format: percent },
      { label: 'Comment' },
    ],
    rows: breaches.map((one) => [
      one.asOf,
      one.name,
      one.cause,
      one.amount,
      one.limit,
      useCell(one),
      one.comment || { value: null, text: 'No comment yet', tone: 'muted' },
    ]),
  };
}
