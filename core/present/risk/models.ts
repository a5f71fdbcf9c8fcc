import type { Frame } from '../../analyses/execute.ts';
import type { ModelName } from '../../methods/forecast/forecaster.ts';
import { percent, span } from '../format.ts';

const NORMAL =
  'Losses are taken to be normal, with the window’s mean and standard deviation. Real tails are usually heavier.';
const STUDENT = 'Losses are taken to follow a Student-t, fitted to the window by maximum likelihood.';
const EWMA = 'Losses are taken to be normal, with a variance that weighs recent moves most.';
const PCA = 'Rates move only by their first principal components.';
const COPULA = 'Each factor and rate component has its own margin, and the book is revalued in full on every draw.';
const REGIME = 'Past losses are weighted by how likely their category is in today’s market regime.';

export const MODELS: Record<ModelName, { name: string; note: string }> = {
  historical: {
    name: 'Historical',
    note: 'Historical simulation takes the next move to be one of those in the window, each as likely as another.',
  },
  normal: { name: 'Normal', note: NORMAL },
  'student-t': { name: 'Student-t', note: STUDENT },
  ewma: { name: 'EWMA', note: EWMA },
  filtered: {
    name: 'Filtered',
    note: 'Each past loss is rescaled from the volatility of its day to today’s, and all are then equally likely.',
  },
  'pca-normal': { name: 'PCA normal', note: `${PCA} ${NORMAL}` },
  'pca-t': { name: 'PCA Student-t', note: `${PCA} ${STUDENT}` },
  'pca-ewma': { name: 'PCA EWMA', note: `${PCA} ${EWMA}` },
  'gaussian-copula': {
    name: 'Gaussian copula',
    note: `${COPULA} A Gaussian copula has no tail dependence: extremes seldom coincide.`,
  },
  't-copula': {
    name: 't copula',
    note: `${COPULA} A t copula makes extremes coincide, the more so the lower its ν, and treats both tails alike.`,
  },
  regime: { name: 'Regime', note: `${REGIME} VaR cannot exceed the worst loss in the window.` },
  'regime-filtered': { name: 'Regime, filtered', note: `${REGIME} They are first rescaled to today’s volatility.` },
  'garch-filtered': {
    name: 'GARCH filtered',
    note: 'Each past loss is rescaled from the volatility of its day to today’s, by a GJR-GARCH fit to the book’s losses.',
  },
};

interface Horizon {
  horizon: number;
  horizonMethod: 'overlapping' | 'square-root' | null;
}

/** "a day", or "10 days by overlapping moves". */
export function horizonText({ horizon, horizonMethod }: Horizon, frame: Frame): string {
  const method = { overlapping: ' by overlapping moves', 'square-root': ' by square-root scaling' };
  return span(frame, horizon) + (horizonMethod ? method[horizonMethod] : '');
}

export function runLabel(name: string, confidence: number, result: Horizon, frame: Frame): string {
  return `${name}, ${percent(confidence)}${result.horizon > 1 ? `, ${horizonText(result, frame)}` : ''}`;
}

/** "A", "A and B", "A, B and C". */
export const inWords = (items: readonly string[], last = 'and'): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
