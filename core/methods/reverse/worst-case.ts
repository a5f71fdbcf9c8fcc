// The greatest loss within a Mahalanobis ellipsoid (Studer; Breuer and others). The search is over the ball of whitened
// moves: closed-form for a linear book, and otherwise by projected gradient ascent from many starts.
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { floorMoves, minMoves } from '../../market/bounds.ts';
import { squaredLength, whiten, whitenEach, withLength } from '../../numerics/basis.ts';
import { row } from '../../numerics/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { descendingOrder, dot } from '../../numerics/statistics.ts';
import { correlationOf, standardScore } from '../../numerics/moments.ts';
import { type HorizonFit } from './horizon-fit.ts';
import { squaredDistance } from '../../numerics/k-means.ts';

export interface Found {
  /** Whitened; its length is the Mahalanobis distance. */
  point: Float64Array;
  loss: number;
}

/** By more than a share of the loss, so that rounding never decides which way the search goes. */
const isWorse = ({ loss }: Found, than: Found, by = 1e-12): boolean =>
  loss > than.loss && loss - than.loss >= by * Math.abs(than.loss);

export class WorstCaseSearch {
  private readonly fit: HorizonFit;
  private readonly model: LossModel;
  /** For each factor, its standard score per unit of each whitened coordinate. */
  private readonly loadings: Float64Array[];
  /** Directions to start from: each factor's own both ways, history's worst rows, and random ones. */
  private readonly directions: Float64Array[] = [];

  constructor(fit: HorizonFit, model: LossModel, random: Random, losses: Float64Array) {
    const { basis, width, history } = fit;
    [this.fit, this.model] = [fit, model];
    this.loadings = whitenEach(
      basis,
      width,
      (j, i) => correlationOf(fit, basis.shrinkage, i, j),
      (white) => white.slice(),
    );
    if (model.gradient) return;
    this.directions = [
      ...this.loadings.flatMap((own) => [own, withLength(own, -1)]),
      ...descendingOrder(losses)
        .slice(0, 40)
        .map((t) => whiten(basis, (j) => standardScore(fit, j, row(history.moves, width, t)[j]))),
      ...Array.from({ length: 100 }, () => Float64Array.from(basis.kept, () => random.normal())),
    ];
  }

  movesAt(point: Float64Array): Float64Array {
    const { means, deviations } = this.fit;
    const moves = means.map((mean, j) => mean + deviations[j] * dot(this.loadings[j], point));
    floorMoves(this.model.factors, moves);
    return moves;
  }

  /** Climbs from the `starts` most promising directions, and from each of `hints`. */
  worstWithin(radius: number, starts: number, hints: readonly Float64Array[] = []): Found {
    const centre = new Float64Array(this.fit.basis.kept.length);
    if (this.model.gradient) return this.climb(this.valued(withLength(this.slope(centre), radius)), radius);
    const tried = this.directions.flatMap((direction) =>
      [1, 0.5].map((share) => this.valued(withLength(direction, share * radius))),
    );
    const chosen: Found[] = [];
    for (const start of [this.valued(centre), ...tried].sort((a, b) => b.loss - a.loss)) {
      if (
        chosen.length < starts &&
        chosen.every(({ point }) => squaredDistance(point, start.point) > 0.3 * radius ** 2)
      )
        chosen.push(start);
    }
    for (const hint of hints)
      chosen.push(this.valued(withLength(hint, radius)), this.valued(this.inside(hint, radius)));
    return chosen.map((start) => this.climb(start, radius)).reduce((a, b) => (isWorse(b, a, 1e-9) ? b : a));
  }

  private inside(point: Float64Array, radius: number): Float64Array {
    return squaredLength(point) > radius ** 2 ? withLength(point, radius) : point;
  }

  private valued(point: Float64Array): Found {
    const loss = lossOf(this.model, this.movesAt(point));
    return { point, loss: Number.isNaN(loss) ? -Infinity : loss };
  }

  /** The loss's gradient in whitened coordinates. A factor at its least level can fall no further, so it has no slope. */
  private slope(point: Float64Array): Float64Array {
    const { model, fit } = this;
    const moves = this.movesAt(point);
    const base = lossOf(model, moves);
    const slope = new Float64Array(point.length);
    fit.deviations.forEach((deviation, j) => {
      if (moves[j] <= minMoves(model.factors)[j]) return;
      const own = model.gradient
        ? model.gradient[j] * deviation
        : (lossOf(model, moves.with(j, moves[j] + 1e-6 * deviation)) - base) / 1e-6;
      if (Number.isFinite(own)) for (let k = 0; k < slope.length; k++) slope[k] += own * this.loadings[j][k];
    });
    return slope;
  }

  private stepped({ point }: Found, direction: Float64Array, size: number, radius: number): Found {
    return this.valued(
      this.inside(
        withLength(direction, size).map((value, k) => value + point[k]),
        radius,
      ),
    );
  }

  /** The longest step jumps to the edge along `direction`, which is exact where the loss is linear. */
  private bestAlong(from: Found, direction: Float64Array, radius: number): Found {
    let best = from;
    for (let size = 256 * radius; size > 1e-7 * radius; size /= size > radius ? 16 : 2) {
      const tried = this.stepped(from, direction, size, radius);
      if (isWorse(tried, best)) best = tried;
      else if (best !== from && size < radius) break;
    }
    return best;
  }

  /** At a kink the gradient points across the ridge. The shortest mix of those on its two sides points along it. */
  private alongRidge(from: Found, slope: Float64Array, radius: number): Float64Array {
    const [near, far] = [slope, this.slope(this.stepped(from, slope, 1e-3 * radius, radius).point)].map((own) => {
      const outward = squaredLength(from.point) > 0.999 * radius ** 2 ? Math.max(0, dot(own, from.point)) : 0;
      return own.map((value, k) => value - (outward * from.point[k]) / radius ** 2);
    });
    const share = Math.min(1, Math.max(0, (squaredLength(near) - dot(near, far)) / (squaredDistance(near, far) || 1)));
    return near.map((value, k) => value + share * (far[k] - value));
  }

  private climb(start: Found, radius: number): Found {
    let best = start;
    const rises = (next: Found, by: number): boolean => next.loss > best.loss + by * Math.abs(best.loss);
    for (let pass = 0; pass < 200; pass++) {
      let direction = this.slope(best.point);
      let next = this.bestAlong(best, direction, radius);
      for (let turn = 0; turn < 3 && !rises(next, 1e-3); turn++) {
        direction = this.alongRidge(best, direction, radius);
        const tried = this.bestAlong(best, direction, radius);
        if (isWorse(tried, next)) next = tried;
      }
      if (!rises(next, 1e-10)) break;
      // Each pass values the book once or more for every factor, so with many factors crawling is not worth it.
      const crawling = pass * this.fit.width > 400 && !rises(next, 1e-4);
      best = next;
      if (crawling) break;
    }
    return best;
  }
}
