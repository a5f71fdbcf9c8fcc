import { z } from 'zod';
import { InputError, listNames, type Warn } from '../../errors.ts';
import { isoToDay } from '../../market/calendar.ts';
import { byName } from '../../market/factor.ts';
import { type History, requireRows, rowLabel } from '../../market/history/history.ts';
import { sliceHistory, TRADING_DAYS } from '../../market/history/horizon.ts';
import { type Dynamics, fitDynamics, knownAt } from '../../methods/paths/dynamics.ts';
import { scenarioFor } from '../../methods/paths/scenario.ts';
import {
  blocksFor,
  eligibleLosses,
  fanOf,
  pathLosses,
  pathsTask,
  quantileError,
} from '../../methods/paths/simulate.ts';
import { planSearch } from '../../methods/paths/window-search.ts';
import { attribute } from '../../methods/risk/attribution.ts';
import { roundOff, sortedQuantile, sum } from '../../numerics/statistics.ts';
import { type Context, defineAnalysis } from '../analysis.ts';
import { confidencesOf, spansOf } from '../regime/design-settings.ts';
import { atConfidence, warnOfScaling } from '../regime/scaling-warnings.ts';
import { asOfField, rowsAsOf } from '../risk/regime-settings.ts';
import {
  affordableDraws,
  constrainedFactors,
  MIN_ELIGIBLE,
  MIN_ROWS,
  pathSettings,
  requireAffordable,
  USUAL_WINDOW,
} from './path-settings.ts';

const USUAL_DRAWS = 10_000;
const USUAL_WORK = 5e8;
const MAX_STEPS = 65;
const FAN = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
/** Horizons that the window should hold end to end. */
const FEW_HORIZONS = 10;
const FEW_IN_TAIL = 10;

/** The moves that the paths are drawn from, with the levels that they start at. */
function windowOf({ history, market, warn }: Context, { asOf, window }: { asOf?: string; window?: number }): History {
  const rows = rowsAsOf(history, asOf);
  requireRows(rows, MIN_ROWS, 'drawing paths');
  if (window && rows < window) warn(`The history gives only ${rows} of the window’s ${window} moves.`);
  if (asOf) return knownAt(history, rows, window ?? USUAL_WINDOW);
  const last = history.dates?.at(-1);
  if (last && market.asOf && isoToDay(market.asOf) - isoToDay(last) > 10 + 1.5 * TRADING_DAYS[history.frequency])
    warn(`The history ends on ${last}, so the paths start from the volatility of that date, not of ${market.asOf}.`);
  return sliceHistory(history, Math.max(0, rows - (window ?? USUAL_WINDOW)), rows);
}

function warnOfFits({ factors, each, rows }: Dynamics, horizon: number, warn: Warn): void {
  const named = (status: string): string =>
    listNames(
      factors.filter((_, j) => each[j].status === status).map(({ name }) => name),
      4,
    );
  if (each.some(({ status }) => status === 'failed'))
    warn(`The volatility of ${named('failed')} could not be fitted, so their past moves are used as they are.`);
  if (each.some(({ status }) => status === 'persistent'))
    warn(
      `The volatility of ${named('persistent')} shows no return to a usual level, so today’s lasts the whole horizon.`,
    );
  if (rows < FEW_HORIZONS * horizon) {
    warn(
      `The paths are drawn from only ${rows} moves, under ${FEW_HORIZONS} times the horizon, so high targets are likely to be too low. Use a longer history or a shorter horizon.`,
    );
  }
}

function requireEligible(eligible: number, draws: number, warn: Warn): void {
  if (eligible < MIN_ELIGIBLE) {
    const message = `A window that meets the constraints came on ${eligible} of ${draws} paths, and a target needs at least ${MIN_ELIGIBLE}. Loosen the constraints, or use more paths or longer windows.`;
    throw new InputError('too-few-spells', message, 'constraints');
  }
  if (eligible < draws) {
    warn(
      `A window that meets the constraints came on ${eligible} of ${draws} paths. The confidence and the chances are conditional on there being one.`,
    );
  }
}

const { horizon, length, confidence, ...others } = pathSettings;

export const paths = defineAnalysis({
  kind: 'paths',
  title: 'Simulated paths',
  summary: 'The worst window to expect from today’s volatility, a scenario for it, and the chance of passing a limit.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    horizon,
    length,
    confidence,
    limit: z.number().min(0).optional().meta({ title: 'Loss limit', placeholder: 'The book’s limits' }),
    ...others,
    asOf: asOfField.meta({ ...asOfField.meta(), advanced: true }),
  }),
  factors: constrainedFactors,
  tasks: [pathsTask],
  async run(context, settings) {
    const { model, seed, warn } = context;
    const known = windowOf(context, settings);
    const { factors } = model;
    const spans = spansOf(settings, context.history);
    requireAffordable({ ...spans, shortlist: 'records' }, model, settings.draws ?? 1);
    const dynamics = fitDynamics(known);
    warnOfFits(dynamics, spans.horizon, warn);
    const search = planSearch(dynamics, model, spans);
    const draws = settings.draws ?? affordableDraws(search, model, USUAL_DRAWS, USUAL_WORK);
    requireAffordable(search, model, draws);

    const count = Math.min(MAX_STEPS, spans.horizon);
    const steps = Array.from({ length: count }, (_, s) => Math.round(((s + 1) * spans.horizon) / count));
    const limits =
      settings.limit === undefined
        ? context.limits.toSorted((a, b) => a.loss - b.loss)
        : [{ name: 'Limit', loss: settings.limit }];
    const simulation = { search, seed, draws, steps, limits: limits.map(({ loss }) => loss) };
    const blocks = await context.blocks(pathsTask, simulation, blocksFor(draws));
    const losses = pathLosses(blocks);
    const sorted = eligibleLosses(losses);
    requireEligible(sorted.length, draws, warn);

    const designs = confidencesOf(settings).map((confidence) => {
      const at = atConfidence(confidence);
      const targetLoss = sortedQuantile(sorted, confidence);
      const design = {
        confidence,
        targetLoss,
        ...scenarioFor({ search, seed, losses }, model, { targetLoss, confidence }),
      };
      if (roundOff(sorted.length * (1 - confidence)) < FEW_IN_TAIL)
        warn(`${at}, fewer than ${FEW_IN_TAIL} paths lie beyond the target, so it is rough. Use more paths.`);
      if (design.oneOfSeveral)
        warn(`${at}, the book loses that much in more than one way, and the scenario is the commonest.`);
      warnOfScaling(design, { at, factors, tolerance: 0.2 }, warn);
      return design;
    });
    const levels = designs.map(({ confidence, targetLoss, moves, loss, periods }) => ({
      confidence,
      targetLoss,
      standardError: quantileError(sorted, confidence),
      scenario: byName(factors, moves),
      loss,
      periods,
    }));
    const chances = limits.map(({ name, loss }, l) => {
      const byStep = steps.map((_, s) => sum(blocks.map(({ breaches }) => breaches[l * count + s])) / sorted.length);
      return { name, loss, chance: byStep[count - 1], byStep };
    });
    const [{ targetLoss, standardError, scenario, loss }] = levels;
    const split = attribute(model, designs[0].moves, Float64Array.of(1));
    const today = dynamics.excess.subarray(-factors.length);
    return {
      targetLoss,
      standardError,
      scenario,
      loss,
      breachChance: chances.length ? chances[0].chance : null,
      levels,
      limits: chances,
      parts: byName(model.parts, split.parts),
      factorLosses: byName(factors, split.factors),
      /** Today's volatility over the window's. */
      volatilityRatios: byName(
        factors,
        Array.from(today, (excess) => Math.sqrt(1 + excess)),
      ),
      fan: { steps, probabilities: FAN, losses: fanOf(blocks, count, FAN) },
      asOf: rowLabel(context.history, rowsAsOf(context.history, settings.asOf) - 1),
      length: spans.length,
      horizon: spans.horizon,
      observations: known.rows,
      draws,
      eligibleDraws: sorted.length,
    };
  },
});
