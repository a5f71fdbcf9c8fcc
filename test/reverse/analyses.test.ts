import { expect, test } from 'vitest';
import { fitAtHorizon } from '../../core/methods/reverse/horizon-fit.ts';
import { meanStatistic } from '../../core/methods/reverse/likelihood.ts';
import { rejectionSampler } from '../../core/methods/reverse/sampling.ts';
import { confidenceAbove, limitingForms } from '../../core/methods/reverse/shortfall.ts';
import { WorstCaseSearch } from '../../core/methods/reverse/worst-case.ts';
import { tQuantile } from '../../core/numerics/distributions.ts';
import { Random } from '../../core/numerics/random.ts';
import { extent, mean, sampleDeviation, sampleVariance } from '../../core/numerics/statistics.ts';
import { chartToSvg } from '../../core/present/echarts.ts';
import { present } from '../../core/present/index.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { historyOf, modelOf, threeFactors } from './fixtures.ts';

const columns = threeFactors(3000, 6);
const subject = { data: givenMoves(columns), book: linearBook({ A: 100, B: 50, C: -20 }) };
const losses = columns.A.map((a, t) => -100 * a - 50 * columns.B[t] + 20 * columns.C[t]);
const tailRows = (count) => [...losses.keys()].sort((a, b) => losses[b] - losses[a]).slice(0, count);

test.each(['reverse', 'worst-case', 'shortfall', 'completion', 'plausibility', 'sample', 'extrapolate'])(
  '%s runs on its defaults and draws, with three factors or one',
  async (kind) => {
    for (const book of [subject.book, linearBook({ A: 100 })]) {
      const shown = present(JSON.parse(JSON.stringify(await analyse({ ...subject, book }, kind))));
      expect(JSON.stringify([shown.headline, shown.figures, shown.tables])).not.toMatch(/undefined|NaN/);
      for (const chart of shown.charts) expect(chartToSvg(chart, 600)).not.toContain('NaN');
    }
  },
);

test('the worst case of a linear book is its mean loss plus the radius in standard deviations', async () => {
  const { result } = await analyse(subject, 'worst-case', { radius: 4 });
  expect(result.loss).toBeCloseTo(mean(losses) + 4 * sampleDeviation(losses), 9);
  const { result: held } = await analyse(subject, 'worst-case', { probability: result.probability });
  expect(held.radius).toBeCloseTo(4, 7);
  const { result: each } = await analyse(subject, 'worst-case', { measure: 'direction' });
  expect(each.radius).toBeCloseTo(tQuantile(0.99, each.nu) * Math.sqrt(1 - 2 / each.nu), 8);
});

test.each([
  ['loses both ways', ([a, b]) => Math.abs(a - 0.002) + 20 * b * b],
  ['is worst inside the ellipsoid', ([a, b]) => -Math.abs(a - 0.01) - 3 * Math.abs(b + a)],
  ['loses only in a corner', ([a, b]) => Math.max(0, Math.min(a, -b) - 0.012)],
])('for a book that %s, no point of a fine grid beats the search', (_, loss) => {
  const fit = fitAtHorizon(historyOf({ A: columns.A, B: columns.B }));
  const model = modelOf(2, loss);
  const search = new WorstCaseSearch(fit, model, new Random(1), model.losses(fit.history.moves));
  const grid = Array.from({ length: 90_000 }, (_, i) => {
    const reach = ((i % 100) + 1) / 25;
    const angle = (Math.floor(i / 100) * Math.PI) / 450;
    return loss(search.movesAt(Float64Array.of(reach * Math.cos(angle), reach * Math.sin(angle))));
  });
  const found = search.worstWithin(4, 5);
  expect(Math.hypot(...found.point)).toBeLessThan(4 + 1e-9);
  expect(found.loss).toBeGreaterThan(extent(grid)[1] - 1e-6);
});

test('MES and MVS are each part’s mean and variance over the tail, and every form adds up', async () => {
  const { result } = await analyse(subject, 'shortfall', {
    threshold: { worst: 80 },
    pairs: [
      ['A', 'B'],
      ['B', 'A'],
    ],
  });
  const own = tailRows(80).map((t) => -50 * columns.B[t]);
  expect(result.mes.B).toBeCloseTo(mean(own), 12);
  expect(result.mvs.B).toBeCloseTo(sampleVariance(own), 12);
  const total = (form) => Object.values(result[form].mes).reduce((a, b) => a + b);
  expect(total('normal')).toBeCloseTo(result.threshold, 10);
  expect(total('laplace')).toBeCloseTo(result.threshold + sampleDeviation(losses) / Math.SQRT2, 10);
  expect(result.pairs.map(({ confidence }) => confidence)).toEqual([expect.closeTo(1, 6), 0]);
  await expect(analyse(subject, 'shortfall', { pairs: [['A', 'D']] })).rejects.toThrow('no part named "D"');
});

test.each([
  ['laplace', (random) => random.gamma(1), 2.5],
  ['t', (random) => 4 / random.chiSquare(6), 3.6],
])('the %s form matches simulation', (form, mixing, threshold) => {
  // The part is half the condition plus an uncorrelated term of unit variance.
  const random = new Random(5);
  const tail = [];
  for (let i = 0; i < 1_500_000; i++) {
    const scale = Math.sqrt(mixing(random));
    const z = random.normal();
    if (scale * z >= threshold) tail.push(scale * (0.5 * z + random.normal()));
  }
  const moments = { means: Float64Array.of(0), variances: Float64Array.of(1.25), covariances: Float64Array.of(0.5) };
  const { mes, mvs } = limitingForms(moments, Float64Array.of(-1, 0, 1), threshold, 6)[form];
  // The Laplace form is exact. The t form is a limit, which leaves out terms of order (ν − 2)/threshold².
  const slack = form === 't' ? [0.08, 0.3] : [0.03, 0.05];
  expect(Math.abs(mes[0] / mean(tail) - 1)).toBeLessThan(slack[0]);
  expect(Math.abs(mvs[0] / sampleVariance(tail) - 1)).toBeLessThan(slack[1]);
});

test('the confidence of an order is χ² on two degrees of freedom', () => {
  const level = confidenceAbove(Float64Array.of(1, 2, 3, 4, 5), Float64Array.of(2, 2, 2, 2, 2));
  expect(level).toBeCloseTo(1 - Math.exp(-2.744855 / 2), 6);
});

test('parts alike cannot be told apart, given an index that the book does not hold', async () => {
  const random = new Random(6);
  const follow = (beta) => columns.A.map((a) => beta * a + random.normal() / 100);
  const data = givenMoves({ Index: columns.A, P: follow(1), Q: follow(1), R: follow(0.2) });
  const book = linearBook({ P: 1, Q: 1, R: 1 });
  const { result } = await analyse({ data, book }, 'shortfall', { given: 'fall', factor: 'Index', level: 0.99 });
  expect(result.ranking.map(({ tiedWith }) => tiedWith)).toEqual([[2], [1], []]);
  expect(result.normal.mes.P).toBeCloseTo(result.threshold, 2.7);
});

test.each([
  ['dirichlet', 1, 1 / 31],
  ['dirichlet', 2, 1 / 61],
  ['dilated', 1, 30 / 31],
])('%s draws with α = %d have the variance of a Dirichlet mixture', async (method, alpha, ratio) => {
  const { result } = await analyse(subject, 'sample', { method, alpha, count: 8000, threshold: { worst: 30 } });
  const drawn = result.scenarios.map(({ loss }) => loss);
  const own = tailRows(30).map((t) => losses[t]);
  expect(sampleVariance(drawn) / ((ratio * sampleVariance(own) * 29) / 30)).toBeCloseTo(1, 0.8);
  expect(result.shareReached).toBe(drawn.filter((loss) => loss >= result.threshold).length / 8000);
  expect(result.shareReached === 1).toBe(method === 'dirichlet');
});

test('rejection sampling at three corners is Dirichlet(2, 2, 2)', () => {
  const corners = Float64Array.of(0, 0, 1, 0, 0, 1);
  const sampler = rejectionSampler(corners, 2);
  const random = new Random(7);
  const draws = Array.from({ length: 40_000 }, () => sampler(random)).filter(Boolean);
  expect(draws.every((draw) => meanStatistic(corners, draw) < Infinity)).toBe(true);
  expect(mean(draws.map(([x]) => x))).toBeCloseTo(1 / 3, 2);
  expect(sampleVariance(draws.map(([, y]) => y))).toBeCloseTo(2 / 63, 2.6);
});

test('completion keeps typed shocks as typed, and plausibility judges at the horizon', async () => {
  const scenario = { shocks: { A: '-10%' }, horizon: 9 };
  const [offer] = present(await analyse(subject, 'completion', { scenario })).scenarios;
  expect(offer).toMatchObject({
    shocks: { A: '-10%', B: expect.closeTo(-0.06, 1.7) },
    inferred: ['B', 'C'],
    horizon: 9,
  });
  const distance = async (horizon) =>
    (await analyse(subject, 'plausibility', { scenario: { ...scenario, horizon } })).result.distance;
  expect((await distance(1)) / (await distance(9))).toBeCloseTo(3, 0.3);
});
