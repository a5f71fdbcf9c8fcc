// A segment whose charge-off rate is regressed on the economy, with the evidence by which a reader can judge the fit.
import type { Driver, LossModelTerms } from '../../books/bank/bank-terms.ts';
import type { Warn } from '../../caveat.ts';
import { InputError } from '../../errors.ts';
import { BP_PER_UNIT, type Factor } from '../../market/factor.ts';
import { meaningOf } from '../../market/kinds.ts';
import {
  driverAt,
  fitLossRegression,
  type LossRegression,
  MIN_QUARTERS,
  projectRates,
} from '../../methods/capital/loss-regression.ts';
import { sum } from '../../numerics/statistics.ts';
import { EDIT_BANK } from './bank-book.ts';
import type { BankMarket, Quarter } from './bank-market.ts';
import { isPandemic, quarterLabel, quarterlySeries, quarterOf } from './economy.ts';

const CRISIS_START = 4 * 2008;
const CRISIS_QUARTERS = 9;

export interface RegressionEvidence {
  series: string;
  intercept: number;
  /** The persistence comes first. A coefficient is the change in the yearly rate for each 1 of its driver, in the driver's own quote. */
  terms: { name: string; coefficient: number; standardError: number; wrongSign: boolean }[];
  rSquared: number;
  start: number;
  history: { quarter: string; actual: number; fitted: number }[];
  /** The nine quarters from 2008, projected on the real economy by a fit to earlier data alone. Null with too little history. */
  crisis: {
    projected: number;
    actual: number;
    quarters: { quarter: string; projected: number; actual: number }[];
  } | null;
}

/** 1 where a rise should raise losses, −1 where it should lower them, and 0 where that is not known. */
function expectedSign(factor: Factor, as: Driver['as']): number {
  if (factor.tags?.measure === 'unemployment' || factor.kind === 'spread' || factor.kind === 'volatility') return 1;
  return as === 'fall' || factor.tags?.measure === 'growth' || (meaningOf(factor).isPrice && factor.kind !== 'fx')
    ? -1
    : 0;
}

const DRIVER_WORDS = { level: 'Level of', change: 'Change in', fall: 'Yearly fall in' };

export function regressionSegment(
  name: string,
  { series = '', drivers = [], from, to, start, pandemic }: LossModelTerms,
  market: BankMarket,
  asOf: string | null,
  warn: Warn,
): { rates(path: readonly Quarter[]): number[]; persistence: number; evidence: RegressionEvidence } {
  const explained = quarterlySeries(market.data, series, asOf);
  const { unit } = explained.factor;
  if (!unit)
    throw new InputError(
      'no-unit',
      `"${series}" has no unit, so its charge-off rates could be percentages or decimals. Set its unit on Market data.`,
      'series',
    );
  const rateIn = (quarter: number): number | undefined =>
    explained.values.has(quarter) ? ((explained.values.get(quarter) as number) * BP_PER_UNIT[unit]) / 1e4 : undefined;
  const sources = drivers.map(({ factor, as }) => ({
    ...quarterlySeries(market.data, factor, asOf),
    as,
    column: market.factors.findIndex((one) => one.name === factor),
  }));
  const regressorsIn = (quarter: number): number[] =>
    sources.map(({ values, as }) => driverAt((q) => values.get(q), as, quarter));
  const quarters = [...explained.values.keys()].filter(
    (quarter) =>
      (!from || quarter >= quarterOf(from)) && (!to || quarter <= quarterOf(to)) && (pandemic || !isPandemic(quarter)),
  );
  const fit = fitLossRegression(rateIn, regressorsIn, quarters);
  if (!fit)
    throw new InputError(
      'cannot-fit',
      `"${series}" and its drivers share fewer than ${MIN_QUARTERS} quarters, or a driver does not vary apart from the others. Load a longer quarterly history, widen "from" and "to", or choose other drivers.`,
    );

  const terms = sources.map(({ as, column }, k) => ({
    name: `${DRIVER_WORDS[as]} ${market.factors[column].name}`,
    coefficient: fit.coefficients[k],
    standardError: fit.standardErrors[k + 1],
    wrongSign: fit.coefficients[k] * expectedSign(market.factors[column], as) < 0,
  }));
  for (const term of terms.filter(({ wrongSign }) => wrongSign))
    warn(
      `In the regression for "${name}", the coefficient on "${term.name}" has the wrong sign: a worse economy lowers its losses. Choose other drivers or dates.`,
      { code: 'wrong-sign', severity: 'high', action: EDIT_BANK },
    );
  if (Math.abs(fit.persistence) >= 1)
    warn(
      `The regression for "${name}" has a persistence of ${fit.persistence.toFixed(2)}, so its losses never return to normal. Fit it on a longer history.`,
      { code: 'explosive-regression', severity: 'high', action: EDIT_BANK },
    );
  if (start === undefined && asOf && quarterOf(asOf) - explained.last > 2)
    warn(
      `The losses of "${name}" start from the charge-off rate of ${quarterLabel(explained.last)}, the last in "${series}". Load newer data, or give the rate to start from.`,
      { code: 'old-starting-rate', action: EDIT_BANK },
    );

  function crisisOf(early: LossRegression | null): RegressionEvidence['crisis'] {
    const span = Array.from({ length: CRISIS_QUARTERS }, (_, q) => CRISIS_START + q);
    const projected = early && projectRates(early, rateIn(CRISIS_START - 1) ?? NaN, span.map(regressorsIn));
    const actual = span.map((quarter) => rateIn(quarter) ?? NaN);
    if (!projected || ![...projected, ...actual].every(Number.isFinite)) return null;
    return {
      projected: sum(projected) / 4,
      actual: sum(actual) / 4,
      quarters: span.map((quarter, q) => ({
        quarter: quarterLabel(quarter),
        projected: projected[q],
        actual: actual[q],
      })),
    };
  }
  const first = start ?? (rateIn(explained.last) as number);
  return {
    persistence: fit.persistence,
    rates(path) {
      // The path goes on from each driver's last quarter.
      const columns = sources.map(({ values, last, as, column }) => {
        const levels = market.levels(path, column);
        const levelIn = (quarter: number): number | undefined =>
          quarter > last ? levels[quarter - last - 1] : (values.get(quarter) ?? values.get(last));
        return levels.map((_, q) => driverAt(levelIn, as, last + q + 1));
      });
      const rates = projectRates(
        fit,
        first,
        path.map((_, q) => columns.map((column) => column[q])),
      );
      if (rates.every(Number.isFinite)) return rates;
      throw new InputError(
        'bad-shock',
        `The path takes a driver of "${name}" to zero or below, so it has no fall in logs. Use its change instead.`,
      );
    },
    evidence: {
      series,
      intercept: fit.intercept,
      terms: [
        {
          name: 'Last quarter’s rate',
          coefficient: fit.persistence,
          standardError: fit.standardErrors[0],
          wrongSign: false,
        },
        ...terms,
      ],
      rSquared: fit.rSquared,
      start: first,
      history: fit.quarters.map((quarter, k) => ({
        quarter: quarterLabel(quarter),
        actual: rateIn(quarter) as number,
        fitted: fit.fitted[k],
      })),
      crisis: crisisOf(
        fitLossRegression(
          rateIn,
          regressorsIn,
          quarters.filter((quarter) => quarter < CRISIS_START),
        ),
      ),
    },
  };
}
