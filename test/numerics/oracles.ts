// The plain loops that the kernels must agree with.
import { normalCdf } from '../../core/numerics/distributions.ts';
import { Random } from '../../core/numerics/random.ts';

export function normals(length, seed) {
  const random = new Random(seed);
  return Float64Array.from({ length }, () => random.normal());
}

/** The largest gap between two arrays. NaN, unless both have it in the same place, gives NaN. */
export const gap = (a, b) =>
  a.length === b.length
    ? a.reduce((most, value, i) => Math.max(most, Object.is(value, b[i]) ? 0 : Math.abs(value - b[i])), 0)
    : NaN;

export function plainProduct(a, aWidth, b, bWidth) {
  const result = new Float64Array(aWidth * bWidth);
  for (let k = 0; k < a.length / aWidth; k++)
    for (let i = 0; i < aWidth; i++)
      for (let j = 0; j < bWidth; j++) result[i * bWidth + j] += a[k * aWidth + i] * b[k * bWidth + j];
  return result;
}

export function plainCovariance(data, width) {
  const rows = data.length / width;
  const means = new Float64Array(width);
  data.forEach((value, at) => (means[at % width] += value / rows));
  const centred = data.map((value, at) => value - means[at % width]);
  return plainProduct(centred, width, centred, width).map((total) => total / (rows - 1));
}

/** Cholesky, passing over each variable whose pivot is not above `tolerance`. */
export function plainBasis(matrix, size, tolerance) {
  const kept = [];
  const rows = [];
  for (let j = 0; j < size; j++) {
    const next = [];
    kept.forEach((other, i) =>
      next.push(next.reduce((rest, value, k) => rest - value * rows[i][k], matrix[j * size + other]) / rows[i][i]),
    );
    const rest = next.reduce((left, value) => left - value * value, matrix[j * size + j]);
    if (!(rest > tolerance)) continue;
    kept.push(j);
    rows.push([...next, Math.sqrt(rest)]);
  }
  return { kept, lower: Float64Array.from(rows.flatMap((row) => kept.map((_, k) => row[k] ?? 0))) };
}

export function plainTau(x, y) {
  let balance = 0;
  let ofX = 0;
  let ofY = 0;
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      balance += Math.sign(x[i] - x[j]) * Math.sign(y[i] - y[j]);
      ofX += Number(x[i] !== x[j]);
      ofY += Number(y[i] !== y[j]);
    }
  }
  return balance / Math.sqrt(ofX * ofY);
}

export function plainOption({ side, size, strike, expiry, scale, spot, volatility, rate }, moves) {
  const read = ({ column, exponential, start, slope }) =>
    start + slope * (exponential ? Math.expm1(moves[column]) : moves[column]);
  const asset = scale * Math.max(read(spot), 0);
  const cash = strike * Math.exp(-read(rate) * expiry);
  const deviation = read(volatility) * Math.sqrt(expiry);
  const d1 = Math.log(asset / cash) / deviation + deviation / 2;
  const price =
    deviation <= 0 || asset === 0
      ? Math.max(side * (asset - cash), 0)
      : side * (asset * normalCdf(side * d1) - cash * normalCdf(side * (d1 - deviation)));
  return size * price;
}

/** One batch's latent variables, as 256 × size. */
export function plainLatents(lower, nu, seed, batch) {
  const random = new Random(seed, batch);
  const size = Math.sqrt(lower.length);
  const series = Array.from({ length: size }, () => Array.from({ length: 256 }, () => random.normal()));
  const mixing = series[0].map(() => (nu === null ? 1 : Math.sqrt(nu / random.chiSquare(nu))));
  return Float64Array.from(
    mixing.flatMap((scale, t) =>
      series.map((_, i) => scale * series.reduce((total, own, k) => total + lower[i * size + k] * own[t], 0)),
    ),
  );
}

export function plainSoftmax(x, groupOf, slopes, offsets) {
  const width = x.length / groupOf.length;
  const classes = slopes.length / width;
  const groups = offsets.length / classes;
  const found = { logs: 0, sums: slopes.map(() => 0), tallies: offsets.map(() => 0) };
  groupOf.forEach((group, t) => {
    const own = x.subarray(t * width, (t + 1) * width);
    const scores = Array.from({ length: classes }, (_, k) =>
      own.reduce((total, value, f) => total + value * slopes[k * width + f], offsets[k * groups + group]),
    );
    const top = Math.max(...scores);
    const log = top + Math.log(scores.reduce((total, score) => total + Math.exp(score - top), 0));
    found.logs += log;
    scores.forEach((score, k) => {
      found.tallies[k * groups + group] += Math.exp(score - log);
      own.forEach((value, f) => (found.sums[k * width + f] += value * Math.exp(score - log)));
    });
  });
  return found;
}
