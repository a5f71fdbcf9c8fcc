// Pieces that many presenters use.
import type { Frame } from '../analyses/execute.ts';
import { statusOf } from '../books/limits.ts';
import type { BarChart } from './chart.ts';
import { moneyFormats, move, moveUnit, percent, share } from './format.ts';
import type { Figure } from './presentation.ts';
import type { Table, Tone } from './table.ts';
import { SPECIFIC_RISK_NAME } from '../market/kinds.ts';

export type ByName = Record<string, number>;

/** Largest in size first. */
export const ranked = (values: ByName): [string, number][] =>
  Object.entries(values).sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));

/** The `most` largest, and the rest as one. */
export function rankedWithRest(values: ByName, most = 12): [string, number][] {
  const all = ranked(values);
  if (all.length <= most + 1) return all;
  return [
    ...all.slice(0, most),
    [`${all.length - most} others`, all.slice(most).reduce((total, [, value]) => total + value, 0)],
  ];
}

export function partsChart(title: string, losses: ByName, frame: Pick<Frame, 'currency'>, label = 'Loss'): BarChart {
  const shown = rankedWithRest(losses);
  const series = [{ name: label, values: shown.map(([, loss]) => loss) }];
  return {
    kind: 'bars',
    title,
    categories: shown.map(([name]) => name),
    axis: { label, format: moneyFormats(frame).short },
    series,
  };
}

export function partsTable(
  title: string,
  losses: ByName,
  frame: Pick<Frame, 'currency'>,
  label = 'Loss',
  part = 'Name',
): Table {
  const total = Object.values(losses).reduce((sum, loss) => sum + loss, 0);
  return {
    title,
    columns: [{ label: part }, { label, format: moneyFormats(frame).full }, { label: 'Share', format: share }],
    rows: ranked(losses).map(([name, loss]) => [name, loss, total ? loss / total : null]),
    total: ['Total', total, total ? 1 : null],
  };
}

/** "SPX −9.1%, UST10Y −23 bp": the shocks that weigh most, by `importance` if given, and otherwise by size. */
export function describeShocks(
  moves: ByName,
  { factors }: Pick<Frame, 'factors'>,
  importance?: ByName,
  most = 3,
): string {
  const byName = new Map(factors.map((factor) => [factor.name, factor]));
  // Ten basis points are about as common a move as one per cent.
  const sizes = factors.map((factor): [string, number] => {
    const { scale, unit } = moveUnit(factor);
    return [factor.name, ((moves[factor.name] || 0) * scale) / (unit === 'bp' ? 10 : 1)];
  });
  const shown = ranked(importance ?? Object.fromEntries(sizes)).flatMap(([name]) => {
    const factor = byName.get(name);
    return factor && moves[name] && name !== SPECIFIC_RISK_NAME ? [`${name} ${move(moves[name], factor)}`] : [];
  });
  return shown.slice(0, most).join(', ') || 'no factor moves';
}

/** Amber from 80% of a limit unless it has a level of its own, and red beyond it. */
export const limitTone = (used: number, amber?: number): Tone =>
  (({ green: 'good', amber: 'warn', red: 'bad' }) as const)[statusOf(used, amber)];

/** `loss` against each of the book's limits on `measure`, and those with none; `what` names it. */
export function limitFigures(
  loss: number,
  what: string,
  frame: Pick<Frame, 'currency' | 'limits' | 'allLimits'>,
  measure: 'scenario' | 'var' = 'scenario',
): Figure[] {
  const limits =
    measure === 'scenario'
      ? frame.limits
      : (frame.allLimits ?? frame.limits).filter((limit) => (limit.measure ?? measure) === measure);
  return limits.map((limit) => ({
    label: limit.name,
    value: loss / limit.loss,
    text: percent(loss / limit.loss, 0),
    detail: `${what} against ${moneyFormats(frame).short(limit.loss)}`,
    tone: limitTone(loss / limit.loss, limit.amber),
  }));
}
