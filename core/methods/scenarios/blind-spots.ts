// Which of history's large losses a library of scenarios resembles. The method is ours, and is checked on books whose
// ways to fail are known by construction. A tail is rows × factors, and a scenario is one row of moves.
import type { LossModel } from '../../books/loss-model.ts';
import { withLength } from '../../numerics/basis.ts';
import { centreOf, kMeans } from '../../numerics/k-means.ts';
import { row } from '../../numerics/matrix.ts';
import { dot } from '../../numerics/statistics.ts';
import { lossSlopes } from '../reverse/influence.ts';

const MAX_GROUPS = 5;

/** Moves as a unit vector, each factor weighed by how much the tail's losses respond to it. */
export type Direction = (moves: Float64Array) => Float64Array;

export function directionIn(model: LossModel, tail: Float64Array): Direction {
  const weights = lossSlopes(model, tail, new Float64Array(model.factors.length));
  return (moves) => {
    const weighed = moves.map((move, j) => move * weights[j]);
    return weighed.some(Boolean) ? withLength(weighed, 1) : weighed;
  };
}

/** Rows of the tail that one scenario covers, or that point one way and none covers. */
export interface TailGroup {
  members: number[];
  /** The place in the library of the scenario that covers them. */
  coveredBy: number | null;
}

/** The fewest groups in which most rows resemble their group's centre. */
function bunch(points: Float64Array[], members: number[], resemblance: number): number[][] {
  const isTight = (group: number[]): boolean => {
    const centre = withLength(centreOf(points, group), 1);
    return group.filter((i) => dot(points[i], centre) >= resemblance).length >= 0.75 * group.length;
  };
  for (let count = 1; ; count++) {
    const groups = kMeans(points, members, count);
    if (count === MAX_GROUPS || groups.every(isTight)) return groups;
  }
}

/**
 * Each row is judged alone, since the mean of two ways to fail can resemble a scenario that neither does. `library`
 * holds the directions of the scenarios, and null for those too mild to count. Largest group first.
 */
export function groupTail(
  tail: Float64Array,
  width: number,
  direction: Direction,
  library: readonly (Float64Array | null)[],
  resemblance: number,
): TailGroup[] {
  const points = Array.from({ length: tail.length / width }, (_, i) => direction(row(tail, width, i)));
  const nearest = points.map((point) => {
    const scores = library.map((scenario) => (scenario ? dot(point, scenario) : -Infinity));
    const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
    return best >= resemblance ? scores.indexOf(best) : null;
  });
  return [...Map.groupBy(points.keys(), (i) => nearest[i])]
    .flatMap(([coveredBy, members]) =>
      (coveredBy === null ? bunch(points, members, resemblance) : [members]).map((members) => ({ members, coveredBy })),
    )
    .sort((a, b) => b.members.length - a.members.length || a.members[0] - b.members[0]);
}
