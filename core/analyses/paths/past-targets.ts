// The targets that each method would have set on past dates, from what was known on each.
import type { LossModel } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import type { History } from '../../market/history/history.ts';
import { fitDynamics, knownAt } from '../../methods/paths/dynamics.ts';
import { blocksFor, eligibleLosses, pathLosses, pathsTask } from '../../methods/paths/simulate.ts';
import { planSearch } from '../../methods/paths/window-search.ts';
import { type DesignOptions, fitDesign, mixtureQuantile } from '../../methods/regime/design.ts';
import type { Features } from '../../methods/regime/features.ts';
import type { LossWindow } from '../../methods/regime/worst-windows.ts';
import { sortedQuantile } from '../../numerics/statistics.ts';
import { affordableDraws, MIN_ELIGIBLE } from './path-settings.ts';

export const USUAL_DRAWS = 5000;
/** On each date. */
const USUAL_WORK = 2e7;

export interface PastDates {
  history: History;
  rows: number[];
  /** The worst window that followed each row. */
  windows: (LossWindow | null)[];
  features: Features;
  /** Those of `regime-scenario`, whose spans and seed the paths share. */
  options: DesignOptions;
  window: number;
  draws: number | undefined;
  confidences: number[];
}

/** One for each confidence; null where the method had too little to go on. */
export type Targets = Record<'paths' | 'regime' | 'plain', number[] | null>;

function pathTargets(past: PastDates, model: LossModel, t: number): { targets: number[] | null; failed: boolean } {
  const { length, horizon, bounds, seed } = past.options;
  const dynamics = fitDynamics(knownAt(past.history, t + 1, past.window));
  const search = planSearch(dynamics, model, { length, horizon, bounds });
  const draws = past.draws ?? affordableDraws(search, model, USUAL_DRAWS, USUAL_WORK);
  const run = pathsTask.prepare({ search, seed, draws, steps: [], limits: [] }, model);
  const sorted = eligibleLosses(pathLosses(Array.from({ length: blocksFor(draws) }, (_, block) => run(block))));
  return {
    targets: sorted.length < MIN_ELIGIBLE ? null : past.confidences.map((p) => sortedQuantile(sorted, p)),
    failed: dynamics.each.some(({ status }) => status === 'failed'),
  };
}

function regimeTargets(past: PastDates, model: LossModel, t: number): number[] | null {
  try {
    const design = fitDesign(past.history, model, past, t, past.options, () => {});
    return past.confidences.map((p) => mixtureQuantile(design, p));
  } catch (error) {
    if (error instanceof InputError && error.code.startsWith('too-few')) return null;
    throw error;
  }
}

/** Of the worst windows that followed the window's dates, where their whole horizon had passed by row `t`. */
function plainTargets({ windows, window, options, confidences }: PastDates, t: number): number[] | null {
  const seen = windows.slice(Math.max(0, t + 1 - window), Math.max(0, t + 1 - options.horizon));
  const sorted = Float64Array.from(seen.flatMap((one) => one?.loss ?? [])).sort();
  return sorted.length ? confidences.map((p) => sortedQuantile(sorted, p)) : null;
}

/** A block is a date. */
export const pastTargetsTask = {
  name: 'paths/past-targets',
  prepare(past: PastDates, model: LossModel): (block: number) => Targets & { failed: boolean } {
    return (block) => {
      const t = past.rows[block];
      const { targets, failed } = pathTargets(past, model, t);
      return { paths: targets, regime: regimeTargets(past, model, t), plain: plainTargets(past, t), failed };
    };
  },
};
