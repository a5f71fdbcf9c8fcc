// Lloyd's algorithm from the farthest-first start, which needs no random numbers and gives a lone outlier its own centre.
import { extent } from './statistics.ts';

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += (a[j] - b[j]) ** 2;
  return total;
}

export function centreOf(
  points: readonly Float64Array[],
  members: readonly number[],
  weights?: Float64Array,
): Float64Array {
  const centre = new Float64Array(points[0].length);
  let total = 0;
  for (const i of members) {
    const weight = weights?.[i] ?? 1;
    total += weight;
    for (let j = 0; j < centre.length; j++) centre[j] += weight * points[i][j];
  }
  return centre.map((value) => value / total);
}

/** The place of the least value. Values within rounding of it tie, and the first wins, so units cannot change the choice. */
export function placeOfLeast(values: readonly number[]): number {
  const [least] = extent(values);
  return values.findIndex((value) => value <= least + 1e-7 * Math.abs(least));
}

/** The member nearest to the members' centre. */
export function medoidOf(points: readonly Float64Array[], members: readonly number[], weights?: Float64Array): number {
  const centre = centreOf(points, members, weights);
  return members[placeOfLeast(members.map((i) => squaredDistance(points[i], centre)))];
}

/** Moves each member to its nearest centre until none moves. Groups that empty are dropped. */
export function settle(
  points: readonly Float64Array[],
  members: readonly number[],
  start: Float64Array[],
  weights?: Float64Array,
): number[][] {
  let centres: Float64Array[] = start;
  let groups: number[][] = [];
  for (let pass = 0; pass < 30; pass++) {
    const next = centres.map((): number[] => []);
    for (const i of members) next[placeOfLeast(centres.map((centre) => squaredDistance(points[i], centre)))].push(i);
    if (next.every((group, k) => group.length === groups[k]?.length && group.every((i, at) => i === groups[k][at])))
      break;
    groups = next.filter((group) => group.length);
    centres = groups.map((group) => centreOf(points, group, weights));
  }
  return groups;
}

/** At most `count` groups of `members`, which are places in `points`. Weights must be above zero. */
export function kMeans(
  points: readonly Float64Array[],
  members: readonly number[],
  count: number,
  weights?: Float64Array,
): number[][] {
  const centres = [points[medoidOf(points, members, weights)]];
  const gaps = members.map(() => Infinity);
  while (centres.length < count) {
    members.forEach(
      (i, at) => (gaps[at] = Math.min(gaps[at], squaredDistance(points[i], centres[centres.length - 1]))),
    );
    const farthest = placeOfLeast(members.map((i, at) => -gaps[at] * (weights?.[i] ?? 1)));
    if (!(gaps[farthest] > 1e-18)) break;
    centres.push(points[members[farthest]]);
  }
  return settle(points, members, centres, weights);
}
