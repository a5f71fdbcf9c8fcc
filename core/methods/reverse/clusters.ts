// Distinct ways to fail. Two groups of tail rows are distinct if a scenario halfway between them is no failure (a
// short straddle's fall and rally), or if the rows plainly bunch in two places (one of two unrelated assets crashes).
// The rule is ours, checked on those two books. Rows are in each factor's own move.
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { withLength } from '../../numerics/basis.ts';
import { columnMeans, row, selectRows } from '../../numerics/matrix.ts';
import { dot, mean, sampleVariance } from '../../numerics/statistics.ts';
import { lossSlopes } from './influence.ts';
import { centreOf, kMeans, medoidOf, placeOfLeast, settle, squaredDistance } from '../../numerics/k-means.ts';
import { matchedKappa, scaleFrom } from './scaling.ts';

const MAX_CLUSTERS = 8;
/** Groups are kept apart when their midpoint falls short of the threshold even if it is made this many times larger. */
const VALLEY = 1.25;

export interface Cluster {
  /** Places in the tail, worst first. */
  members: number[];
  /** The members' mean; or the most central member, when no multiple of the mean reaches the threshold. */
  centre: Float64Array;
  central: boolean;
  /** Matches the centre to the threshold. */
  kappa: number;
}

export interface Clustering {
  /** Largest first. */
  clusters: Cluster[];
  /** The whole tail as one; null when it spans a valley, so that its mean is no way to fail. */
  whole: Cluster | null;
}

/** Splits `members` if they are more sharply two-humped than a normal or a uniform sample would be. */
function splitHumps(points: readonly Float64Array[], members: number[]): number[][] {
  const n = members.length;
  if (n < 12) return [members];
  // Start from the two sides of the main axis, found by power iteration: a farthest-first start would chase outliers.
  const middle = centreOf(points, members);
  const offsets = members.map((i) => points[i].map((value, j) => value - middle[j]));
  let axis = offsets[placeOfLeast(offsets.map((offset) => -dot(offset, offset)))];
  for (let pass = 0; pass < 12; pass++) {
    const along = offsets.map((offset) => dot(offset, axis));
    const length = Math.sqrt(dot(axis, axis));
    if (!(length > 1e-9)) return [members];
    axis = axis.map((_, j) => offsets.reduce((total, offset, at) => total + along[at] * offset[j], 0) / (n * length));
  }
  const sides = [1, -1].map((sign) => members.filter((_, at) => sign * dot(offsets[at], axis) > 0));
  if (sides.some((side) => !side.length)) return [members];
  const halves = settle(
    points,
    members,
    sides.map((side) => centreOf(points, side)),
  );
  if (halves.length < 2 || halves.some((half) => half.length < Math.max(4, 0.1 * n))) return [members];
  const [a, b] = halves.map((half) => centreOf(points, half));
  if (dot(a, b) > 0.8 * Math.sqrt(dot(a, a) * dot(b, b))) return [members];
  // Each row is placed along the line between centres found without it; with many factors any split would pass otherwise.
  const places = halves.map((half, h) =>
    half.map((i) => {
      const [own, other] = h ? [b, a] : [a, b];
      const rest = own.map((value, j) => (value * half.length - points[i][j]) / (half.length - 1));
      return (
        ((h ? 1 : -1) * (squaredDistance(points[i], other) - squaredDistance(points[i], rest))) /
        Math.sqrt(squaredDistance(rest, other))
      );
    }),
  );
  const within = places.reduce((total, half) => total + sampleVariance(half) * (half.length - 1), 0);
  const between = 1 - within / (sampleVariance(places.flat()) * (n - 1));
  // Halving a normal sample explains 2/π of its variance, give or take 0.34/√n; halving a uniform one explains 3/4.
  const bar = Math.max(0.77, 2 / Math.PI + (3 * 0.34) / Math.sqrt(n));
  if (!(between > bar && mean(places[1]) > mean(places[0]))) return [members];
  return halves.flatMap((half) => splitHumps(points, half));
}

/** `tail` is rows × factors, and every row loses at least `threshold`, which `origin` does not. */
export function clusterTail(model: LossModel, tail: Float64Array, origin: Float64Array, threshold: number): Clustering {
  const width = origin.length;
  const ordinary = lossOf(model, origin);
  const weights = lossSlopes(model, tail, origin);
  const losses = model.losses(tail);
  // Moves in money, per unit of loss: under an elliptical distribution and a linear book these have a single hump.
  const points = Array.from(losses, (loss, i) =>
    row(tail, width, i).map((move, j) => (weights[j] * (move - origin[j])) / (loss - ordinary)),
  );
  const directions = points.map((point) => withLength(point, 1));
  const all = [...points.keys()];

  const clusterOf = (members: number[]): Cluster => {
    const centre = columnMeans(selectRows(tail, width, members), width);
    const kappa = matchedKappa(model, origin, centre, threshold);
    if (kappa !== null) return { members, centre, central: false, kappa };
    const member = row(tail, width, medoidOf(directions, members));
    return { members, centre: member, central: true, kappa: matchedKappa(model, origin, member, threshold) ?? 1 };
  };
  const hasValley = (...pair: Cluster[]): boolean => {
    const [a, b] = pair.map(({ centre, kappa }) => scaleFrom(model, origin, centre, kappa));
    return matchedKappa(model, origin, scaleFrom(model, a, b, 0.5), threshold, VALLEY) === null;
  };

  // Too many groups first, so that a rare way to fail gets its own; then the closest without a valley merge.
  let groups = (model.gradient ? [all] : kMeans(directions, all, MAX_CLUSTERS)).map(clusterOf);
  for (;;) {
    const centres = groups.map(({ members }) => centreOf(directions, members));
    const pairs = groups.flatMap((a, i) =>
      groups.slice(0, i).map((b, k) => ({ a, b, gap: squaredDistance(centres[i], centres[k]) })),
    );
    const joined = pairs.sort((p, q) => p.gap - q.gap).find(({ a, b }) => !hasValley(a, b));
    if (!joined) break;
    const members = [...joined.a.members, ...joined.b.members].sort((i, k) => i - k);
    groups = [...groups.filter((group) => group !== joined.a && group !== joined.b), clusterOf(members)];
  }
  const clusters = groups.flatMap((group) => {
    const humps = splitHumps(points, group.members);
    return humps.length > 1 ? humps.map(clusterOf) : [group];
  });
  clusters.sort((a, b) => b.members.length - a.members.length || a.members[0] - b.members[0]);
  return { clusters, whole: groups.length === 1 ? groups[0] : null };
}
