// Horizons, bounds and regulators' definitions, against values worked from the moves themselves.
import { expect, test } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { mean, quantile, sampleDeviation, sum } from '../../core/numerics/statistics.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';

const draws = (count, draw, seed = 5) => {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, t) => draw(random, t));
};

test('over h periods the mean grows by h and the spread by its root, and the parts follow', async () => {
  const [A, B] = [5, 6].map((seed) => draws(400, (random) => 0.004 + random.normal() / 100, seed));
  const losses = A.map((a, t) => 100 * a + 50 * B[t]);
  const settings = { model: 'normal', horizon: 9, horizonMethod: 'square-root' };
  const { result } = await analyse(
    { data: givenMoves({ A, B }), book: linearBook({ A: -100, B: -50 }) },
    'risk',
    settings,
  );
  expect(result.var).toBeCloseTo(9 * mean(losses) + 3 * 2.326347874 * sampleDeviation(losses), 7);
  expect(sum(Object.values(result.contributions))).toBeCloseTo(result.es, 9);
});

test('shares cannot lose more than they are worth, and a short position can', async () => {
  const A = draws(600, (random) => Math.max(-0.9, random.studentT(2.2) / 25));
  const settings = { model: 'student-t', horizon: 100, horizonMethod: 'square-root' };
  const [long, short] = await Promise.all(
    [100, -100].map((value) =>
      analyse({ data: givenMoves({ A }, 'equity'), book: linearBook({ A: value }) }, 'risk', settings),
    ),
  );
  expect([long.result.var, long.result.es, long.result.contributions.A]).toEqual([100, 100, expect.closeTo(100, 9)]);
  expect(long.warnings).toContainEqual(expect.stringMatching(/beyond the most that the book can lose/));
  expect(short.result.var).toBeGreaterThan(100);
});

test('stressed VaR is the highest VaR of any window, even where one crash gives another a higher ES', async () => {
  const A = draws(900, (random, t) => (t === 100 ? -0.5 : random.normal() / (t > 500 && t < 800 ? 40 : 200)));
  const highest = Math.max(
    ...A.slice(249).map((_, t) =>
      quantile(
        A.slice(t, t + 250).map((a) => -a),
        0.99,
      ),
    ),
  );
  const { result } = await analyse({ data: givenMoves({ A }), book: linearBook({ A: 1 }) }, 'risk');
  expect(result.stressed.var).toBeCloseTo(highest, 12);
});

const record = (pnl, VaR) =>
  analyse({ data: givenMoves({ pnl, VaR }) }, 'imported-backtest', { pnl: 'pnl', var: 'VaR', lossSign: 'negative' });

test('a day with no P&L or no VaR is an exception', async () => {
  const pnl = draws(250, (_, t) => (t === 7 ? -30 : t === 20 || t === 90 ? NaN : 1));
  const { result, warnings } = await record(
    pnl,
    draws(250, (_, t) => (t === 40 || t === 41 ? NaN : 10)),
  );
  expect([result.observations, result.breaches, result.zone, result.missing.length]).toEqual([250, 5, 'amber', 4]);
  expect(warnings).toEqual([expect.stringMatching(/4 of the dates have no P&L or no VaR.*exception/)]);
});

test('with no breach, independence cannot be tested', async () => {
  const { result } = await record(
    draws(250, () => 1),
    draws(250, () => 10),
  );
  expect([result.independenceP, result.conditionalCoverageP]).toEqual([null, null]);
  expect(result.kupiecP).toBeCloseTo(0.024982, 6);
});

test('a scenario’s chance does not assume that a factor it leaves out stands still', async () => {
  const A = draws(2000, (random) => random.studentT(5) / 100);
  const twin = draws(2000, (random, t) => A[t] + random.normal() / 2000, 9);
  const subject = { data: givenMoves({ A, twin }), book: linearBook({ A: 1 }), history: { factors: ['twin'] } };
  const { result } = await analyse(subject, 'plausibility', { scenario: { shocks: { A: -0.04 } } });
  const distance = (0.04 + mean(A)) / sampleDeviation(A);
  expect(result.distance).toBeCloseTo(distance, 9);
  expect(result.directionalProbability).toBe(A.filter((move) => move <= -0.04).length / A.length);
});

test('a library of one crash does not cover a book that fails in two ways', async () => {
  const [A, B] = [1, 2].map((seed) => draws(4000, (random) => random.studentT(3) / 100, seed));
  const subject = { data: givenMoves({ A, B }), book: linearBook({ A: 100, B: 100 }) };
  const crash = (name) => ({ name, shocks: { [name]: -0.5 } });
  const uncovered = async (library) => (await analyse(subject, 'blind-spots', { library })).result.uncoveredShare;
  expect(await uncovered([crash('A')])).toBeGreaterThan(0.4);
  expect(await uncovered([crash('A'), crash('B')])).toBeLessThan(0.25);
});
