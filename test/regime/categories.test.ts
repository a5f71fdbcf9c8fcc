import { expect, test } from 'vitest';
import { categorise } from '../../core/methods/regime/categories.ts';

/** A book that loses by its first factor alone. */
const model = {
  factors: [{ move: 'absolute' }, { move: 'absolute' }],
  losses: (moves) => Float64Array.from({ length: moves.length / 2 }, (_, t) => moves[2 * t] + 0.1 * moves[2 * t + 1]),
};
const windowOf = (loss, second = 2 * loss + 1, dates = 1) => ({
  loss,
  moves: Float64Array.of(loss, second),
  dates: Array(dates).fill(0),
});
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const split = { severities: 1, lossCuts: null, key: 'none', keyCut: 0 };
const lossesIn = ({ categories }) => categories.map(({ worstWindows }) => worstWindows.map(({ loss }) => loss));

test('a category counts each window once for each date', () => {
  // Losses 1, 2, 3, 4 and four times 5: mean 3.75, and squares of 17.5 on 7 degrees of freedom.
  const windows = [...range(1, 4).map((loss) => windowOf(loss)), windowOf(5, 11, 4)];
  const [{ mean, deviation, moves, slopes }] = categorise(windows, model, split).categories;
  expect([mean, deviation, ...moves, ...slopes]).toEqual(
    [3.75, Math.sqrt(17.5 / 7), 3.75, 8.5, 1, 2].map((value) => expect.closeTo(value, 12)),
  );
});

test('the milder 60% make a band, and a thin band joins its milder neighbour', () => {
  const windows = range(1, 20).map((loss) => windowOf(loss));
  expect(lossesIn(categorise(windows, model, { ...split, severities: 2 }))).toEqual([range(1, 12), range(13, 20)]);
  const thin = categorise(windows, model, { ...split, lossCuts: [5.5, 17.5] });
  expect([lossesIn(thin), thin.merged]).toEqual([[range(1, 5), range(6, 20)], 1]);
});

test('the key factor is the one that loses both ways, if each side has five windows', () => {
  const windows = range(1, 10).map((loss) => windowOf(loss, loss % 2 ? 1 : -1));
  const found = categorise(windows, model, { ...split, key: 'automatic' });
  expect([found.key, found.categories.map(({ direction, mean }) => [direction, mean])]).toEqual([
    1,
    [
      ['down', 6],
      ['up', 5],
    ],
  ]);
  expect(categorise(windows.slice(1), model, { ...split, key: 1 }).key).toBeNull();
});
