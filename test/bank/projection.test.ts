// A bank's projection against arithmetic, NumPy, published values and the accounting identities.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeSettings } from '../../core/analyses/describe.ts';
import { isoToDay } from '../../core/market/calendar.ts';
import {
  defaultRate,
  PUBLISHED_RATES,
  REFERENCE_PATH,
  supervisoryRates,
} from '../../core/methods/capital/credit-losses.ts';
import { designPoint } from '../../core/methods/capital/likeliest-path.ts';
import { fitLossRegression } from '../../core/methods/capital/loss-regression.ts';
import { normalQuantile } from '../../core/numerics/distributions.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { chartToSvg } from '../../core/present/echarts.ts';
import { present } from '../../core/present/index.ts';
import { communityBank } from '../../examples/community-bank.ts';
import { analyse } from '../support/analyse.ts';

const rate = (years) => ({
  factor: { name: `${years}Y`, kind: 'rate', move: 'absolute', unit: 'percent', currency: 'USD', tenor: years },
  values: Float64Array.of(4),
});
const data = { name: 'Curve', days: Int32Array.of(isoToDay('2025-06-30')), series: [rate(1), rate(10)] };
const loans = {
  name: 'Loans',
  type: 'bond',
  notional: 1000,
  coupon: 0.06,
  maturity: 10,
  frequency: 4,
  segment: 'Book',
  riskWeight: 1,
};
const deposits = { name: 'Deposits', type: 'deposit', balance: -900, rate: 0.02, core: 0 };
const FIGURES = { cet1: 100, expenses: 20, taxRate: 0.25, segments: { Book: { rates: [0] } } };
const subjectOf = (positions, bank = {}) => ({
  data,
  book: {
    kind: 'portfolio',
    currency: 'USD',
    curves: { USD: { quote: 'zero', points: { '1Y': 1, '10Y': 10 } } },
    positions,
    bank: bank && { ...FIGURES, ...bank },
  },
});
const ratesBy = (bp) => ({ rules: [{ where: { kind: 'rate' }, shock: `${bp < 0 ? '' : '+'}${bp}bp` }] });
const pathOf = (periods, more = {}) => ({ name: 'Path', path: periods, ...more });
const STILL = pathOf(new Array(9).fill(ratesBy(0)));
const project = (positions, bank, scenario = STILL, settings = {}) =>
  analyse(subjectOf(positions, bank), 'projection', { scenario, ...settings });
const column = ({ result }, key) => result.periods.map((period) => Number(period[key].toFixed(9)));
const codesOf = ({ caveats }) => caveats.map(({ code }) => code);

describe('net interest income', () => {
  test('overnight deposits take each quarter’s own rate, and stop at zero', async () => {
    const outcome = await project([loans, deposits], {}, pathOf([ratesBy(100), ratesBy(-100), ratesBy(-300)]));
    expect(column(outcome, 'netInterestIncome')).toEqual([15 - 6.75, 15 - 2.25, 15]);
  });

  test('what matures is replaced at that quarter’s curve, and again at the end of its term', async () => {
    const short = { ...loans, maturity: 0.5 };
    const outcome = await project([short, deposits], {}, pathOf([100, 200, 300, 400, 0, 0].map(ratesBy)));
    expect(column(outcome, 'interestIncome')).toEqual([15, 15, 20, 20, 25, 25]);
  });

  test('a floater resets to the curve plus its margin, and a swap turns fixed income into floating', async () => {
    const up = pathOf(new Array(3).fill(ratesBy(100)));
    expect(
      column(await project([{ ...loans, floating: { margin: 0.01 } }, deposits], {}, up), 'interestIncome'),
    ).toEqual([15, 15, 15]);
    const swap = {
      name: 'Swap',
      type: 'swap',
      notional: 1000,
      receive: 'floating',
      rate: 0.04,
      maturity: 10,
      frequency: 4,
    };
    expect(column(await project([loans, deposits, swap], {}, up), 'interestIncome')).toEqual([15, 17.5, 17.5]);
  });

  test('a loan tape is funded overnight, if the bank says so', async () => {
    await expect(project([loans])).rejects.toMatchObject({ code: 'unbalanced', where: 'book.bank' });
    expect(column(await project([loans], { fundingRate: 0.02 }), 'interestExpense')[0]).toBe(4.5);
  });
});

describe('capital', () => {
  const rates = [0.04, 0.08, 0.12, 0.04];
  const bank = { allowance: 10, cet1: 90, segments: { Book: { rates } } };

  test('the allowance covers the next four quarters, and a loss earns no tax credit', async () => {
    const outcome = await project([loans, deposits], bank, STILL, { periods: 5 });
    expect(column(outcome, 'allowance')).toEqual([70, 60, 40, 40, 40]);
    expect(column(outcome, 'provision')).toEqual([70, 10, 10, 10, 10]);
    expect(column(outcome, 'cet1')).toEqual([25.5, 21, 16.5, 12, 7.5]);
    expect(outcome.result).toMatchObject({
      minRatio: expect.closeTo(0.0075, 12),
      stressCapitalBuffer: expect.closeTo(0.0825, 12),
      baseline: null,
    });
    expect(outcome.result.segments[0].lossRate).toBeCloseTo(0.08, 12);
  });

  test('the Fed’s way spreads the opening gap over nine quarters, and ends in the same place', async () => {
    const [atOnce, spread] = await Promise.all(
      ['at-once', 'nine-quarters'].map((allowance) =>
        project([loans, deposits], { ...bank, taxRate: 0 }, STILL, { allowance }),
      ),
    );
    expect(column(spread, 'provision')[0]).toBeCloseTo(70 - (60 * 8) / 9, 8);
    expect(column(spread, 'cet1')[8]).toBeCloseTo(column(atOnce, 'cet1')[8], 8);
  });

  test('a change in fair value goes through income or straight to capital, as its accounting says', async () => {
    const bill = { name: 'Treasury strip', type: 'bond', notional: 100, coupon: 0, maturity: 5 };
    const fall = 100 * (1.025 ** -10 - 1.02 ** -10);
    const at = async (accounting) =>
      (
        await project(
          [{ ...loans, notional: 900 }, { ...bill, accounting }, deposits],
          {},
          pathOf([ratesBy(100), ratesBy(0)]),
        )
      ).result.periods;
    const [oci, income, cost] = await Promise.all(['fair-value-oci', 'fair-value', 'amortised-cost'].map(at));
    expect(oci.map((period) => period.otherComprehensiveIncome)).toEqual([
      expect.closeTo(fall, 9),
      expect.closeTo(-fall, 9),
    ]);
    expect(oci[0].cet1 - cost[0].cet1).toBeCloseTo(fall, 9);
    expect(income[0].incomeBeforeTax - cost[0].incomeBeforeTax).toBeCloseTo(fall, 9);
  });

  test('a yearly path is the sum of its quarters', async () => {
    const yearly = await project(
      [loans, deposits],
      { segments: { Book: { rates: [0.01, 0.03] } } },
      pathOf([ratesBy(100), ratesBy(100)], { frequency: 'yearly' }),
    );
    expect(column(yearly, 'chargeOffs')).toEqual([10, 30]);
    // The first year's rates are 25, 50, 75 and 100 bp higher.
    expect(column(yearly, 'interestExpense')).toEqual([18 + 5.625, 27]);
  });

  test('the accounting identities hold in every period', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: -300, max: 400 }), { minLength: 9, maxLength: 13 }),
        fc.array(fc.double({ min: 0, max: 0.2, noNaN: true }), { minLength: 1, maxLength: 13 }),
        fc.constantFrom('at-once', 'nine-quarters'),
        async (moves, lossRates, allowance) => {
          const bond = { name: 'Treasury', type: 'bond', coupon: 0.03, maturity: 4, notional: 50 };
          const positions = [
            { ...loans, notional: 900, repayment: 'annuity' },
            { ...bond, accounting: 'fair-value' },
            { ...bond, name: 'Gilt', accounting: 'fair-value-oci' },
            { ...deposits, core: 0.6, life: 2 },
          ];
          const { result } = await project(
            positions,
            { allowance: 8, otherIncome: 6, dividends: 4, segments: { Book: { rates: lossRates } } },
            pathOf(moves.map(ratesBy)),
            { allowance, payDividends: true },
          );
          result.periods.forEach((now, p) => {
            const before = result.periods[p - 1] ?? result.opening;
            expect(now.allowance).toBeCloseTo(before.allowance + now.provision - now.chargeOffs, 9);
            expect(now.netIncome).toBeCloseTo(
              now.interestIncome - now.interestExpense + 1.5 - 5 - now.provision + now.fairValueChange - now.tax,
              9,
            );
            expect(now.tax).toBeCloseTo(Math.max(0, (now.netIncome + now.tax) / 4), 9);
            expect(now.cet1).toBeCloseTo(before.cet1 + now.netIncome + now.otherComprehensiveIncome - 1, 9);
            expect(now.ratio).toBeCloseTo(now.cet1 / 900, 12);
          });
          const { bridge, opening } = result;
          expect(
            (opening.cet1 + bridge.netIncome + bridge.otherComprehensiveIncome - bridge.dividends) / 900,
          ).toBeCloseTo(result.minRatio, 12);
        },
      ),
      { numRuns: 15, seed: 1 },
    ));
});

describe('loss models', () => {
  const recession = pathOf(
    REFERENCE_PATH.unemployment.map((rise) => ({ shocks: { Unemployment: `+${Math.round(100 * rise)}bp` } })),
  );

  test('Vasicek’s default rate at a PD of 2% and a correlation of 0.12', () => {
    expect([-2, 0].map((z) => defaultRate(normalQuantile(0.02), 0.12, z).toFixed(4))).toEqual(['0.0734', '0.0143']);
  });

  test('loans with a PD and an LGD lose their stressed default rate times that', async () => {
    const outcome = await project(
      [{ ...loans, pd: 0.02, lgd: 0.5 }, deposits],
      { segments: {} },
      pathOf([{ shocks: { Unemployment: `+${200 / 0.58}bp` } }]),
    );
    expect(outcome.result.periods[0].chargeOffs).toBeCloseTo((1000 * 0.5 * 0.0734) / 4, 1);
  });

  test.each(Object.keys(PUBLISHED_RATES))('on the Fed’s own path, %s loans lose the published rate', (type) => {
    expect(sum(supervisoryRates(type)(REFERENCE_PATH)) / 4).toBeCloseTo(PUBLISHED_RATES[type].lossRate, 10);
  });

  test('a segment takes the published rate by its name, and one with no model is a caveat on the headline', async () => {
    const cards = { ...loans, name: 'Credit cards', notional: 400, segment: undefined };
    const outcome = await project([cards, { ...loans, notional: 600 }, deposits], { segments: {} }, recession);
    expect(outcome.result.segments).toMatchObject([
      { name: 'Credit cards', lossRate: expect.closeTo(0.176, 6) },
      { model: 'none' },
    ]);
    expect(outcome.caveats).toContainEqual(
      expect.objectContaining({ code: 'no-loss-model', severity: 'high', share: 0.6 }),
    );
    expect(present(outcome).headline).toMatch(/before any credit losses on \$600 of loans/);
  });

  test('a path that leaves the economy alone says so', async () => {
    expect(codesOf(await project([loans, deposits], { segments: { Book: { supervisory: 'commercial' } } }))).toEqual([
      'driver-not-shocked',
    ]);
  });

  test('a regression agrees with NumPy', () => {
    const driver = (q) => Math.sin(q * 1.3);
    const series = (q) => 2 + Math.sin(q * 0.4) + 0.3 * driver(q) + 0.2 * Math.cos(q * 2.9);
    const fit = fitLossRegression(
      series,
      (q) => [driver(q)],
      Array.from({ length: 40 }, (_, q) => q + 1),
    );
    expect(
      [fit.intercept, fit.persistence, ...fit.coefficients, ...fit.standardErrors, fit.rSquared].map((value) =>
        Number(value.toFixed(6)),
      ),
    ).toEqual([0.434571, 0.788325, 0.220188, 0.092891, 0.094927, 0.683008]);
  });
});

describe('the example bank', async () => {
  const { book, analyses } = communityBank.study;
  const { id: _id, kind: _kind, ...settings } = analyses.at(-1);
  const subject = { data: communityBank.data(), book };
  const outcome = await analyse(subject, 'projection', settings);
  const { result } = outcome;

  test('its regression finds the coefficients that made its synthetic history, and foresees 2008', () => {
    const { terms, crisis } = result.segments.find(({ model }) => model === 'regression').regression;
    expect(Math.abs(terms[0].coefficient - 0.86)).toBeLessThan(3 * terms[0].standardError);
    expect(Math.abs(terms[1].coefficient - 0.011)).toBeLessThan(3 * terms[1].standardError);
    expect(crisis.projected / crisis.actual).toBeCloseTo(1, 0.7);
  });

  test.each(['scaled', 'likeliest'])('its %s path, once saved, takes CET1 to the target', async (key) => {
    const again = await analyse(subject, 'projection', { scenario: { name: 'Saved', ...result[key].recipe } });
    expect(again.result.minRatio).toBeCloseTo(0.07, 5);
  });

  test('a driver with the wrong sign is a caveat', async () => {
    const segments = {
      'Credit cards': { series: 'Card charge-off rate', drivers: [{ factor: 'House price index', as: 'change' }] },
    };
    const upsideDown = subject.data.map((set) => ({
      ...set,
      series: set.series.map((one) =>
        one.factor.name === 'House price index' ? { ...one, values: one.values.map((level) => 1e4 / level) } : one,
      ),
    }));
    const codesOn = async (own) =>
      codesOf(
        await analyse({ data: own, book: { ...book, bank: { ...book.bank, segments } } }, 'projection', {
          scenario: settings.scenario,
        }),
      );
    expect(await codesOn(subject.data)).not.toContain('wrong-sign');
    expect(await codesOn(upsideDown)).toContain('wrong-sign');
  });

  test('its path is described by name, since a workbook’s cell cannot hold every shock', () => {
    expect(describeSettings(outcome)).toContainEqual(['Scenario', 'Deep recession, a path of 13 periods']);
  });

  test('rules reach its economic series when a study has brought them into use', async () => {
    const untagged = subject.data.map((set) => ({
      ...set,
      series: set.series.map(({ factor, values }) => ({ factor: { ...factor, tags: undefined }, values })),
    }));
    const history = { factors: ['Unemployment rate', 'House price index'] };
    const again = await analyse({ data: untagged, book, history }, 'projection', { scenario: settings.scenario });
    expect(again.result.minRatio).toBeCloseTo(result.minRatio, 12);
  });

  test('it is presented whole', async () => {
    for (const shown of [outcome, await analyse(subject, 'balance-sheet')].map((one) =>
      present(JSON.parse(JSON.stringify(one))),
    )) {
      const words = [
        JSON.stringify([shown.headline, shown.figures, shown.tables]),
        ...shown.charts.map((chart) => chartToSvg(chart, 600).replace(/<[^>]*>/g, ' ')),
      ];
      expect(words.filter((text) => /NaN|undefined|Infinity/.test(text))).toEqual([]);
    }
  });
});

test('the design point of a plane is the foot of the perpendicular', () => {
  const { shocks, distance } = designPoint(([x, y]) => 10 - 3 * x - 4 * y, [Float64Array.of(1, 0)]);
  expect([distance, ...shocks]).toEqual([2, 1.2, 1.6].map((value) => expect.closeTo(value, 6)));
});

test.each([
  ['a path that is too short', {}, { periods: 13 }, 'path-too-short'],
  ['a monthly path', {}, { scenario: { ...STILL, frequency: 'monthly' } }, 'bad-path'],
  ['a single step', {}, { scenario: { name: 'Step', ...ratesBy(100) } }, 'invalid'],
  ['a mistyped factor', {}, { scenario: pathOf([{ shocks: { Unemploymnet: '+100bp' } }]) }, 'unknown-factor'],
  ['a mistyped segment', { segments: { Books: { rates: [0.01] } } }, {}, 'unknown-segment'],
  ['two loss models', { segments: { Book: { rates: [0.01], pd: 0.01 } } }, {}, 'invalid'],
  ['capital in millions', { cet1: 0.0001, allowance: 700 }, {}, 'unbalanced'],
  ['no bank', null, {}, 'no-bank'],
])('%s is refused', async (_, bank, settings, code) => {
  const subject = subjectOf([loans, deposits], bank ?? undefined);
  if (!bank) delete subject.book.bank;
  await expect(async () => analyse(subject, 'projection', { scenario: STILL, ...settings })).rejects.toMatchObject({
    code,
  });
});

describe('the outlier tests', () => {
  const sight = {
    name: 'Current accounts',
    type: 'deposit',
    balance: -1000,
    rate: 0.03,
    category: 'retail-transactional',
  };
  /** The share of a year for which a core that runs off over 60 months has repriced. */
  const RUN_OFF = 66 / 12 / 60;

  test('income falls by the repricing gap times the shock, with the core that the shock calls for', async () => {
    const { result } = await analyse(subjectOf([loans, sight]), 'nii-outlier', { tier1: 100 });
    expect(result.up).toBeCloseTo(20 * (1 - 0.4846 + 0.4846 * RUN_OFF), 9);
    expect(result.down).toBeCloseTo(-20 * (1 - 0.9 + 0.9 * RUN_OFF), 9);
    expect(result).toMatchObject({ isOutlier: true, share: result.up / 100 });
  });

  test('deposit rates below zero are a caveat, unless they are floored', async () => {
    const subject = subjectOf([
      { ...loans, floating: { margin: 0.02 } },
      { ...deposits, rate: 0.005 },
    ]);
    const kept = await analyse(subject, 'nii-outlier', { tier1: 100 });
    const stopped = await analyse(subject, 'nii-outlier', { tier1: 100, depositFloor: true });
    expect([kept.result.down, stopped.result.down]).toEqual([15 - 18, 15 - 4.5].map((fall) => expect.closeTo(fall, 9)));
    expect([codesOf(kept), codesOf(stopped)]).toEqual([['negative-deposit-rates'], []]);
  });

  test('the gap slots a deposit as the Annex of Regulation 2024/857 does', async () => {
    const { result } = await analyse(subjectOf([loans, sight]), 'nii-outlier', { tier1: 100 });
    const shares = result.buckets.slice(0, 11).map(({ liabilities }) => Number((liabilities / 10).toFixed(2)));
    expect(shares).toEqual([30.77, 1.15, 2.31, 3.46, 3.46, 3.46, 6.92, 6.92, 13.85, 13.85, 13.85]);
    expect(result.buckets.find(({ assets }) => assets)).toMatchObject({ name: 'To 10Y', assets: 1000 });
  });

  test('economic value takes each shock’s own core and prepayment speed', async () => {
    const prepaying = { ...loans, prepayment: { cpr: 0.1 } };
    const valueOf = async (positions) => (await analyse(subjectOf(positions), 'valuation')).result.value;
    const lossesOf = async (positions) =>
      (await analyse(subjectOf(positions), 'irrbb-outlier', { tier1: 100 })).result.scenarios.map(
        ({ netLoss }) => netLoss,
      );
    const [up] = await lossesOf([{ ...prepaying, price: (await valueOf([prepaying])) / 10 }, sight]);
    // By hand: 8% a year prepays, 48.46% is core, and all is discounted at 200 bp more, compounded continuously.
    const discount = (years) => 1.02 ** (-2 * years) * Math.exp(-0.02 * years);
    let shocked = -515.4;
    for (let month = 1; month <= 60; month++)
      shocked -= (484.6 / 60) * (1 + ((61 - month) * 0.03) / 12) * discount(month / 12);
    for (let q = 1; q <= 40; q++)
      shocked += 1000 * (1.015 * 0.92 ** ((q - 1) / 4) - (q < 40 ? 0.92 ** (q / 4) : 0)) * discount(q / 4);
    expect(up).toBeCloseTo((await valueOf([prepaying, sight])) - shocked, 4);
  });
});

test('with time passing, a bond that is held to maturity earns its coupons whatever rates do', async () => {
  const bond = { name: 'Note', type: 'bond', notional: 100, coupon: 0.04, maturity: '2026-06-30', price: 100 };
  const { result } = await analyse(subjectOf([bond]), 'carry', { scenario: pathOf(new Array(4).fill(ratesBy(300))) });
  expect(result.periods[3]).toMatchObject({
    date: '2026-06-30',
    loss: expect.closeTo(-4, 9),
    income: expect.closeTo(4, 9),
    settled: ['Note'],
  });
  expect(result.periods[3].instantLoss).toBeCloseTo(100 - 2 / 1.035 - 102 / 1.035 ** 2, 1);
});
