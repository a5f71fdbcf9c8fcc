import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { wasserstein } from '../../bench/reproduce/extrapolation/experiment.ts';
import { generateSynthetic, syntheticSchema } from '../../core/market/data/synthetic.ts';
import { Stretcher } from '../../core/methods/extrapolate/stretch.ts';
import { FactorTails } from '../../core/methods/extrapolate/tail-shape.ts';
import { fitEmpiricalGaussian } from '../../core/methods/risk/copula-fit.ts';
import { redrawer } from '../../core/methods/risk/copula-risk.ts';
import { column } from '../../core/numerics/matrix.ts';
import { Random } from '../../core/numerics/random.ts';
import { kendallTau, rank } from '../../core/numerics/ranks.ts';
import { mean, quantile, sum } from '../../core/numerics/statistics.ts';
import { present } from '../../core/present/index.ts';
import { modelOf, threeFactors } from '../reverse/fixtures.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';

const QUICK = { draws: 2000, resamples: 40 };
const factorsOf = (...moves) => moves.map((move, j) => ({ name: `F${j}`, move }));
const claims = (settings) => generateSynthetic(syntheticSchema.parse(settings));

test('the map stretches the largest factor in full, the others less, and a row of zeros not at all', () => {
  const stretcher = new Stretcher(factorsOf('given', 'given', 'given'), Float64Array.of(3, -1, 0, 0, 0, 0), false);
  // log 2 / log 4 is a half.
  expect([...stretcher.apply(9, [0, 1])]).toEqual([27, -3, 0, 0, 0, 0].map((value) => expect.closeTo(value, 12)));
});

test('relative moves are stretched as logs, so no price falls below zero', () => {
  const stretcher = new Stretcher(factorsOf('relative'), Float64Array.of(-0.5, 0.1), true);
  expect([...stretcher.apply(3, [0, 1])]).toEqual([expect.closeTo(-0.875, 12), expect.closeTo(0.331, 12)]);
});

test('the chosen stretch is the smallest that keeps the count, even where the count later falls', () => {
  const model = modelOf(1, ([a]) => Number(a > 20 && a < 30));
  const stretcher = new Stretcher(model.factors, Float64Array.of(1, 2, 8, 9, 10), true);
  expect(stretcher.smallestStretch(model, 0.5, 3)).toBeCloseTo(2.5, 8);
  // No stretch keeps four, so the smallest that keeps most is taken.
  expect(stretcher.smallestStretch(model, 0.5, 4)).toBeCloseTo(2.5, 8);
});

test('the synthetic source has Weibull margins, and the rank correlation of its copula', () => {
  const [a, b] = claims({ factors: 2, rows: 20_000, shape: 1.5, scale: 3, correlation: 0.5 }).series.map(
    ({ values }) => values,
  );
  expect(quantile(a, 0.9)).toBeCloseTo(3 * Math.log(10) ** (1 / 1.5), 1);
  expect(kendallTau(rank(a), rank(b))).toBeCloseTo((2 / Math.PI) * Math.asin(0.5), 1.6);
});

test.each([
  ['Weibull', (u) => (-Math.log(u)) ** (1 / 1.2), 1.2],
  ['Pareto', (u) => u ** (-1 / 3), 0],
])('the curvature of a %s tail is found', (_, invert, curvature) => {
  const random = new Random(1);
  const scores = Float64Array.from({ length: 100_000 }, () => invert(random.uniform()));
  const shape = new FactorTails(scores, 20, [...Array(20).keys()]).fit();
  expect(shape.curvature).toBeCloseTo(curvature, 0.7);
  if (curvature) expect(shape.weibull).toBeCloseTo(1.2, 1);
});

test('on an exponential tail, tail weights recover the mean excess that equal weights multiply by the stretch', async () => {
  const data = claims({ factors: 1, rows: 20_000, shape: 1 });
  const { result } = await analyse({ data, book: linearBook({ F1: -1 }) }, 'extrapolate', {
    ...QUICK,
    threshold: { loss: 12 },
    count: 1000,
  });
  expect(result.worstObserved).toBeLessThan(12);
  expect(result.stretch).toBeCloseTo(12 / Math.log(20), 0.7);
  expect(result.equal.meanLoss - 12).toBeCloseTo(result.stretch, 0.2);
  expect(result.weighted.meanLoss - 12).toBeCloseTo(1, 0.5);
  expect(result.weighted.gamma).toBeCloseTo(result.stretch ** result.tail.weibullShape, 10);
  const [low, high] = result.automatic.bands.meanLoss;
  expect([low < 13, high > 13, result.tail.type]).toEqual([true, true, 'weibull']);
  expect(result.comparisons.resampling).toMatchObject({ count: 0, stressed: null });
});

test('each scenario names its row, and the weights, parts and representatives add up', async () => {
  const columns = threeFactors(1000, 4);
  const outcome = await analyse(
    { data: givenMoves(columns), book: linearBook({ A: 100, B: 50, C: -80 }) },
    'extrapolate',
    { ...QUICK, threshold: { loss: 15 } },
  );
  const { scenarios, weighted, automatic, representatives, parts, count } = outcome.result;
  expect([count, scenarios.length, representatives.length]).toEqual([50, 50, 5]);
  for (const { shocks, sourceRow, source, loss, concentration } of scenarios) {
    expect(shocks.A / columns.A[sourceRow - 1]).toBeGreaterThanOrEqual(1);
    expect(source).toBe(new Date(Date.UTC(2000, 0, sourceRow)).toISOString().slice(0, 10));
    expect([loss > 15, concentration <= 1]).toEqual([true, true]);
  }
  expect(sum(scenarios.map(({ weight, loss }) => weight * loss))).toBeCloseTo(weighted.meanLoss, 10);
  expect(sum(Object.values(parts).map(({ meanLoss }) => meanLoss))).toBeCloseTo(automatic.meanLoss, 10);
  expect(sum(representatives.map(({ weight }) => weight))).toBeCloseTo(1, 12);
  const reduced = sum(representatives.map(({ weight, scenario }) => weight * scenarios[scenario].loss));
  expect(reduced / automatic.meanLoss).toBeCloseTo(1, 1);
  expect(JSON.stringify(present(outcome).tables[0])).toContain('No scenarios at this level');
});

test('restating the data and the book in other units changes nothing', async () => {
  const columns = threeFactors(400, 4);
  const restated = async (a, b, money) => {
    const data = givenMoves({ A: columns.A.map((x) => a * x), B: columns.B.map((x) => b * x) });
    const book = linearBook({ A: (100 * money) / a, B: (-30 * money) / b });
    const { result } = await analyse({ data, book }, 'extrapolate', { ...QUICK, threshold: { loss: 4 * money } });
    const losses = [
      result.equal.meanLoss,
      result.weighted.meanLoss,
      result.automatic.meanLoss,
      ...result.automatic.bands.meanLoss,
    ];
    return [
      ...[
        result.stretch,
        result.weighted.breadth,
        result.weighted.concentration,
        result.comparisons.gaussianCopula.count,
      ],
      ...losses.map((loss) => loss / money),
      ...result.scenarios.flatMap(({ shocks, weight }) => [shocks.A / a, shocks.B / b, weight]),
      ...result.representatives.flatMap(({ scenario, weight }) => [scenario, weight]),
    ];
  };
  const base = (await restated(1, 1, 1)).map((value) => expect.closeTo(value, 6));
  const unit = fc.integer({ min: -9, max: 9 }).map((power) => 10 ** power);
  await fc.assert(
    fc.asyncProperty(unit, unit, unit, async (a, b, money) => void expect(await restated(a, b, money)).toEqual(base)),
    { numRuns: 12 },
  );
});

test('where history has enough, it is used as it stands', async () => {
  const { A } = threeFactors(1000);
  const { result } = await analyse({ data: givenMoves({ A }), book: linearBook({ A: -1 }) }, 'extrapolate', {
    ...QUICK,
    threshold: { loss: 0.01 },
  });
  expect(result.stretch).toBe(1);
  expect(result.weighted.meanLoss).toBeCloseTo(mean(A.filter((a) => a > 0.01)), 12);
});

test('a loss that the book cannot suffer gives no scenarios, and says so', async () => {
  let level = 100;
  const values = Float64Array.from(threeFactors(300).A, (move) => (level *= 1 + move));
  const data = { ...givenMoves({ A: values }), series: [{ factor: { name: 'A', move: 'relative' }, values }] };
  const outcome = await analyse({ data, book: linearBook({ A: 100 }) }, 'extrapolate', {
    ...QUICK,
    threshold: { loss: 101 },
  });
  expect(outcome.result).toMatchObject({ count: 0, scenarios: [], weighted: null });
  expect(outcome.warnings).toEqual([expect.stringContaining('No stretch')]);
  expect(present(outcome).headline).toMatch(/^No scenarios at this level/);
});

test('the Gaussian copula keeps the margins and the rank correlation, with a collinear and a constant factor', () => {
  const { A, B } = threeFactors(4000);
  const moves = Float64Array.from(A.flatMap((a, t) => [a, 2 * a, 7, Math.exp(100 * B[t])]));
  const copula = fitEmpiricalGaussian(moves, factorsOf('given', 'given', 'given', 'given'));
  const drawn = redrawer(copula, 1)([...Array(20_000).keys()]);
  const [a, twice, constant, b] = [0, 1, 2, 3].map((j) => column(drawn, 4, j));
  expect([twice[5] / a[5], constant[5]]).toEqual([expect.closeTo(2, 2), 7]);
  expect(quantile(b, 0.9) / quantile(column(moves, 4, 3), 0.9)).toBeCloseTo(1, 1);
  const observed = kendallTau(rank(column(moves, 4, 0)), rank(column(moves, 4, 3)));
  expect(kendallTau(rank(a), rank(b))).toBeCloseTo(observed, 1.5);
});

test('the Wasserstein distance is SciPy’s', () => {
  const values = Float64Array.of(3.4, 7.8, 0.9, 7.5);
  const weights = Float64Array.of(0.1, 0.2, 0.3, 0.4);
  expect(wasserstein(values, weights, Float64Array.of(1.4, 4.5, 9))).toBeCloseTo(1.53, 12);
});

test.each([
  ['an exponential', (u) => -Math.log(u), 1],
  ['a Weibull', (u) => Math.sqrt(-Math.log(u)), 2],
  ['a Pareto', (u) => u ** (-1 / 3), 0],
])('on 25 points a factor, the curvature of %s tail runs high by 6α/k until that is taken off', (_, invert, truth) => {
  const random = new Random(1);
  const fits = Array.from({ length: 400 }, () => {
    const scores = Float64Array.from({ length: 250 * 5 }, () => invert(random.uniform()));
    return new FactorTails(scores, 5, [0, 1, 2, 3, 4]).fit();
  });
  const total = (of) => fits.reduce((sum, fit) => sum + of(fit), 0);
  const bias = total(({ curvature }) => curvature - truth) / total(({ weibull }) => weibull);
  // Uncorrected, it would be 6/25 = 0.24 higher.
  expect(Math.abs(bias)).toBeLessThan(0.06);
});
