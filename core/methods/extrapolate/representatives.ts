// A handful of the pool's own scenarios that stand for all of it.
import { row } from '../../numerics/matrix.ts';
import { dot, sum } from '../../numerics/statistics.ts';
import { centreOf, kMeans, medoidOf, squaredGap } from '../reverse/k-means.ts';
import type { Pool } from './stretch.ts';

export interface Representative {
  /** Its place in the pool. */
  scenario: number;
  /** The total weight of those that it stands for. */
  weight: number;
  members: number;
}

/** Weighted k-means on the moves, in money by `sensitivities`, and on the loss. Heaviest first. */
export function chooseRepresentatives(
  { moves, losses }: Pool,
  weights: Float64Array,
  sensitivities: Float64Array,
  count: number,
): Representative[] {
  const members = [...weights.keys()].filter((i) => weights[i] > 0);
  if (!members.length) return [];
  const shapes = Array.from(losses, (_, i) =>
    row(moves, sensitivities.length, i).map((move, j) => move * sensitivities[j]),
  );
  // The moves and the loss count alike, so that the handful keeps both the ways to fail and the mean loss.
  const [centre, meanLoss] = [centreOf(shapes, members, weights), dot(weights, losses)];
  const shapeSpread =
    Math.sqrt(
      dot(
        weights,
        shapes.map((shape) => squaredGap(shape, centre)),
      ),
    ) || 1;
  const lossSpread =
    Math.sqrt(
      dot(
        weights,
        losses.map((loss) => (loss - meanLoss) ** 2),
      ),
    ) || 1;
  const points = shapes.map((shape, i) =>
    Float64Array.of(...shape.map((value) => value / shapeSpread), losses[i] / lossSpread),
  );
  return kMeans(points, members, count, weights)
    .map((group) => ({
      scenario: medoidOf(points, group, weights),
      weight: sum(group.map((i) => weights[i])),
      members: group.length,
    }))
    .sort((a, b) => b.weight - a.weight || a.scenario - b.scenario);
}
