import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { independentBasis, whiten, whitenEach } from '../../core/numerics/basis.ts';
import { normalCdf } from '../../core/numerics/distributions.ts';
import { OptionPricer } from '../../core/numerics/kernels/black-scholes.ts';
import { drawBatches } from '../../core/numerics/kernels/copula.ts';
import { expm1OfAll, expOfAll, logOfAll, normalCdfOfAll } from '../../core/numerics/kernels/functions.ts';
import { Softmax } from '../../core/numerics/kernels/softmax.ts';
import { cholesky, covariance, row, transposedProduct } from '../../core/numerics/matrix.ts';
import { kendallTau, kendallTaus, rank } from '../../core/numerics/ranks.ts';
import { sum } from '../../core/numerics/statistics.ts';
import {
  gap,
  normals,
  plainBasis,
  plainCovariance,
  plainLatents,
  plainOption,
  plainProduct,
  plainSoftmax,
  plainTau,
} from './oracles.ts';

const upTo = (max, min = 1) => fc.integer({ min, max });
/** Evenly spread: fast-check's doubles crowd around zero. */
const between = (low, high) => upTo(1e9, 0).map((step) => low + ((high - low) * step) / 1e9);
const check = (numRuns, ...parts) => fc.assert(fc.property(...parts), { numRuns });
const SPECIAL = [NaN, Infinity, -Infinity];

test('a product of any shape is the plain one, NaN and infinity included', async () => {
  await check(
    60,
    upTo(600, 0),
    upTo(70),
    upTo(70),
    fc.nat(),
    fc.constantFrom(0, 0, ...SPECIAL),
    (rows, m, n, seed, odd) => {
      const a = normals(rows * m, seed);
      const b = normals(rows * n, seed + 1);
      a[seed % a.length] = odd;
      expect(gap(transposedProduct(a, m, b, n), plainProduct(a, m, b, n))).toBeLessThan(1e-11);
    },
  );
});

test('a covariance is the plain one, far from zero too, and a NaN spoils only its own factor', async () => {
  await check(40, upTo(600, 2), upTo(70), fc.nat(), fc.constantFrom(1e4, NaN), (rows, width, seed, odd) => {
    const data = normals(rows * width, seed).map((value) => value + 1e4);
    data[seed % data.length] = odd;
    expect(gap(covariance(data, width), plainCovariance(data, width))).toBeLessThan(1e-10);
  });
});

test('matrices wider than a block are put together rightly', () => {
  const wide = normals(3 * 2051, 1);
  const narrow = normals(3 * 5, 2);
  expect(gap(covariance(wide, 2051), plainCovariance(wide, 2051))).toBeLessThan(1e-13);
  expect(gap(transposedProduct(narrow, 5, wide, 2051), plainProduct(narrow, 5, wide, 2051))).toBeLessThan(1e-13);
});

test('Cholesky leaves out the same collinear, constant and NaN variables as the plain one', async () => {
  await check(
    30,
    upTo(140),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(2, 0, NaN)), { maxLength: 5 }),
    fc.nat(),
    (size, copies, seed) => {
      const data = normals(3 * (size + 2) * size, seed);
      for (const [j, times] of copies)
        for (let at = 0; at < data.length; at += size) data[at + (j % size)] = times * data[at + ((j >> 8) % size)];
      const matrix = covariance(data, size);
      const found = independentBasis((i, j) => matrix[i * size + j], [...Array(size).keys()]);
      const plain = plainBasis(matrix, size, 1e-9);
      expect(found.kept).toEqual(plain.kept);
      expect(gap(found.lower, plain.lower)).toBeLessThan(1e-11);
      expect(cholesky(matrix, size) === null).toBe(plain.kept.length < size);
    },
  );
});

test('many vectors solved at once are each solved alone, whatever their neighbours hold', async () => {
  await check(30, upTo(41, 0), upTo(600, 0), fc.nat(), (size, count, seed) => {
    const lower = normals(size * size, seed).map((value, at) => (at % (size + 1) ? value : 5));
    const basis = { kept: [...Array(size).keys()], lower };
    const vectors = normals(count * size, seed + 1);
    vectors[seed % vectors.length] = NaN;
    const all = whitenEach(
      basis,
      count,
      (t, j) => vectors[t * size + j],
      (white) => white.slice(),
    );
    expect(all).toHaveLength(count);
    expect(
      sum(
        all.map((white, t) =>
          gap(
            white,
            whiten(basis, (j) => vectors[t * size + j]),
          ),
        ),
      ),
    ).toBeLessThan(1e-9);
  });
});

test.each([
  ['exp', expOfAll, Math.exp, fc.oneof(between(-708, 709.7), between(-1, 1)), 5e-16, [-745, -746, 710, 1e300]],
  [
    'expm1',
    expm1OfAll,
    Math.expm1,
    fc.oneof(between(-50, 700), between(-1, 1), between(-700, 0).map(Math.exp)),
    2e-15,
    [-746, 710],
  ],
  ['log', logOfAll, Math.log, fc.oneof(between(-744, 709).map(Math.exp), between(0.5, 2)), 5e-16, [-1, 1, 5e-324]],
  [
    'the normal CDF',
    normalCdfOfAll,
    normalCdf,
    fc.oneof(between(-37, 10), between(-9, 9)),
    2e-12,
    [-39, 1e300, -1e300],
  ],
])(
  '%s keeps to its stated error, and to the rules for special values',
  async (_, kernel, plain, numbers, error, edges) => {
    await check(40, fc.array(numbers, { maxLength: 5000, size: 'max' }), (list) => {
      const wrong = kernel(Float64Array.from(list)).filter((value, i) => {
        const exact = plain(list[i]);
        return !(
          Math.abs(value - exact) <= Math.min(error * Math.abs(exact), kernel === normalCdfOfAll ? 1e-15 : Infinity)
        );
      });
      expect([...wrong]).toEqual([]);
    });
    const long = normals(70_001, 1).map(Math.abs);
    expect(
      gap(
        kernel(long.slice()),
        long.map((x) => plain(x)),
      ),
    ).toBeLessThan(1e-12);
    const special = [...SPECIAL, 0, ...edges];
    expect([...kernel(Float64Array.from(special))]).toEqual(special.map((x) => plain(x)));
  },
);

const input = (start, slope) => fc.record({ column: upTo(2, 0), exponential: fc.boolean(), start, slope });
const options = fc.record({
  side: fc.constantFrom(1, -1),
  size: between(-1, 1),
  strike: between(-3, 3).map((x) => 100 * Math.exp(x)),
  expiry: fc.oneof(between(0, 30), fc.constantFrom(0, 1e-4)),
  scale: between(0.5, 1.5),
  spot: input(fc.constant(100), fc.constant(100)),
  volatility: input(between(0, 1), fc.constantFrom(0, 0, 0.5)),
  rate: input(between(-0.02, 0.1), fc.constantFrom(0, 0, 0.01)),
});

test('options are priced as by the plain formula, past zero prices and volatilities, and whatever rows lie beside them', async () => {
  await check(
    150,
    fc.array(options, { maxLength: 7 }),
    upTo(131),
    fc.constantFrom(0, 0.01, 0.6),
    fc.nat(),
    (book, rows, size, seed) => {
      const pricer = new OptionPricer(book, 3);
      const moves = normals(3 * rows, seed).map((value) => size * value);
      const profits = pricer.profits(moves);
      const totals = pricer.totals(moves);
      const errors = profits.map((profit, at) => {
        const option = book[at % book.length];
        const own = row(moves, 3, Math.floor(at / book.length));
        const plain = plainOption(option, own) - plainOption(option, [0, 0, 0]);
        return Math.abs(profit - plain) / (100 + option.strike);
      });
      expect(Math.max(0, ...errors)).toBeLessThan(1e-13);
      expect(
        gap(
          totals,
          totals.map((_, t) => sum(row(profits, book.length, t))),
        ),
      ).toBe(0);
      expect(
        gap(
          totals,
          totals.map((_, t) => pricer.totals(row(moves, 3, t))[0]),
        ),
      ).toBe(0);
      if (size === 0) expect(sum(totals.map(Math.abs))).toBe(0);
    },
  );
});

test('an option matches Hull’s example, over more rows than a block, and a move that is no number gives none', () => {
  const fixed = (start) => ({ column: 0, exponential: false, start, slope: 0 });
  const call = {
    side: 1,
    size: 1,
    strike: 40,
    expiry: 0.5,
    scale: 1,
    spot: { ...fixed(42), slope: 42 },
    volatility: fixed(0.2),
    rate: fixed(0.1),
  };
  const pricer = new OptionPricer([call, { ...call, side: -1, size: -1 }], 1);
  expect([...pricer.values]).toEqual([expect.closeTo(4.76, 2), expect.closeTo(-0.81, 2)]);
  // By put–call parity the pair gains what the share does.
  const moves = normals(300_001, 1).map((value) => value / 10);
  expect(
    gap(
      pricer.totals(moves),
      moves.map((move) => 42 * move),
    ),
  ).toBeLessThan(1e-12);
  expect([...pricer.totals(Float64Array.of(NaN, 0, Infinity))].map(Number.isFinite)).toEqual([false, true, false]);
});

test('a copula’s draws continue the plain random streams, within the tables and beyond', async () => {
  await check(25, upTo(23), fc.option(between(2.05, 30)), upTo(5), fc.nat(), (size, nu, count, seed) => {
    const lower = normals(size * size, seed).map((value, at) => (at % size > at / size ? 0 : value / 2));
    // A table holds a straight line exactly. The map beyond is another, so that the two can be told apart.
    const margins = Array.from({ length: size }, (_, i) => ({
      values: Float64Array.from({ length: 17 }, (_, k) => i + k / 4 - 2),
      map: (x) => 3 * x - i,
    }));
    const plain = Array.from({ length: count }, (_, b) => [...plainLatents(lower, nu, seed, 7 + b)]).flat();
    const expected = plain.map((x, at) => (Math.abs(x) < 2 ? (at % size) + x : 3 * x - (at % size)));
    expect(gap(drawBatches({ lower, nu, reach: 2, cellsPerUnit: 4, margins }, seed, 7, count), expected)).toBeLessThan(
      1e-10,
    );
  });
});

test('a softmax sweep gives the plain sums, with empty groups and odds far apart', async () => {
  await check(
    40,
    upTo(500),
    upTo(5),
    upTo(12),
    upTo(9),
    fc.constantFrom(1, 300),
    fc.nat(),
    (rows, width, classes, groups, size, seed) => {
      const [x, slopes, offsets] = [rows * width, classes * width, classes * groups].map((length, k) =>
        normals(length, seed + k),
      );
      const groupOf = Uint8Array.from(normals(rows, seed + 3), (z) => Math.floor(z * z) % groups);
      const steep = slopes.map((slope) => size * slope);
      const softmax = new Softmax(x, groupOf, classes, groups);
      const plain = plainSoftmax(x, groupOf, steep, offsets);
      expect(softmax.sweep(steep, offsets) / size).toBeCloseTo(plain.logs / size, 9);
      expect(gap(softmax.sums, plain.sums) + gap(softmax.tallies, plain.tallies)).toBeLessThan(1e-10);
    },
  );
});

test('Kendall’s τ is the count over all pairs, with any ties', async () => {
  await check(
    40,
    fc.oneof(upTo(700, 20), fc.constantFrom(64, 512, 513, 4097)),
    fc.constantFrom(1, 10, 1e9),
    fc.nat(),
    (n, fineness, seed) => {
      const x = normals(n, seed).map((value) => Math.round(fineness * value));
      const y = normals(n, seed + 1).map((value, t) => Math.round(fineness * value + x[t]));
      expect(kendallTau(rank(x), rank(y))).toBeCloseTo(plainTau(x, y), 13);
    },
  );
});

test('series too long to hold together give the τ of each pair', () => {
  const rankings = [1, 2].map((seed) => rank(normals(1_050_000, seed)));
  const tau = kendallTau(...rankings);
  expect(Math.abs(tau)).toBeLessThan(0.003);
  expect([...kendallTaus([...rankings, rankings[0]])]).toEqual([1, tau, 1, tau, 1, tau, 1, tau, 1]);
});

test('every kernel gives the same bits on one thread and on three', () => {
  const script = fileURLToPath(new URL('on-threads.ts', import.meta.url));
  const [alone, shared] = ['0', '2'].map((helpers) =>
    JSON.parse(execFileSync(process.execPath, [script, helpers], { encoding: 'utf8' })),
  );
  expect(shared).toEqual({ ...alone, workers: 2 });
  expect(alone.hashes).toHaveLength(1);
});
