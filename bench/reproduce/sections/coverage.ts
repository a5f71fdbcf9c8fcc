// Glasserman, Kang and Kang's Table 1: how often the region holds the most likely scenario.
import { MeanLikelihood } from '../../../core/methods/reverse/likelihood.ts';
import { chiSquareQuantile, tPdf, tQuantile } from '../../../core/numerics/distributions.ts';
import { Random } from '../../../core/numerics/random.ts';
import { count, fixed, percent } from '../../../core/present/format.ts';
import { table } from '../markdown.ts';

const TRIALS = 5000;
const NUS = [5, 6, 7];
const SIZES = [10, 50, 500];
const WIDTHS = [2, 5, 10];
const QUANTILES = [0.95, 0.99, 0.999];
const LEVELS = [0.95, 0.5];
const TOLERANCE = 4;

/** For each level, a row for each dimension and quantile, and a column for each ν and size that has a region. */
const PUBLISHED = [
  [
    [73.4, 90.0, 94.8, 75.7, 93.1, 93.6, 74.8, 91.4, 95.0],
    [71.6, 90.2, 95.7, 74.6, 92.3, 95.7, 75.6, 91.8, 94.0],
    [72.4, 91.2, 95.2, 72.3, 92.4, 96.3, 77.6, 93.4, 94.2],
    [30.1, 84.4, 94.6, 29.2, 86.8, 94.3, 30.4, 86.6, 95.2],
    [26.3, 85.9, 94.2, 28.6, 89.1, 93.7, 28.5, 87.2, 93.9],
    [25.2, 86.6, 93.8, 28.5, 89.1, 95.1, 31.0, 86.3, 94.4],
    [69.6, 93.8, 71.8, 94.2, 73.6, 93.6],
    [68.0, 92.3, 69.5, 92.9, 71.0, 94.4],
    [68.2, 94.1, 73.5, 93.8, 74.3, 94.0],
  ],
  [
    [35.4, 45.0, 48.0, 35.8, 47.8, 48.8, 36.8, 47.0, 46.4],
    [30.8, 43.2, 48.4, 32.5, 44.4, 50.2, 35.4, 47.0, 49.1],
    [33.6, 45.4, 51.5, 35.9, 46.2, 50.4, 35.4, 50.6, 52.0],
    [10.7, 39.2, 50.6, 12.6, 40.6, 48.4, 11.3, 39.7, 50.1],
    [9.4, 37.8, 46.5, 10.7, 40.8, 46.6, 11.5, 41.8, 51.2],
    [8.8, 37.3, 45.2, 11.9, 39.8, 51.1, 12.0, 39.0, 46.0],
    [22.7, 46.5, 26.3, 51.4, 26.6, 47.6],
    [23.1, 44.9, 24.3, 48.0, 25.7, 49.6],
    [23.6, 46.6, 28.0, 47.0, 26.7, 49.7],
  ],
];

/** Fills `points` with rows of a spherical t whose first coordinate is at least `loss`, exactly. */
function drawTail(points: Float64Array, width: number, nu: number, loss: number, random: Random): void {
  for (let at = 0; at < points.length;) {
    // ν + x² is proposed from a Pareto distribution, and thinned to the t's tail.
    const square = (nu + loss ** 2) * random.uniform() ** (-2 / nu);
    if (random.uniform() ** 2 > (1 - nu / (nu + loss ** 2)) / (1 - nu / square)) continue;
    const scale = Math.sqrt(square / random.chiSquare(nu + 1));
    points[at++] = Math.sqrt(square - nu);
    for (let j = 1; j < width; j++) points[at++] = scale * random.normal();
  }
}

/** Percentages, one for each of `LEVELS`. */
export function coverageOf(
  nu: number,
  size: number,
  width: number,
  quantile: number,
  trials: number,
  random: Random,
): number[] {
  const loss = tQuantile(quantile, nu);
  // The scaled region holds (ℓ, 0, …) exactly when the unscaled one holds the true conditional mean.
  const truth = new Float64Array(width).with(0, (tPdf(loss, nu) * (nu + loss ** 2)) / ((nu - 1) * (1 - quantile)));
  const points = new Float64Array(size * width);
  const likelihood = new MeanLikelihood(size, width);
  const statistics = Array.from({ length: trials }, () => {
    drawTail(points, width, nu, loss, random);
    return likelihood.statistic(points, truth);
  });
  return LEVELS.map((level) => chiSquareQuantile(level, width)).map(
    (critical) => (100 * statistics.filter((statistic) => statistic <= critical).length) / trials,
  );
}

export default async function coverage(): Promise<string> {
  const columns = NUS.flatMap((nu) => SIZES.map((size) => ({ nu, size })));
  const lines = WIDTHS.flatMap((width) => QUANTILES.map((quantile) => ({ width, quantile })));
  const cells = lines.map(({ width, quantile }, r) =>
    columns
      .filter(({ size }) => size > width)
      .map(({ nu, size }, c) => ({
        nu,
        size,
        ours: coverageOf(nu, size, width, quantile, TRIALS, new Random(1, 100 * r + c)),
        theirs: PUBLISHED.map((half) => half[r][c]),
        name: `d = ${width}, ${percent(quantile)}, ν = ${nu}, n = ${size}`,
      })),
  );
  const half = (l: number): string =>
    table(
      ['d', 'Loss', ...columns.map(({ nu, size }) => `ν ${nu}, n ${size}`)],
      lines.map(({ width, quantile }, r) => [
        width,
        percent(quantile),
        ...columns.map(({ nu, size }) => {
          const cell = cells[r].find((other) => other.nu === nu && other.size === size);
          return cell ? `${fixed(cell.ours[l], 1)} (${fixed(cell.theirs[l], 1)})` : '';
        }),
      ]),
    );
  const gaps = cells
    .flat()
    .flatMap(({ size, ours, theirs, name }) => (size > 10 ? [{ name, gap: Math.abs(ours[0] - theirs[0]) }] : []));
  const missed = gaps.sort((a, b) => b.gap - a.gap).filter(({ gap }) => gap > TOLERANCE);
  const describe = ({ name, gap }: (typeof gaps)[number]): string => `${fixed(gap, 1)} points (${name})`;
  return `## Coverage of the reverse stress regions

Table 1 of Glasserman, Kang and Kang, on synthetic data. Factors are a spherical t in d dimensions, and the loss is the
first. Each trial draws n rows beyond a quantile of the loss, and asks whether the region, scaled by the exact κ, holds
the most likely scenario. Cells give our coverage in percent over ${count(TRIALS)} trials, and in brackets the paper's
over 1,000, whose standard error is up to 1.6 points.

At 95% confidence with n = 50 or 500, **${gaps.length - missed.length} of ${gaps.length} cells are within ${TOLERANCE} points of the paper.**
${missed.length ? `Those that are not differ by ${missed.map(describe).join('; ')}.` : `The largest gap is ${describe(gaps[0])}.`}

### 95% confidence

${half(0)}

### 50% confidence

${half(1)}`;
}
