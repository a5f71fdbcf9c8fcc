// A path valued with time passing: the book is carried from each period's market to the next.
import { z } from 'zod';
import { agePositions } from '../../books/ageing.ts';
import type { Portfolio } from '../../books/book.ts';
import { monthsAfter } from '../../books/fixed-income/schedule.ts';
import { compilePortfolio } from '../../books/portfolio.ts';
import { InputError, located } from '../../errors.ts';
import { CALENDAR_DAYS, dayToIso, isoToDay } from '../../market/calendar.ts';
import { compounds, type Factor, levelChange, respond } from '../../market/factor.ts';
import type { Market } from '../../market/market.ts';
import { sum } from '../../numerics/statistics.ts';
import { DEFAULT_PATH_FREQUENCY, hasReplay, namedFactors, periodLabel } from '../../scenarios/path.ts';
import type { PathFrequency } from '../../scenarios/recipe.ts';
import { defineAnalysis } from '../analysis.ts';
import { resolveNamed } from '../basics/value.ts';
import { pathScenarioSchema } from './projection.ts';

/** Positions × periods: about a minute's work. */
const MAX_WORK = 500_000;

/** No price falls quite to nothing, since its next move would then have no meaning. */
const alive = (factor: Factor, move: number): number => (compounds(factor) ? Math.max(move, -0.999999) : move);

/** A daily path counts trading days. */
function dateAfter(asOf: string, periods: number, frequency: PathFrequency): string {
  if (frequency === 'daily' || frequency === 'weekly')
    return dayToIso(isoToDay(asOf) + Math.round(periods * CALENDAR_DAYS[frequency]));
  return monthsAfter(asOf, periods * { monthly: 1, quarterly: 3, yearly: 12 }[frequency]);
}

function marketAfter({ factors }: Market, moves: Float64Array, asOf: string): Market {
  return {
    asOf,
    factors: factors.map((factor, j) =>
      factor.level === undefined
        ? factor
        : { ...factor, level: factor.level + respond(levelChange(factor), alive(factor, moves[j])) },
    ),
  };
}

export const carry = defineAnalysis({
  kind: 'carry',
  title: 'Path with time passing',
  summary:
    'A path’s loss with coupons, maturities and option decay, beside the loss if each period’s shocks came at once.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  specificRisk: false,
  settings: z.strictObject({ scenario: pathScenarioSchema.meta({ title: 'Scenario', widget: 'library-path' }) }),
  factors: ({ scenario }) => namedFactors(scenario),
  replays: ({ scenario }) => hasReplay(scenario),
  async run(context, { scenario }) {
    const { model, market: today } = context;
    const book = context.bookOf('portfolio');
    if (!today.asOf)
      throw new InputError(
        'no-dates',
        'Time passes from a valuation date, and the book has none. Set the history’s "asOf".',
        'history.asOf',
      );
    const { periods: resolved = [] } = resolveNamed(context, scenario);
    if (resolved.length * book.positions.length > MAX_WORK)
      throw new InputError(
        'too-large',
        `The limit is ${MAX_WORK.toLocaleString('en-US')} positions × periods. Use a path with fewer periods.`,
        'scenario',
      );
    const holdings = model.holdings?.() ?? [];
    const opening = sum(holdings.map(({ value }) => value ?? 0));
    let held: Portfolio = { ...book, positions: book.positions.filter((_, p) => holdings[p].value !== null) };
    let market = today;
    let last: Float64Array = new Float64Array(today.factors.length);
    let income = 0;
    const periods = [];
    for (const [p, { moves, loss }] of resolved.entries()) {
      context.progress(p / resolved.length);
      const next = marketAfter(
        today,
        moves,
        dateAfter(today.asOf, p + 1, scenario.frequency ?? DEFAULT_PATH_FREQUENCY),
      );
      const step = moves.map((move, j) => {
        const factor = today.factors[j];
        return compounds(factor) ? (1 + alive(factor, move)) / (1 + alive(factor, last[j])) - 1 : move - last[j];
      });
      try {
        const { positions, received, settled } = agePositions(held, market, next, step);
        held = { ...held, positions };
        income += sum(received.map(({ interest }) => interest));
        const value = sum((await compilePortfolio(held, next)).holdings?.().map((holding) => holding.value ?? 0) ?? []);
        // Sensitivities, formulas and shocks to single positions cannot be aged, so they count as if they came at once.
        const unaged = loss - sum(model.partLosses(moves).filter((_, part) => holdings[part].value !== null));
        periods.push({
          label: periodLabel(scenario, p + 1),
          date: next.asOf as string,
          instantLoss: loss,
          loss: opening - value + unaged,
          income,
          settled,
        });
      } catch (error) {
        throw located(error, `period ${p + 1}`);
      }
      market = next;
      last = moves;
    }
    const worst = periods.reduce((a, b) => (b.loss > a.loss ? b : a));
    return {
      value: opening,
      loss: worst.loss,
      worstPeriod: periods.indexOf(worst) + 1,
      instantLoss: Math.max(...periods.map(({ instantLoss }) => instantLoss)),
      periods,
    };
  },
});
