import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listedDebtFaults } from '../../core/books/networks/listed-debts.ts';
import { analyse } from '../support/analyse.ts';

const run = async (banks, kind, settings) =>
  (await analyse({ data: [], book: { kind: 'interbank', banks } }, kind, settings)).result;
const total = (values) => values.reduce((a, b) => a + b, 0);

/** Banks with positive capital, whose debts run in cycles. */
const systems = fc.integer({ min: 2, max: 7 }).chain((n) => {
  const row = (max) => fc.array(fc.integer({ min: 0, max }), { minLength: n, maxLength: n });
  return fc.tuple(fc.array(row(20), { minLength: n, maxLength: n }), row(40)).map(([given, spare]) => {
    const owes = given.map((own, i) => own.map((size, j) => (i === j || size < 8 ? 0 : size)));
    const capital = spare.map((size) => size + 0.37);
    const banks = owes.map((own, i) => ({
      name: `b${i}`,
      assets: 200,
      externalDebt: 200 + total(owes.map((other) => other[i])) - total(own) - capital[i],
      owes: Object.fromEntries(own.flatMap((size, j) => (size ? [[`b${j}`, size]] : []))),
    }));
    return { owes, capital, banks };
  });
});

/** The papers' own iterations, on dense matrices. */
const ITERATIONS = {
  'debt-rank'({ owes, capital }, k) {
    let h = capital.map((_, i) => Number(i === k));
    for (let step = 0; step < 3000; step++)
      h = h.map((_, i) => Math.min(1, Number(i === k) + total(h.map((hj, j) => (owes[j][i] / capital[i]) * hj))));
    return h;
  },
  clearing({ owes, capital, banks }, k) {
    const debts = banks.map(({ externalDebt }, i) => externalDebt + total(owes[i]));
    let paid = debts.map(() => 1);
    for (let step = 0; step < 300; step++)
      paid = debts.map((debt, i) =>
        Math.min(1, ((i === k ? 0 : 200) + total(paid.map((p, j) => p * owes[j][i]))) / debt),
      );
    return capital.map((own, i) => Math.min(1, total(paid.map((p, j) => (1 - p) * owes[j][i])) / own));
  },
};

describe('failures', () => {
  test.each(Object.keys(ITERATIONS))('%s agrees with the plain iteration', (method) =>
    fc.assert(
      fc.asyncProperty(systems, async (system) => {
        const { banks } = await run(system.banks, 'failures', { method });
        const lost = banks.map((_, k) => ITERATIONS[method](system, k).with(k, 0));
        banks.forEach((bank, k) => {
          expect(bank.loss).toBeCloseTo(total(lost[k].map((h, i) => h * system.capital[i])), 6);
          expect(bank.defaults).toBe(lost[k].filter((h) => h === 1).length);
          expect(bank.meanLost).toBeCloseTo(total(lost.map((h) => h[k])) / (banks.length - 1), 8);
          expect(bank.felledBy).toBe(lost.filter((h) => h[k] === 1).length);
        });
      }),
      { numRuns: 15, seed: 1 },
    ),
  );

  test('a bank without capital is named', async () => {
    const banks = [
      { name: 'Sound', assets: 10, externalDebt: 5 },
      { name: 'Hollow', assets: 10, externalDebt: 8, owes: { Sound: 2 } },
    ];
    await expect(run(banks, 'failures')).rejects.toThrow(/"Hollow" has none/);
  });
});

describe('fire sales', () => {
  // Leverage is 9 and 4. Half of B's assets follow no factor.
  const banks = [
    { name: 'A', assets: 100, externalDebt: 90, exposures: { X: 60, Y: 40 } },
    { name: 'B', assets: 200, externalDebt: 160, exposures: { Y: 100 } },
  ];
  const settings = { shocks: { X: '-5%' }, impact: { X: 0.001, Y: 0.002 } };

  test('one round, by hand', async () => {
    // A loses 3 and sells 27: 16.2 of X, which falls 1.62%, and 10.8 of Y, which falls 2.16%.
    const result = await run(banks, 'fire-sales', settings);
    expect(result.directLoss).toBeCloseTo(3, 12);
    expect(result.banks.map(({ sold }) => sold)).toEqual([expect.closeTo(27, 10), 0]);
    expect(result.banks.map((bank) => bank.spilloverLoss)).toEqual(
      [0.972 + 0.864, 2.16].map((x) => expect.closeTo(x, 10)),
    );
    expect(result.assets.map((one) => one.spilloverLoss)).toEqual([0.972, 3.024].map((x) => expect.closeTo(x, 10)));
  });

  test('a second round sells for the first spillover, from what is left', async () => {
    const x = 60 - 16.2 / 0.95;
    const y = 40 - 10.8;
    const soldX = (9 * 1.836 * x) / (x + y);
    const soldY = (9 * 1.836 * y) / (x + y) + (4 * 2.16) / 2;
    const { rounds } = await run(banks, 'fire-sales', { ...settings, rounds: 2 });
    expect(rounds[1].sold).toBeCloseTo(9 * 1.836 + 4 * 2.16, 10);
    expect(rounds[1].spilloverLoss).toBeCloseTo(x * 0.001 * soldX + (y + 100) * 0.002 * soldY, 10);
  });

  test('leverage is capped, a gain sells nothing, and depth is the impact of the assets not named', async () => {
    expect((await run(banks, 'fire-sales', { ...settings, maxLeverage: 5 })).sold).toBeCloseTo(15, 10);
    expect((await run(banks, 'fire-sales', { ...settings, shocks: { X: 0.1 } })).sold).toBe(0);
    const byDepth = await run(banks, 'fire-sales', { ...settings, impact: { X: 0.001 }, depth: 5 });
    expect(byDepth.spilloverLoss).toBeCloseTo(3.996, 10);
  });

  test('no more is lost than was held, and banks, assets and rounds add up alike', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: -100, max: 0 }), fc.integer({ min: 1, max: 100 }), async (shock, depth) => {
        const result = await run(banks, 'fire-sales', { shocks: { X: shock / 100 }, depth: depth / 10, rounds: 6 });
        expect(result.directLoss + result.spilloverLoss).toBeLessThanOrEqual(200 + 1e-9);
        for (const parts of [result.assets, result.rounds, result.holdings])
          expect(total(parts.map((one) => one.spilloverLoss))).toBeCloseTo(result.spilloverLoss, 9);
      }),
      { numRuns: 30, seed: 2 },
    ));

  test('an impact on an asset that nobody holds is refused', () =>
    expect(run(banks, 'fire-sales', { impact: { Z: 1 } })).rejects.toThrow('"Z"'));
});

test('typed debts are checked row by row, and shares by debtor', () => {
  const faults = (rows, shares = false) => {
    const debts = rows.map(([debtor, creditor, amount]) => ({ debtor, creditor, amount }));
    const found = listedDebtFaults(debts, new Set(['Ash', 'Elm', 'Oak']), shares);
    return debts.map((debt) => found.get(debt)?.join(': '));
  };
  expect(
    faults([
      ['Ash', 'Elm', 1],
      ['Ash', 'Elm', 2],
      ['Ash', 'Ash', 1],
      ['Elm', 'Oka', 1],
      ['Oak', 'Ash', -1],
      [undefined, 'Ash', 1],
    ]),
  ).toEqual([
    undefined,
    ...[/^creditor.*twice/, /^creditor.*itself/, /^creditor.*"Oak"\?/, /^amount/, /^debtor/].map((text) =>
      expect.stringMatching(text),
    ),
  ]);
  const short = expect.stringContaining('sum to 0.9');
  expect(
    faults(
      [
        ['Ash', 'Elm', 0.5],
        ['Ash', 'Oak', 0.4],
        ['Elm', 'Oak', 1],
      ],
      true,
    ),
  ).toEqual([short, short, undefined]);
});

test('DebtRank warns where every failure takes the whole system', async () => {
  const ring = (capital) =>
    [0, 1, 2].map((i) => ({
      name: `b${i}`,
      assets: 100,
      externalDebt: 100 - capital,
      owes: { [`b${(i + 1) % 3}`]: 10 },
    }));
  const warningsAt = async (capital) =>
    (
      await analyse({ data: [], book: { kind: 'interbank', banks: ring(capital) } }, 'failures', {
        method: 'debt-rank',
      })
    ).warnings.join();
  expect(await warningsAt(5)).toContain('3 of the 3 failures bring down every other bank');
  expect(await warningsAt(50)).toBe('');
});
