import { expect, test } from 'vitest';
import { compileOn, prepareSubject } from '../../core/analyses/prepare.ts';
import { bookSchema } from '../../core/books/book.ts';
import { fitDynamics } from '../../core/methods/paths/dynamics.ts';
import { planSearch, WindowSearch } from '../../core/methods/paths/window-search.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { levelsOf, normals, portfolio, price, pricesOf } from '../support/desk.ts';

const a = normals(2500, 0.01, 1);
const noise = normals(2500, 0.01, 2);
const oneDay = { horizon: 1, length: 1 };

test('on one day of independent normal moves, the target is their quantile and the scenario the most likely one', async () => {
  // B has a correlation of 0.6 with A, and is not held.
  const data = givenMoves({ A: a, B: a.map((move, t) => 0.6 * move + 0.8 * noise[t]) });
  const subject = { data, book: linearBook({ A: 100 }), history: { factors: ['B'] } };
  const { result } = await analyse(subject, 'paths', { ...oneDay, confidence: 0.95, limit: 1.645 });
  expect(result.targetLoss / 1.645).toBeCloseTo(1, 1);
  expect(result.loss).toBeCloseTo(result.targetLoss, 6);
  expect(Math.abs(result.scenario.B / result.scenario.A - 0.6)).toBeLessThan(0.15);
  expect(Math.abs(result.breachChance - 0.05)).toBeLessThan(0.012);
});

test('the target follows today’s volatility, and its stated error is its spread over seeds', async () => {
  const ending = (size) => ({
    data: givenMoves({ A: a.map((move, t) => move * (t >= 2400 ? size : Math.floor(t / 200) % 2 ? 2 : 1)) }),
    book: linearBook({ A: 100 }),
  });
  const target = async (size, seed) => (await analyse(ending(size), 'paths', { draws: 1000 }, seed)).result;
  expect((await target(3, 1)).targetLoss / (await target(1, 1)).targetLoss).toBeGreaterThan(1.6);
  const runs = await Promise.all(Array.from({ length: 20 }, (_, seed) => target(1, seed)));
  const mean = (of) => runs.reduce((total, run) => total + of(run), 0) / runs.length;
  const spread = Math.sqrt(mean((run) => (run.targetLoss - mean(({ targetLoss }) => targetLoss)) ** 2));
  expect(Math.abs(Math.log(mean(({ standardError }) => standardError) / spread))).toBeLessThan(0.5);
});

test('a constraint holds in the scenario, and no price falls through zero', async () => {
  const wild = (seed) => [price('equity', 'EUR'), pricesOf(normals(400, 0.2, seed))];
  const subject = { data: levelsOf({ A: wild(3), B: wild(4) }), book: linearBook({ A: 100, B: 10 }) };
  const constraints = [{ factor: 'B', min: '+5%' }];
  const { result } = await analyse(subject, 'paths', { draws: 1000, confidence: 0.99, constraints });
  expect(result.scenario.B).toBeGreaterThanOrEqual(0.05 - 1e-12);
  expect(result.scenario.A).toBeGreaterThan(-1);
  expect(result.targetLoss).toBeLessThan(100);
});

test.each([
  ['a long book', [{ name: 'A', type: 'linear', factor: 'A', value: 100 }]],
  ['a book that loses both ways', [{ name: 'A', type: 'greeks', factor: 'A', delta: 5, gamma: -2000 }]],
])('the shortlist finds the losses that valuing every window does, on %s', async (_, positions) => {
  const book = bookSchema.parse(portfolio([...positions, { name: 'B', type: 'linear', factor: 'B', value: 20 }]));
  const data = levelsOf({ A: [price('equity', 'EUR'), pricesOf(a)], B: [price('equity', 'EUR'), pricesOf(noise)] });
  const prepared = prepareSubject({ data: [data], book, history: { frequency: 'daily' } });
  const { model } = await compileOn(book, prepared);
  const dynamics = fitDynamics(prepared.history(() => {}));
  const search = new WindowSearch(planSearch(dynamics, model, { length: 15, horizon: 45, bounds: [] }), model);
  let found = 0;
  let all = 0;
  for (let number = 0; number < 100; number++) {
    search.path.draw(7, number);
    found += search.run();
    const moves = [];
    for (let to = 1; to <= 45; to++)
      for (let from = Math.max(0, to - 15); from < to; from++)
        moves.push(search.path.move(0, from, to), search.path.move(1, from, to));
    all += Math.max(...model.losses(Float64Array.from(moves)));
  }
  expect(found / all).toBeGreaterThan(0.995);
  expect(found / all).toBeLessThan(1 + 1e-12);
});

test('the backtest’s targets know nothing of later days, and its outcomes are the worst windows that followed', async () => {
  const settings = { horizon: 10, length: 3, window: 500, step: 100, draws: 200, confidence: 0.75 };
  const on = async (moves) =>
    (await analyse({ data: givenMoves({ A: moves }), book: linearBook({ A: 100 }) }, 'paths-backtest', settings))
      .result;
  const moves = a.slice(0, 1200);
  const calm = await on(moves);
  const wild = await on(moves.map((move, t) => (t < 900 ? move : 5 * move)));
  const targets = ({ levels: [level] }, count) =>
    [level, level.regime, level.unconditional].map((score) => score?.targetLosses.slice(0, count));
  // The fifth target is set on the close of move 900.
  expect(targets(wild, 5)).toEqual(targets(calm, 5));
  expect(targets(wild, 6)).not.toEqual(targets(calm, 6));
  const ahead = moves.slice(500, 510);
  const windows = ahead.flatMap((_, from) =>
    [1, 2, 3].map((length) => -100 * ahead.slice(from, from + length).reduce((x, y) => x + y)),
  );
  expect(calm.peakLosses[0]).toBeCloseTo(Math.max(...windows), 9);
  expect(calm.exceedances).toBe(calm.peakLosses.filter((loss, i) => loss > calm.levels[0].targetLosses[i]).length);
});

test('a price’s returns compound along a path, about their own mean', async () => {
  // Log returns of mean 0.5% and deviation 1%. The drift is left out, so one day's 95% loss is 1 − exp(−1.645%).
  const data = levelsOf({ A: [price('equity', 'EUR'), pricesOf(a.map((move) => Math.expm1(move + 0.005)))] });
  const { result } = await analyse({ data, book: linearBook({ A: 100 }) }, 'paths', { ...oneDay, confidence: 0.95 });
  expect(result.targetLoss / (-100 * Math.expm1(-0.01645))).toBeCloseTo(1, 1);
  expect(result.scenario.A).toBeCloseTo(-result.targetLoss / 100, 6);
});
