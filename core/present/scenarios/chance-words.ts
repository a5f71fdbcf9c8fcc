// Phrases that the stress presenters share.
import type { Frame } from '../../analyses/execute.ts';
import type { Factor } from '../../market/factor.ts';
import type { ConditionSpec } from '../../methods/reverse/condition.ts';
import { count, fixed, type Format, moneyFormats, move, percent } from '../format.ts';
import { type ByName, ranked } from '../shared.ts';
import type { Column } from '../table.ts';
import type { LossChance } from '../../methods/reverse/loss-chance.ts';
import type { Figure } from '../presentation.ts';

export const factorNamed = (factors: readonly Factor[], name: string): Factor =>
  factors.find((factor) => factor.name === name) as Factor;

/** Largest in size first. */
export function factorsBy(factors: readonly Factor[], importance: ByName): Factor[] {
  const byName = new Map(factors.map((factor) => [factor.name, factor]));
  return ranked(importance).flatMap(([name]) => byName.get(name) ?? []);
}

export const columnsOf = (...labels: string[]): Column[] => labels.map((label) => ({ label }));

export const deviations: Format = (value) => `${fixed(value, 1)}σ`;

/** "2.4%", or "1 in 12,000" where that is easier to read. No history can vouch for a finer figure than one in a million. */
export function chance(probability: number): string {
  if (probability >= 0.001) return percent(probability, probability < 0.01 ? 2 : 1);
  return probability < 1e-6 ? 'under 1 in a million' : `1 in ${count(Number((1 / probability).toPrecision(2)))}`;
}

/** The chance of losing as much, with its range. Where the data cannot support a figure, there is only a ceiling. */
export function lossChanceFigure({ probability, low, high, basis }: LossChance): Figure {
  const label = 'Chance of losing as much';
  if (basis === 'unsupported')
    return { label, text: 'Beyond the data', detail: `Too rare to estimate; probably under ${chance(high)}` };
  const range = low < 1e-6 ? `Up to ${chance(high)}` : `From ${chance(low)} to ${chance(high)}`;
  return {
    label,
    value: probability,
    text: chance(probability),
    detail: range + (basis === 'extrapolated' ? '; extrapolated' : ''),
  };
}

export interface ConditionWords {
  /** What the threshold measures. */
  label: string;
  format: Format;
  /** "a loss of $4m", "a move of −5% in SPX" */
  event(threshold: number): string;
}

export function conditionWords(
  { given, factor }: Pick<ConditionSpec, 'given' | 'factor'>,
  frame: Frame,
): ConditionWords {
  if (given === 'loss' || !factor) {
    const { short } = moneyFormats(frame);
    return { label: 'Loss', format: short, event: (threshold) => `a loss of ${short(threshold)}` };
  }
  const format: Format = (size) => move(given === 'fall' ? -size : size, factorNamed(frame.factors, factor));
  return { label: `Move in ${factor}`, format, event: (threshold) => `a move of ${format(threshold)} in ${factor}` };
}

/** "loses $4m", "gains $1m" */
export const outcomeOf = (loss: number, frame: Frame): string =>
  `${loss < 0 ? 'gains' : 'loses'} ${moneyFormats(frame).short(Math.abs(loss))}`;
