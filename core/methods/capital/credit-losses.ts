// Yearly charge-off rates by quarter, for loans that have no history of their own to fit.
import type { EconomyKey } from '../../market/vocabulary/economy.ts';
import type { LoanType } from '../../market/vocabulary/loans.ts';
import { normalCdf, normalQuantile } from '../../numerics/distributions.ts';
import { mean } from '../../numerics/statistics.ts';

/** For each quarter, measured from today: the rise in unemployment in points, and each price's log change. */
export type EconomyPath = Record<EconomyKey, number[]>;

export const USUAL_CORRELATION = 0.12;

/**
 * The fall in the credit cycle Z for each point that unemployment rises in a year. It is the slope of the standardised
 * probit of S&P's speculative-grade default rate on that rise, over 1982 to 2000, with a correlation of 0.56.
 */
export const CYCLE_PER_POINT = 0.58;

/** Vasicek (2002), "The distribution of loan portfolio value". A negative `z` is a bad year. */
export const defaultRate = (threshold: number, correlation: number, z: number): number =>
  normalCdf((threshold - Math.sqrt(correlation) * z) / Math.sqrt(1 - correlation));

/** Default thresholds are shared out between points this far apart, which changes a rate by under 0.02% of itself. */
const THRESHOLD_STEP = 0.01;

/** Each loan's `weight` is its share of the segment's balance, times its loss given default. */
export function vasicekRates(
  loans: readonly { pd: number; weight: number }[],
  correlation: number,
): (economy: EconomyPath) => number[] {
  const byPd = new Map<number, number>();
  for (const { pd, weight } of loans) if (pd > 0) byPd.set(pd, (byPd.get(pd) ?? 0) + weight);
  const byStep = new Map<number, number>();
  for (const [pd, weight] of byPd) {
    const steps = normalQuantile(Math.min(pd, 1 - 1e-12)) / THRESHOLD_STEP;
    const below = Math.floor(steps);
    byStep.set(below, (byStep.get(below) ?? 0) + weight * (below + 1 - steps));
    byStep.set(below + 1, (byStep.get(below + 1) ?? 0) + weight * (steps - below));
  }
  const points = [...byStep];
  return ({ unemployment }) =>
    unemployment.map((rise, q) => {
      const z = -CYCLE_PER_POINT * (rise - (unemployment[q - 4] ?? 0));
      return points.reduce(
        (rate, [steps, weight]) => rate + weight * defaultRate(steps * THRESHOLD_STEP, correlation, z),
        0,
      );
    });
}

interface Published {
  /** Losses over nine quarters, as a share of the balance. */
  lossRate: number;
  /** The yearly charge-off rate in ordinary times. */
  normal: number;
  /** The price that secures the loan, if any. */
  collateral?: EconomyKey;
}

/** In years. */
const NINE_QUARTERS = 2.25;
/** Where no charge-off series exists, the normal rate is this share of the stressed one: the median of the four that do. */
const USUAL_SHARE = 0.135;
const withUsualNormal = (lossRate: number): Published => ({
  lossRate,
  normal: (USUAL_SHARE * lossRate) / NINE_QUARTERS,
});

/**
 * Loss rates are those of all 31 banks in the Federal Reserve's 2024 stress test results, under the severely adverse
 * scenario. Normal rates are the medians of its charge-off series for all commercial banks, from 1991 to 2019.
 */
export const PUBLISHED_RATES: Record<LoanType, Published> = {
  'first-lien': { lossRate: 0.023, normal: 0.0015, collateral: 'housePrices' },
  'junior-lien': { ...withUsualNormal(0.041), collateral: 'housePrices' },
  commercial: { lossRate: 0.081, normal: 0.0044 },
  'commercial-property': { lossRate: 0.088, normal: 0.0011, collateral: 'commercialProperty' },
  'credit-card': { lossRate: 0.176, normal: 0.0431 },
  'other-consumer': withUsualNormal(0.072),
  other: withUsualNormal(0.04),
  all: withUsualNormal(0.071),
};

const logChanges = (start: number, levels: number[]): number[] => levels.map((level) => Math.log(level / start));

/** The first nine quarters of the Federal Reserve's severely adverse scenario of 2025, at which its loss rates apply in full. */
export const REFERENCE_PATH: EconomyPath = {
  unemployment: [5.6, 6.8, 8.1, 9.2, 9.7, 9.9, 10, 9.5, 9].map((rate) => rate - 4.1),
  housePrices: logChanges(322.1, [275.1, 255.2, 239.9, 228.9, 222, 217.5, 214.4, 220.4, 226.5]),
  commercialProperty: logChanges(309.3, [302.4, 295.4, 286.1, 272.2, 256.4, 242.5, 228.6, 216.5, 218.2]),
};

/** How much of a quarter's stress is left in the next: about the persistence of US card charge-offs, 0.89. */
const PERSISTENCE = 0.9;

function stressOf(changes: readonly number[]): number[] {
  let stress = 0;
  return changes.map((change, q) => (stress = PERSISTENCE * stress + change - (changes[q - 1] ?? 0)));
}

/**
 * The normal rate, plus the published excess over it times the quarter's severity. Severity is the stress from
 * unemployment, averaged with that from any collateral's price, as a multiple of its mean on the reference path.
 */
export function supervisoryRates(type: LoanType): (economy: EconomyPath) => number[] {
  const { lossRate, normal, collateral } = PUBLISHED_RATES[type];
  const keys: EconomyKey[] = collateral ? ['unemployment', collateral] : ['unemployment'];
  const scales = keys.map((key) => mean(stressOf(REFERENCE_PATH[key])));
  return (economy) => {
    const stresses = keys.map((key) => stressOf(economy[key]));
    return stresses[0].map((_, q) => {
      const severity = mean(stresses.map((stress, k) => stress[q] / scales[k]));
      return Math.min(1, Math.max(0, normal + (lossRate / NINE_QUARTERS - normal) * severity));
    });
  };
}
