import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { creditOf } from '../../core/methods/regulatory/solvency-classes.ts';
import { SOLVENCY_EDITIONS } from '../../core/methods/regulatory/solvency-constants.ts';
import { interestShock, spreadStress } from '../../core/methods/regulatory/solvency.ts';
import { read } from '../files/support.ts';
import { analyse } from '../support/analyse.ts';
import { levelsOf, portfolio, price, rate } from '../support/desk.ts';
import { hasShared, SHARED } from '../support/files.ts';

const shocked = (years, level) =>
  ['up', 'down'].map((way) => level + interestShock(SOLVENCY_EDITIONS['2015'], way, years, level));
const workbook = () => readFileSync(join(SHARED, 'data/regulators/eiopa_rfr_2022.xlsx'));

test('shocked rates are those that EIOPA published for the end of 2022', () => {
  expect(shocked(10, 0.03092)).toEqual([expect.closeTo(0.04391, 5), expect.closeTo(0.02133, 5)]);
  expect(shocked(1, -0.00102)).toEqual([expect.closeTo(0.00898, 5), -0.00102]);
});

test.skipIf(!hasShared)('so are all of them, for every country and maturity', () => {
  const { Sheets } = XLSX.read(workbook());
  const [base, up, down] = ['RFR_spot_no_VA', 'Spot_NO_VA_shock_UP', 'Spot_NO_VA_shock_DOWN'].map((name) =>
    XLSX.utils.sheet_to_json(Sheets[name], { header: 1, range: 'B11:BZ160' }),
  );
  const gaps = base.flatMap(([years, ...levels], r) =>
    levels.flatMap((level, c) =>
      typeof level === 'number' ? shocked(years, level).map((one, k) => Math.abs(one - [up, down][k][r][c + 1])) : [],
    ),
  );
  expect(gaps.length).toBeGreaterThan(2 * 150 * 40);
  // It rounds to five decimals.
  expect(Math.max(...gaps)).toBeLessThan(1.01e-5);
});

test.skipIf(!hasShared)('its workbook imports with no settings', async () => {
  const { columns } = await read(workbook());
  expect(columns[Object.keys(columns).find((name) => /EUR.* 10Y$/.test(name))]).toEqual([expect.closeTo(3.092, 9)]);
});

test.each([
  [0, 0.2, 0.009],
  [3, 5, 0.125],
  [3, 7, 0.155],
  [2, 12, 0.115],
  ['unrated', 22, 0.365],
  [6, 200, 1],
])('article 176 at step %s and a duration of %d', (step, duration, share) => {
  expect(spreadStress(step, duration)).toBeCloseTo(share, 12);
});

const insurer = (dv01, last = '2024-12-31') => ({
  data: levelsOf(
    {
      Ten: [rate('EUR', 10), [3, 3]],
      Shares: [price('equity', 'EUR'), [100, 100]],
      Funds: [price('equity', 'EUR'), [100, 100]],
      Offices: [price('property', 'EUR'), [100, 100]],
      EURUSD: [{ ...price('fx', 'USD'), pair: 'EURUSD' }, [1, 1]],
    },
    last,
  ),
  book: portfolio([
    { name: 'Gap', type: 'rate', factor: 'Ten', dv01 },
    { name: 'Shares', type: 'linear', factor: 'Shares', value: 1000 },
    { name: 'Funds', type: 'linear', factor: 'Funds', value: 500, tags: { solvency: 'Type 2' } },
    { name: 'Offices', type: 'linear', factor: 'Offices', value: 800 },
    { name: 'Dollars', type: 'cash', value: 400, currency: 'USD' },
  ]),
});

test.each([
  [2, 'up', 2 * 126, 0],
  [-2, 'down', 2 * 93, 0.5],
])('with a DV01 of %d, the total is the formula’s by hand', async (dv01, direction, interest, k) => {
  const { result } = await analyse(insurer(dv01), 'solvency', { symmetricAdjustment: 0.02 });
  const equity = Math.sqrt(410 ** 2 + 1.5 * 410 * 255 + 255 ** 2);
  const property = 200;
  const currency = 100;
  const crosses =
    k * interest * (equity + property) + 0.75 * equity * property + 0.25 * currency * (interest + equity + property);
  const total = Math.sqrt(interest ** 2 + equity ** 2 + property ** 2 + currency ** 2 + 2 * crosses);
  expect(result.direction).toBe(direction);
  for (const [key, value] of Object.entries({ interest, equity, property, currency, total }))
    expect(result[key], key).toBeCloseTo(value, 6);
});

test('from 30 January 2027 the new shocks apply, and are called unconfirmed', async () => {
  const [before, after] = await Promise.all(
    ['2027-01-29', '2027-01-30'].map((last) => analyse(insurer(1, last), 'solvency')),
  );
  expect([before.result.interest, after.result.interest]).toEqual([expect.closeTo(126, 6), expect.closeTo(195, 6)]);
  expect(JSON.stringify(after.result)).toContain('unconfirmed');
});

test('a class that does not exist is refused with the nearest', async () => {
  const subject = insurer(1);
  subject.book.positions[2].tags.solvency = 'stratgic';
  await expect(analyse(subject, 'solvency')).rejects.toThrow('"strategic"');
});

// Art. 180(3), for each year of a duration under five.
test.each([
  ['AA', 0],
  ['A', 0.011],
  ['BBB', 0.014],
  ['BB', 0.025],
  ['CCC', 0.045],
])('a state outside the EEA that is rated %s is charged %d', (rating, charge) => {
  const { step } = creditOf({ currency: 'USD', tags: { rating, sector: 'Government' } }, { name: 'Bond' });
  expect(step === null ? 0 : spreadStress(step, 1)).toBeCloseTo(charge, 12);
});

test('beyond 20 years, the shocks of 2027 move a 3% rate as published', () => {
  const inBp = (way) => [30, 40, 50].map((years) => 1e4 * interestShock(SOLVENCY_EDITIONS['2027'], way, years, 0.03));
  expect([...inBp('up'), ...inBp('down')]).toEqual(
    [129, 136, 136, -200, -201, -213].map((bp) => expect.closeTo(bp, 9)),
  );
});

test.each([
  ['MX', 'USD', 3],
  ['MEX', 'MXN', 2],
  ['ITA', 'EUR', null],
  ['Italy', 'USD', 3],
  ['PL', 'EUR', 3],
])('a BBB government of %s that borrows in %s takes step %s', (country, currency, step) => {
  const holding = { currency, tags: { sector: 'Government', rating: 'BBB', country } };
  expect(creditOf(holding, { name: 'Bond' }).step).toBe(step);
});

test('EIOPA’s volatility adjustment of 19 bp is added after the shock', async () => {
  const subject = {
    data: levelsOf({ Ten: [rate('EUR', 10), [3.282, 3.282]] }),
    book: portfolio([{ name: 'Note', type: 'rate', factor: 'Ten', dv01: 1 }]),
  };
  const { result } = await analyse(subject, 'solvency', { volatilityAdjustment: [{ currency: 'EUR', size: 0.0019 }] });
  expect(result.rates[0]).toMatchObject({ up: expect.closeTo(0.04581, 5), down: expect.closeTo(0.02323, 5) });
});

test('a CDS takes the worse of article 179’s widening and its fall of three quarters', async () => {
  const curves = { EUR: { quote: 'zero', points: { Five: 5 } } };
  const data = levelsOf({ Five: [rate('EUR', 5), [0, 0]] });
  const charge = async (protection) => {
    const cds = {
      name: 'CDS',
      type: 'cds',
      notional: 1e6,
      protection,
      coupon: 0.01,
      spread: 0.01,
      maturity: 5,
      tags: { rating: 'BBB' },
    };
    return (await analyse({ data, book: portfolio([cds], { curves }) }, 'solvency')).result.spread;
  };
  // At zero rates, the risky annuity is (1 − e^(−hT)) ÷ h, with a hazard h of the spread over 1 − recovery.
  const change = (spread) => (1e6 * Math.abs(spread - 0.01) * -Math.expm1((-5 * spread) / 0.6)) / (spread / 0.6);
  expect((await charge('sold')) / change(0.055)).toBeCloseTo(1, 1.3);
  expect((await charge('bought')) / change(0.0025)).toBeCloseTo(1, 1.3);
});

test.each([
  ['Smurfit Kappa Treasury Unlimited', undefined, false],
  ['Anglo Treasury 4% 2030', 'Basic Industry', false],
  ['Bund 2.5% 2035', 'Fixed Income', true],
  ['France 3% 2034', 'Treasury', true],
])('“%s” in the sector %s is exempt: %s', (name, sector, exempt) => {
  const { step } = creditOf({ currency: 'EUR', tags: { rating: 'BBB', sector } }, { name });
  expect(step).toBe(exempt ? null : 3);
});
