import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { bookSchema } from '../../core/books/book.ts';
import { cascadeOf } from '../../core/books/networks/cascade.ts';
import { Random } from '../../core/numerics/random.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { parse } from '../../core/schema.ts';

const settle = (book, move = 0) =>
  cascadeOf(parse(bookSchema, book), [{ name: 'F', move: 'given' }], Float64Array.of(move));
const paid = (book) => settle(book).members.map((member) => member.paid);
const near = (actual, expected, digits = 8) => expect(actual).toEqual(expected.map((x) => expect.closeTo(x, digits)));
const interbank = (banks, recovery) => ({ kind: 'interbank', banks, recovery });

function randomBanks(seed, size, creditors = 3) {
  const random = new Random(seed);
  const some = (chance, scale) => (random.uniform() < chance ? scale * random.uniform() : 0);
  const names = Array.from({ length: size }, (_, i) => `B${i}`);
  const outside = random.uniform();
  return names.map((name) => ({
    name,
    assets: some(0.6, 1),
    externalDebt: some(outside, 3),
    owes: Object.fromEntries(
      names.filter((other) => other !== name).map((other) => [other, some(creditors / size, 2)]),
    ),
  }));
}
const owedBy = (bank) => bank.externalDebt + sum(Object.values(bank.owes));
const receipts = (banks, payments) =>
  banks.map(({ name }) =>
    sum(banks.map((bank, j) => (bank.owes[name] ? (bank.owes[name] * payments[j]) / owedBy(bank) : 0))),
  );
const networks = fc.tuple(fc.nat(), fc.integer({ min: 2, max: 12 })).map(([seed, size]) => randomBanks(seed, size));
const recoveries = fc.constantFrom(undefined, { external: 0.5, interbank: 0.7 }, { external: 0.3, interbank: 1 });

test('three banks pay the published amounts, with and without default costs', () => {
  const banks = [0.5, 0.625, 0.75].map((assets, i) => ({
    name: 'ABC'[i],
    assets,
    externalDebt: i ? 0.5 : 1.5,
    owes: Object.fromEntries([...'ABC'].filter((_, j) => j !== i).map((name) => [name, 0.5])),
  }));
  near(paid(interbank(banks)), [165 / 112, 159 / 112, 1.5], 12);
  near(paid(interbank(banks, { external: 0.5, interbank: 0.7 })), [0.50201996, 0.51470494, 0.56538061]);
  const { members } = settle(interbank(banks));
  expect(members.map(({ round }) => round)).toEqual([1, 2, null]);
  near(
    members.map(({ own }) => own),
    [1, 0, 0],
  );
  near(
    members.map(({ contagion }) => contagion),
    [3 / 112, 9 / 112, 0],
  );
});

test('clearing conserves money: outside assets end as equity or with outside creditors', async () => {
  await fc.assert(
    fc.property(networks, (banks) => {
      const payments = paid(interbank(banks));
      const equity = receipts(banks, payments).map((received, i) => banks[i].assets + received - payments[i]);
      const outside = banks.map((bank, i) => bank.externalDebt && (payments[i] * bank.externalDebt) / owedBy(bank));
      expect(sum(equity) + sum(outside)).toBeCloseTo(sum(banks.map(({ assets }) => assets)), 9);
      equity.forEach((left, i) => {
        expect(left).toBeGreaterThan(-1e-9);
        expect(Math.min(left, owedBy(banks[i]) - payments[i])).toBeLessThan(1e-9);
      });
    }),
  );
});

test('clearing is monotone in resources and ignores the order of banks', async () => {
  await fc.assert(
    fc.property(networks, recoveries, (banks, recovery) => {
      const before = paid(interbank(banks, recovery));
      near(paid(interbank(banks.toReversed(), recovery)).reverse(), before);
      const richer = paid(interbank(banks.with(0, { ...banks[0], assets: banks[0].assets + 0.3 }), recovery));
      richer.forEach((payment, i) => expect(payment).toBeGreaterThan(before[i] - 1e-9));
    }),
  );
});

test.each([
  [7, 7],
  [40, 3],
  [30, 20],
  [110, 3],
])('%i banks with %i creditors each agree with plain iteration down from full payment', (size, creditors) => {
  const banks = randomBanks(size, size, creditors).map((bank) => ({ ...bank, externalDebt: bank.externalDebt + 0.5 }));
  let payments = banks.map(owedBy);
  for (let step = 0; step < 100; step++) {
    payments = receipts(banks, payments).map((received, i) =>
      banks[i].assets + received >= owedBy(banks[i]) ? owedBy(banks[i]) : 0.9 * banks[i].assets + 0.8 * received,
    );
  }
  near(paid(interbank(banks, { external: 0.9, interbank: 0.8 })), payments);
});

test.each([3, 300])('a ring of %i banks with no resources passes on its smallest debt', (size) => {
  const banks = Array.from({ length: size }, (_, i) => ({
    name: `B${i}`,
    retention: 0,
    resources: 0,
    exposures: { F: 0.7 + ((i * 7) % size) / 3 },
    owes: { [`B${(i + 1) % size}`]: 1 },
  }));
  near(
    settle({ kind: 'clearing', banks }, 1).members.map((member) => member.paid),
    banks.map(() => 0.7),
  );
});

test('an agent loses its claims beyond its capital', () => {
  const agents = [1, 9].map((capital) => ({ name: `A${capital}`, capital, exposures: { F: 2 } }));
  expect(settle({ kind: 'reinsurance', agents }, 3)).toMatchObject({ loss: 5, contagion: 0, rounds: [[5, 0]] });
});

test.each([
  [{ owes: { B: 0.9 } }, /"A" owes sum to 0.9/],
  [{ owes: { A: 1 } }, /"A" owes itself/],
  [{ owes: { Z: 1 } }, /"Z", which is not a bank/],
  [{ resources: -1 }, /cannot be negative/],
  [{ name: 'B' }, /"B" is used twice/],
])('bad input is named: %j', (change, message) => {
  const bank = { retention: 0, resources: 0 };
  expect(() =>
    settle({
      kind: 'clearing',
      banks: [
        { ...bank, name: 'A', ...change },
        { ...bank, name: 'B' },
      ],
    }),
  ).toThrow(message);
});
