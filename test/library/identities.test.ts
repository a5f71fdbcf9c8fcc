import { expect, test } from 'vitest';
import { bookSchema, compileBook } from '../../core/books/book.ts';
import { lossEffects } from '../../core/methods/reverse/influence.ts';
import { directionIn } from '../../core/methods/scenarios/blind-spots.ts';
import { riskShares } from '../../core/methods/scenarios/coverage.ts';
import { scaleForLoss } from '../../core/methods/scenarios/design.ts';
import { valueMoves } from '../../core/methods/scenarios/valuation.ts';
import { analyse, linearBook } from '../support/analyse.ts';
import { levelsOf, normals, portfolio, price, pricesOf } from '../support/desk.ts';

const factors = ['A', 'B'].map((name) => ({ name, ...price('equity', 'EUR') }));
const compiled = (positions) => compileBook(bookSchema.parse(portfolio(positions)), factors);
const model = await compiled([
  { name: 'One', type: 'linear', factor: 'A', value: 300, group: 'Shares/Banks' },
  { name: 'Two', type: 'linear', factor: 'B', value: 400, group: 'Shares/Oil' },
]);
const moves = Float64Array.of(-0.1, -0.05);
const near = (values) => values.map((value) => expect.closeTo(value, 7));

test('every level of a group adds up its parts', () => {
  expect(valueMoves(model, moves).groups).toEqual({ Shares: 50, 'Shares/Banks': 30, 'Shares/Oil': 20 });
});

test('shocks are scaled to a loss, but not past a price of zero', () => {
  expect(scaleForLoss(model, moves, 125)).toBeCloseTo(2.5, 7);
  expect(() => scaleForLoss(model, moves, 501)).toThrow('No multiple');
});

test('a factor’s effect is measured from the origin, and a direction in money', () => {
  expect([...lossEffects(model, moves, Float64Array.of(0.1, -0.05))]).toEqual(near([60, 0]));
  expect([...directionIn(model, moves)(Float64Array.of(-0.1, -0.1))]).toEqual(near([-0.6, -0.8]));
});

test('a loss that no move causes takes no share of the risk', () => {
  const losses = (rows) =>
    Float64Array.from({ length: rows.length / 2 }, (_, t) => 7 + 300 * rows[2 * t] + 100 * rows[2 * t + 1]);
  expect([...riskShares({ factors, losses }, null, [true, true])]).toEqual(near([0.75, 0.25]));
});

test('a replay moves a young share by its beta on an older one', async () => {
  const logs = normals(600, 0.01, 1);
  const old = pricesOf(logs.map(Math.expm1));
  const young = pricesOf(logs.map((log) => Math.expm1(2 * log))).map((level, t) => (t < 200 ? NaN : level));
  const data = levelsOf({ Old: [price('equity', 'EUR'), old], Young: [price('equity', 'EUR'), young] });
  const [from, to] = [10, 60].map((t) => new Date(864e5 * data.days[t]).toISOString().slice(0, 10));
  const scenarios = [{ name: 'Then', replay: { from, to }, rest: 'infer' }];
  const { result } = await analyse({ data, book: linearBook({ Old: 1, Young: 1 }) }, 'value', { scenarios });
  expect(result.scenarios[0].moves.Young).toBeCloseTo((old[60] / old[10]) ** 2 - 1, 4);
});
