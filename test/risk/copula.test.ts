import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { tabulateMargins } from '../../core/methods/risk/copula-draws.ts';
import { tailDependence } from '../../core/methods/risk/dependence.ts';
import { studentRisk } from '../../core/methods/risk/models.ts';
import { nearestCorrelation } from '../../core/numerics/nearest-correlation.ts';
import { unitCdf, unitQuantile } from '../../core/numerics/quantile-map.ts';
import { kendallTau, rank } from '../../core/numerics/ranks.ts';
import { mean, sampleDeviation } from '../../core/numerics/statistics.ts';
import { present } from '../../core/present/index.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { backwards, draws, example, runOn, wordsOf } from './support.ts';

/** A multivariate t with a correlation of 0.5 throughout, each column then bent by `bend`. */
function sample(rows, width, nu, bend = (x) => x) {
  const all = draws(rows, (random) => {
    const common = random.normal();
    const mixing = nu === Infinity ? 1 : Math.sqrt(nu / random.chiSquare(nu));
    return Array.from({ length: width }, () => bend(Math.SQRT1_2 * (common + random.normal()) * mixing));
  });
  return Object.fromEntries(all[0].map((_, j) => [`F${j}`, all.map((row) => row[j])]));
}

const subjectOf = (columns) => ({
  data: givenMoves(columns),
  book: linearBook(Object.fromEntries(Object.keys(columns).map((name) => [name, 1]))),
});
const copula = (columns, settings = {}, seed = 1) =>
  analyse(subjectOf(columns), 'risk', { model: 't-copula', draws: 10_000, ...settings }, seed);

test('known answers', () => {
  expect(tailDependence(4, 0.5)).toBeCloseTo(0.25317, 6);
  const nearest = nearestCorrelation(Float64Array.of(1, 1, 0, 1, 1, 1, 0, 1, 1), 3);
  expect([nearest[1], nearest[2], nearest[4]]).toEqual([expect.closeTo(0.7607, 4), expect.closeTo(0.1573, 4), 1]);
  // scipy.stats.kendalltau
  const x = Float64Array.of(1, 2, 2, 3, 5, 5, 5, 8, 0, 0);
  const y = Float64Array.of(3, 1, 4, 1, 5, 9, 2, 6, 5, 3);
  expect(kendallTau(rank(x), rank(y))).toBeCloseTo(0.21957751641341994, 14);
});

test('a tabulated margin is within 0.03% of the exact map, or of one scale unit near the centre', async () => {
  const nus = fc.double({ min: 2.05, max: 200, noNaN: true });
  const latents = Float64Array.from({ length: 160 }, (_, i) => Math.sinh((i - 80.3) / 20));
  await fc.assert(
    fc.property(fc.oneof(nus, fc.constant(Infinity)), nus, (from, to) => {
      const likely = latents.filter((x) => unitCdf(-Math.abs(x), from) > 1e-12);
      const { reach, cellsPerUnit, margins } = tabulateMargins(
        [{ distribution: { nu: to, location: 0, scale: 1 }, floor: -Infinity }],
        from,
      );
      const [{ values, map }] = margins;
      const moves = likely.map((x) => {
        const at = (x + reach) * cellsPerUnit;
        const i = Math.floor(at);
        return Math.abs(x) < reach ? values[i] + (at - i) * (values[i + 1] - values[i]) : map(x);
      });
      const errors = likely.map((x, i) => {
        const exact = -Math.sign(x) * unitQuantile(unitCdf(-Math.abs(x), from), to);
        return Math.abs(moves[i] - exact) / Math.max(1, Math.abs(exact));
      });
      expect(Math.max(...errors)).toBeLessThan(3e-4);
    }),
    { numRuns: 40 },
  );
});

test.each(['kendall', 'normal-scores'])(
  'ν and the correlation are recovered whatever the margins (%s)',
  async (correlation) => {
    const { result } = await copula(sample(3000, 5, 5, Math.cbrt), { correlation, margins: 'empirical' });
    expect(result.fit.nu).toBeGreaterThan(4.3);
    expect(result.fit.nu).toBeLessThan(5.8);
    expect(Math.abs(result.copula.correlation[0][1] - 0.5)).toBeLessThan(0.04);
    expect(result.copula.dueToTailDependence.es).toBeGreaterThan(0);
  },
);

test('Gaussian data shows next to no tail dependence', async () => {
  const { result } = await copula(sample(3000, 5, Infinity));
  expect(result.fit.nu).toBeGreaterThan(40);
  expect(Math.abs(result.copula.dueToTailDependence.es / result.es)).toBeLessThan(0.03);
});

test('on a multivariate t it gives the closed form for a linear book', async () => {
  const { result } = await copula(sample(8000, 4, 5), { draws: 200_000 });
  const exact = studentRisk(0, Math.sqrt(4 + 12 * 0.5), 5, 0.99);
  expect(Math.abs(result.var / exact.var - 1)).toBeLessThan(0.04);
  expect(Math.abs(result.es / exact.es - 1)).toBeLessThan(0.06);
});

test('the standard errors match the spread over seeds', async () => {
  const columns = sample(200, 2, 4);
  const runs = [];
  for (let seed = 0; seed < 60; seed++) runs.push((await copula(columns, { confidence: 0.95 }, seed)).result);
  for (const figures of [runs, runs.map((run) => run.copula.dueToTailDependence)]) {
    for (const key of ['var', 'es']) {
      const stated = mean(figures.map((figure) => figure.standardError[key]));
      expect(Math.abs(sampleDeviation(figures.map((figure) => figure[key])) / stated - 1)).toBeLessThan(0.3);
    }
  }
});

test('collinear factors are named and repaired, and do not distort ν', async () => {
  const columns = sample(2000, 3, 5);
  const { result, warnings } = await copula({ ...columns, Twin: columns.F0.map((x) => 2 * x) });
  expect(warnings[0]).toMatch(/Collinear factors \("F0", "Twin"\).*nearest valid correlation/);
  expect(result.copula.repair).toBeLessThan(0.001);
  expect(Math.abs(result.fit.nu - 5)).toBeLessThan(1.5);
});

test('a constant factor is named and keeps its move', async () => {
  const { result, warnings } = await copula({ ...sample(200, 2, 5), Peg: new Array(200).fill(0.25) });
  expect(warnings.join()).toMatch(/Constant factors \("Peg"\)/);
  expect(result.contributions.Peg).toBeCloseTo(-0.25, 9);
});

test('more factors than rows is diagnosed and repaired', async () => {
  const outcome = await copula(sample(20, 30, 5));
  expect(outcome.warnings.join()).toMatch(/more factors than the rows can support \(30 variables, 20 rows\).*nearest/);
  expect(outcome.result.copula.repair).toBeGreaterThan(0);
  expect(wordsOf(outcome)).not.toMatch(/undefined|NaN/);
});

test('the worst draws are scenarios that lose what they say, on any number of threads', async () => {
  const fund = example('60/40 monthly fund');
  const settings = { model: 't-copula', draws: 30_000 };
  const outcome = await runOn(fund, 'risk', settings);
  expect(await runOn(fund, 'risk', settings, backwards)).toEqual(outcome);
  const { scenarios } = present(outcome);
  const valued = await runOn(fund, 'value', { scenarios: scenarios.map(({ name, shocks }) => ({ name, shocks })) });
  expect(valued.result.scenarios.map(({ loss }) => loss)).toEqual(scenarios.map(({ loss }) => expect.closeTo(loss, 3)));
  expect(scenarios[9].loss).toBeGreaterThan(outcome.result.es);
});
