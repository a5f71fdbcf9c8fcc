import { expect, test } from 'vitest';
import { clusterTail } from '../../core/methods/reverse/clusters.ts';
import { matchedKappa } from '../../core/methods/reverse/scaling.ts';
import { Random } from '../../core/numerics/random.ts';
import { present } from '../../core/present/index.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { modelOf, shortStraddle, threeFactors } from './fixtures.ts';
import { separateWindows, widen } from '../../core/methods/reverse/overlap.ts';

const small = { data: givenMoves(threeFactors(2000, 5)), book: linearBook({ A: 100, B: 50, C: -20 }) };

test('with normal factors the scenario is the closed form', async () => {
  const subject = { data: givenMoves(threeFactors(40_000)), book: linearBook({ A: 100, B: 0 }) };
  const { result } = await analyse(subject, 'reverse', { threshold: { loss: 2 } });
  const closed = { A: expect.closeTo(-0.02, 10), B: expect.closeTo(-0.012, 3) };
  expect(result.scenario).toEqual(closed);
  expect(result.normal).toMatchObject({ scenario: closed, exact: true });
  expect(result.clusters).toMatchObject([{ share: 1, scenario: closed, loss: expect.closeTo(2, 10) }]);
});

test('the regions of the scenario are those of the mean, scaled by κ', async () => {
  const { result } = await analyse(small, 'reverse', { scaling: 'asymptotic', pair: ['C', 'A'] });
  expect(result.kappa).toBe((result.nu - 1) / result.nu);
  expect(result.regions.factors).toEqual(['C', 'A']);
  const [{ contours, mean }] = result.regions.regions;
  expect(mean).toEqual([result.conditionalMean.C, result.conditionalMean.A]);
  for (const contour of contours)
    expect(contour.scenario).toEqual(
      contour.mean.map((point) => point.map((x) => expect.closeTo(result.kappa * x, 6))),
    );
});

test('conditioning on a factor fixes its move and values the book', async () => {
  const outcome = await analyse(small, 'reverse', { given: 'rise', factor: 'B', move: '2%' });
  const { scenario, loss } = outcome.result;
  expect(scenario.B).toBeCloseTo(0.02, 12);
  expect(scenario.A).toBeCloseTo(0.012, 2.4);
  expect(loss).toBeCloseTo(-100 * scenario.A - 50 * scenario.B + 20 * scenario.C, 10);
  expect(present(outcome).headline).toMatch(/in B .* the book gains/);
  await expect(analyse(small, 'reverse', { factor: 'B' })).rejects.toThrow('set "given"');
  await expect(analyse(small, 'reverse', { given: 'fall', factor: 'B', threshold: { loss: 1 } })).rejects.toThrow(
    'size of the move',
  );
});

function tailOf(model, draw, rows, threshold) {
  const tail = [];
  while (tail.length < rows) {
    const moves = Float64Array.from(model.factors, draw);
    if (model.losses(moves)[0] >= threshold) tail.push([...moves]);
  }
  return Float64Array.from(tail.flat());
}

test('a book that loses both ways gives a fall and a rally, even if one is a single row', () => {
  const straddle = modelOf(3, ([a, b]) => Math.abs(a) + 0.1 * b);
  const random = new Random(1);
  const both = tailOf(straddle, () => random.studentT(5), 40, 3);
  const lopsided = both.map((move, at) => (at % 3 ? move : (at ? -1 : 1) * Math.abs(move)));
  for (const tail of [both, lopsided]) {
    const { clusters, whole } = clusterTail(straddle, tail, new Float64Array(3), 3);
    expect(whole).toBeNull();
    expect(clusters.map(({ members }) => [...new Set(members.map((i) => Math.sign(tail[3 * i])))]).sort()).toEqual([
      [-1],
      [1],
    ]);
    for (const { centre, kappa } of clusters)
      expect(straddle.losses(centre.map((x) => kappa * x))[0]).toBeCloseTo(3, 9);
  }
});

test('two assets that crash apart are two ways to fail', async () => {
  const random = new Random(2);
  const jumpy = () => Array.from({ length: 3000 }, () => random.normal() - (random.uniform() < 0.01 ? 12 : 0));
  const subject = { data: givenMoves({ A: jumpy(), B: jumpy() }), book: linearBook({ A: 1, B: 1 }) };
  const { result } = await analyse(subject, 'reverse', { threshold: { loss: 8 } });
  expect(result.split).toBe(false);
  expect(result.clusters.map(({ scenario }) => [scenario.A < -7, scenario.B < -7]).sort()).toEqual([
    [false, true],
    [true, false],
  ]);
  expect(result.clusters[0].share + result.clusters[1].share).toBeCloseTo(1, 12);
});

test('an elliptical tail of a linear book is seldom split', async () => {
  let split = 0;
  for (let seed = 0; seed < 60; seed++) {
    const subject = { data: givenMoves(threeFactors(500, 4, seed)), book: linearBook({ A: 100, B: -90, C: seed }) };
    const { result } = await analyse(subject, 'reverse', { threshold: { worst: 15 + seed } });
    split += Number(result.clusters.length > 1);
  }
  expect(split).toBeLessThan(3);
});

test('where the loss jumps, κ lands on the side that loses', () => {
  const cliff = modelOf(1, ([a]) => (a > 0.7 ? 10 : 0));
  const kappa = matchedKappa(cliff, Float64Array.of(0), Float64Array.of(1), 5);
  expect(kappa).toBeGreaterThan(0.7);
  expect(kappa).toBeCloseTo(0.7, 10);
});

test('beyond history it says so, and extrapolates when asked', async () => {
  await expect(analyse(small, 'reverse', { threshold: { loss: 20 } })).rejects.toThrow(
    /never lost this much.*Extrapolate beyond history/,
  );
  const outcome = await analyse(small, 'reverse', { threshold: { loss: 20 }, extrapolate: true });
  expect(outcome.result).toMatchObject({ exceedances: 50, loss: expect.closeTo(20, 9), extrapolated: { observed: 0 } });
  expect(present(outcome).headline).toMatch(/^Extrapolated beyond history/);
  expect(present(outcome).scenarios[0].narrative).toMatch(/extrapolated/i);
});

test('one tail row gives that row, and no interval', async () => {
  const outcome = await analyse(small, 'reverse', { threshold: { worst: 1 } });
  expect(outcome.result.kappa).toBeCloseTo(1, 10);
  expect(outcome.result.meanIntervals).toEqual({ A: null, B: null, C: null });
  expect(outcome.warnings).toEqual([expect.stringContaining('Only one past move')]);
  expect(present(outcome).charts.map(({ caption }) => caption)).toContain('A single row gives no region.');
});

test('a collinear factor changes neither ν nor the others’ shocks', async () => {
  const { A, B } = threeFactors(1000, 5);
  const alone = await analyse({ data: givenMoves({ A, B }), book: linearBook({ A: 3, B: 1 }) }, 'reverse');
  const twinned = await analyse(
    { data: givenMoves({ A, B, Twin: A }), book: linearBook({ A: 1, B: 1, Twin: 2 }) },
    'reverse',
    { pair: ['A', 'Twin'] },
  );
  expect(twinned.result.nu).toBeCloseTo(alone.result.nu, 6);
  expect(twinned.result.scenario.B).toBeCloseTo(alone.result.scenario.B, 12);
  expect(twinned.warnings).toContainEqual(expect.stringContaining('"Twin"'));
  for (const [x, y] of twinned.result.regions.regions[0].contours[1].mean) expect(x).toBe(y);
});

test('with more factors than rows, intervals and pairs remain', async () => {
  const random = new Random(4);
  const market = Array.from({ length: 100 }, () => random.studentT(4));
  const names = Array.from({ length: 150 }, (_, j) => `S${j}`);
  const data = givenMoves(
    Object.fromEntries(names.map((name) => [name, market.map((move) => move + random.normal())])),
  );
  const book = linearBook(Object.fromEntries(names.map((name) => [name, 1])));
  const { result, warnings } = await analyse({ data, book }, 'reverse', { threshold: { worst: 10 } });
  expect(result.loss).toBeCloseTo(result.threshold, 9);
  expect(result.meanIntervals.S7[0]).toBeLessThan(result.conditionalMean.S7);
  expect(result.clusters).toHaveLength(1);
  expect(warnings.join()).toMatch(/no joint region for 150 factors.*too few for the correlations/);
});

test('a short straddle gives a fall and a rally that each lose the threshold, and samples keep to one', async () => {
  const subject = { data: givenMoves(threeFactors(2000, 5)), book: shortStraddle('A') };
  const outcome = await analyse(subject, 'reverse');
  const { clusters, threshold, split, scenario } = outcome.result;
  expect([split, scenario]).toEqual([true, clusters[0].scenario]);
  expect(clusters.map((way) => Math.sign(way.scenario.A)).sort()).toEqual([-1, 1]);
  for (const { loss } of clusters) expect(loss / threshold).toBeCloseTo(1, 9);
  expect(present(outcome).headline).toMatch(/^There are 2 distinct ways/);
  expect((await analyse(subject, 'sample', { method: 'dirichlet' })).result.shareReached).toBe(1);
});

test('where a network’s quantile is zero, the tail is the rows that lose', async () => {
  const columns = threeFactors(1000);
  const subjectWith = (capital) => ({
    data: givenMoves(columns),
    book: { kind: 'reinsurance', agents: [{ name: 'Re', capital, exposures: { A: 100 } }] },
  });
  const { result, warnings } = await analyse(subjectWith(2.6), 'reverse');
  expect(result.exceedances).toBe(columns.A.filter((a) => a > 0.026).length);
  expect(warnings[0]).toContain('threshold is raised');
  await expect(analyse(subjectWith(50), 'reverse')).rejects.toThrow('marks out no tail');
});

test('over a horizon, the tail is that of overlapping sums, and its intervals allow for the overlap', async () => {
  const columns = threeFactors(3000);
  const subject = { data: givenMoves(columns), book: linearBook({ A: 100, B: 0 }) };
  const { result } = await analyse(subject, 'reverse', { threshold: { loss: 4 }, horizon: 10 });
  const sums = (name) => Array.from({ length: 2991 }, (_, t) => columns[name].slice(t, t + 10).reduce((a, b) => a + b));
  const a = sums('A');
  const b = sums('B');
  const tail = [...a.keys()].filter((t) => -100 * a[t] >= 4);
  expect(result.exceedances).toBe(tail.length);
  expect(result.conditionalMean.B).toBeCloseTo(tail.reduce((sum, t) => sum + b[t], 0) / tail.length, 10);
  expect(result.loss).toBeCloseTo(4, 8);
  expect(result.episodes).toBeLessThan(tail.length / 2);
  expect(separateWindows([12, 0, 1, 9, 10, 30], 10)).toBe(3);
  expect(widen([1, 4], 2, 36, 9)).toEqual([0, 6]);
});
