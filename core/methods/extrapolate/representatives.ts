// A handful of the pool's own scenarios that stand for all of it.
import { withLength } from '../../numerics/basis.ts';
import { row } from '../../numerics/matrix.ts';
import { dot, sum } from '../../numerics/statistics.ts';
import { centreOf, kMeans, medoidOf, squaredDistance } from '../../numerics/k-means.ts';
import type { Pool } from './stretch.ts';

export interface Representative {
  /** Its place in the pool. */
  scenario: number;
  /** The total weight of those that it stands for. */
  weight: number;
  members: number;
}

/** Weighted k-means on the direction of the moves, in money by `slopes`, and on the log of the loss. Heaviest first. */
export function chooseRepresentatives(
  { moves, losses }: Pool,
  weights: Float64Array,
  slopes: Float64Array,
  count: number,
): Representative[] {
  const members = [...weights.keys()].filter((i) => weights[i] > 0);
  if (!members.length) return [];
  const directions = Array.from(losses, (_, i) =>
    withLength(
      row(moves, slopes.length, i).map((move, j) => move * slopes[j]),
      1,
    ),
  );
  const sizes = Array.from(losses, (loss) => Float64Array.of(Math.log(loss / losses[0])));
  // Direction and size count alike, so that the handful keeps both the ways to fail and the range of losses.
  const [byDirection, bySize] = [directions, sizes].map((points) => {
    const centre = centreOf(points, members, weights);
    const spread = Math.max(
      1e-3,
      Math.sqrt(
        dot(
          weights,
          points.map((point) => squaredDistance(point, centre)),
        ),
      ),
    );
    return points.map((point) => point.map((value) => value / spread));
  });
  const points = byDirection.map((direction, i) => Float64Array.of(...direction, ...bySize[i]));
  return kMeans(points, members, count, weights)
    .map((group) => ({
      scenario: medoidOf(points, group, weights),
      weight: sum(group.map((i) => weights[i])),
      members: group.length,
    }))
    .sort((a, b) => b.weight - a.weight || a.scenario - b.scenario);
}
