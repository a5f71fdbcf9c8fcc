// A copula's figures, with its draws spread over all threads.
import { byName } from '../../market/factor.ts';
import type { Attribution } from '../../methods/risk/attribution.ts';
import {
  attributionTask,
  blockCount,
  differenceError,
  redrawer,
  type Simulated,
  type Simulation,
  simulationTask,
  summarise,
} from '../../methods/risk/copula-risk.ts';
import { tailDependence } from '../../methods/risk/dependence.ts';
import { type TailRisk, tailWeights } from '../../methods/risk/empirical.ts';
import { row } from '../../numerics/matrix.ts';
import { type Histogram, histogram, partition, quantile } from '../../numerics/statistics.ts';
import type { StudentFit } from '../../numerics/student-fit.ts';
import type { Context } from '../analysis.ts';

const WORST_DRAWS = 10;

export interface CopulaDetail {
  draws: number;
  /** Null where the margin is empirical. */
  margins: { name: string; fit: StudentFit | null }[];
  correlation: number[][];
  /** The largest change made to a correlation, if a repair was needed. */
  repair: number | null;
  /** These three are null for a Gaussian copula. */
  tailDependence: number[][] | null;
  gaussian: TailRisk | null;
  dueToTailDependence: (TailRisk & { standardError: TailRisk }) | null;
  /** Of the first 100,000 draws, without the outermost 0.05% on each side. */
  distribution: Histogram;
  worstDraws: { loss: number; shocks: Record<string, number> }[];
}

export async function simulate({ blocks }: Pick<Context, 'blocks'>, simulation: Simulation): Promise<Simulated> {
  return summarise(await blocks(simulationTask, simulation, blockCount(simulation.draws)), simulation);
}

export async function attributeDraws(
  { blocks }: Context,
  simulation: Simulation,
  { worst, numbers }: Simulated,
): Promise<Attribution> {
  const weights = tailWeights(worst, simulation.confidence, simulation.draws);
  const tail = { numbers: numbers.filter((_, i) => weights[i] > 0), weights: weights.filter((weight) => weight > 0) };
  const size = Math.min(4096, Math.max(128, Math.ceil(tail.numbers.length / 64)));
  const all = await blocks(attributionTask, { ...simulation, ...tail, size }, Math.ceil(tail.numbers.length / size));
  const add = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value + b[i]);
  return { parts: all.map(({ parts }) => parts).reduce(add), factors: all.map(({ factors }) => factors).reduce(add) };
}

function worstOf(losses: Float64Array): number[] {
  const work = losses.slice();
  const edge = Math.max(0, losses.length - WORST_DRAWS);
  partition(work, edge);
  const found: number[] = [];
  losses.forEach((loss, i) => loss >= work[edge] && found.push(i));
  return found.sort((a, b) => losses[b] - losses[a]).slice(0, WORST_DRAWS);
}

/** `drift` + `rootOfTime` × a loss takes it to the horizon. The worst draws stay as they were drawn. */
export async function copulaDetail(
  context: Context,
  simulation: Simulation,
  simulated: Simulated,
  rootOfTime: number,
  drift: number,
): Promise<CopulaDetail> {
  const { copula, draws, seed } = simulation;
  const { margins, nu } = copula;
  const { factors } = context.history;
  const correlation = margins.map((_, i) => [...row(copula.correlation, margins.length, i)]);
  const gaussian = nu === null ? null : await simulate(context, { ...simulation, copula: { ...copula, nu: null } });
  const [low, high] = [0.0005, 0.9995].map((p) => quantile(simulated.sample, p));
  const body = simulated.sample.filter((loss) => loss >= low && loss <= high).map((loss) => loss * rootOfTime + drift);
  const scaled = (risk: TailRisk, by = 0): TailRisk => ({
    var: risk.var * rootOfTime + by,
    es: risk.es * rootOfTime + by,
  });
  const redraw = redrawer(copula, seed);
  return {
    draws,
    margins: margins.map(({ name, distribution }) => ({
      name,
      fit: distribution instanceof Float64Array ? null : distribution,
    })),
    correlation,
    repair: copula.repair,
    tailDependence: nu === null ? null : correlation.map((values) => values.map((value) => tailDependence(nu, value))),
    gaussian: gaussian && scaled(gaussian, drift),
    dueToTailDependence: gaussian && {
      ...scaled({ var: simulated.var - gaussian.var, es: simulated.es - gaussian.es }),
      standardError: scaled(differenceError(simulated, gaussian, simulation)),
    },
    distribution: histogram(body),
    worstDraws: worstOf(simulated.worst).map((i) => ({
      loss: simulated.worst[i],
      shocks: byName(factors, redraw([simulated.numbers[i]])),
    })),
  };
}
