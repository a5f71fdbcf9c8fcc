// Interpolation among ascending points. Beyond the ends, the end values hold.

/** Where `x` lies among ascending `points`: the entry at or before it, and the share of the way to the next. */
export function placeAmong(points: ArrayLike<number>, x: number): [index: number, share: number] {
  let low = 0;
  let high = points.length - 1;
  if (x <= points[0] || !high) return [0, 0];
  if (x >= points[high]) return [high - 1, 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle] <= x) low = middle;
    else high = middle;
  }
  return [low, (x - points[low]) / (points[high] - points[low])];
}

/** Linear between the points. */
export function interpolate(points: ArrayLike<number>, values: ArrayLike<number>, x: number): number {
  const [k, share] = placeAmong(points, x);
  return share ? values[k] + share * (values[k + 1] - values[k]) : values[k];
}

/**
 * Writes the weights of four neighbouring points in a cubic Hermite interpolation at `x`, and returns the first one's
 * index. The slope at each point is that of the parabola through it and its neighbours (Bessel's rule; de Boor 1978,
 * chapter 4), so the result has a continuous slope and is exact for parabolas. The outermost points only set slopes.
 */
export function cubicWeights(points: ArrayLike<number>, x: number, weights: Float64Array): number {
  const last = points.length - 2;
  const inside = Math.min(Math.max(x, points[1]), points[last]);
  const k = Math.min(placeAmong(points, inside)[0], last - 1);
  const before = points[k] - points[k - 1];
  const width = points[k + 1] - points[k];
  const after = points[k + 2] - points[k + 1];
  const t = (inside - points[k]) / width;
  const rise = t * t * (3 - 2 * t);
  const startSlope = (width * t * (1 - t) * (1 - t)) / (before + width);
  const endSlope = (width * t * t * (t - 1)) / (width + after);
  // The weights of the differences across the three intervals.
  const first = (startSlope * width) / before;
  const middle = rise + (startSlope * before + endSlope * after) / width;
  const third = (endSlope * width) / after;
  weights[0] = -first;
  weights[1] = 1 + first - middle;
  weights[2] = middle - third;
  weights[3] = third;
  return k - 1;
}
