// Which of a regulator's many variables moves each kind of factor, whatever their order in the file.
import { expect, test } from 'vitest';
import { suggestMapping, withRules } from '../../core/files/scenarios/landing.ts';
import { readScenarios } from '../../core/files/scenarios/read-scenarios.ts';
import { regulatorRules } from '../../core/files/scenarios/regulator-rules.ts';
import { isIndex } from '../../core/market/vocabulary/indices.ts';
import { readTenor, tenorYears } from '../../core/market/vocabulary/tenors.ts';
import { fileOf, workbookOf } from './support.ts';

const FALLS = { 'S&P 500 Index': 15, 'FTSE 100 Index': 20, 'FTSE MIB Index': 33, 'FTSE/JSE Top40': 40, DAX: 25 };
const RISES = { 'GBR GOV 5Y': 100, 'GBP INFL SW 5Y': 11, 'DEU GOV 5Y': 70, 'ITA GOV 5Y': 190 };
const CHANGES = [
  ...Object.entries(FALLS).map(([name, fall]) => [name, { kind: 'relative', fraction: -fall / 100 }]),
  ...Object.entries(RISES).map(([name, rise]) => [name, { kind: 'points', points: rise / 100 }]),
];
const shocksOf = (rules) =>
  Object.fromEntries(
    rules.map(({ where, shock }) => [`${where.kind} ${where.currency ?? where.against ?? '*'}`, shock]),
  );

test.each([[CHANGES], [CHANGES.toReversed()]])('each currency follows its own benchmark', (changes) => {
  expect(shocksOf(regulatorRules(new Map(changes), 'boe'))).toEqual({
    'equity *': '-15%',
    'equity GBP': '-20%',
    'equity EUR': '-25%',
    'equity ZAR': '-40%',
    'rate GBP': '+100bp',
    'rate EUR': '+70bp',
  });
});

test('a factor that is one of the other indices takes that index’s shock', () => {
  const source = { format: 'boe', scenarios: [{ changes: new Map(CHANGES) }] };
  const factors = ['FTSE MIB', 'ENI'].map((name) => ({ name, kind: 'equity', currency: 'EUR' }));
  expect(suggestMapping(source, factors, {})).toEqual({ 'FTSE MIB': { variable: 'FTSE MIB Index', invert: false } });
});

test('the unit of the Federal Reserve’s exchange rates is not taken for their currency', () => {
  const changes = new Map([
    ['Euro area bilateral dollar exchange rate (USD/euro)', { kind: 'relative', fraction: -0.1 }],
    ['Japan bilateral dollar exchange rate (yen/USD)', { kind: 'relative', fraction: 0.25 }],
  ]);
  expect(shocksOf(regulatorRules(changes, 'fed'))).toEqual({ 'fx EUR': '-10%', 'fx JPY': '-20%' });
});

test('a discontinued series does not stop a path, and is named', async () => {
  const rows = [
    ['', 'UK equity prices', '3 month sterling Libor'],
    ['Historical data'],
    ['Q3 2024', 98, 5.2],
    ['Q4 2024', 100, 4.9],
    ['Projections'],
    ['Q1 2025', 85, 5.9],
    ['Q2 2025', 70],
  ];
  const source = withRules(await readScenarios([fileOf(workbookOf({ Shocks: rows }), 'f.xlsx')]), true);
  expect(shocksOf(source.scenarios[1].rules)).toEqual({ 'equity *': '-30%' });
  expect(source.warnings).toEqual([expect.stringMatching(/Libor" ends in 2025 Q1/)]);
});

test('ORE’s wildcards are rules, which a named currency overrides', async () => {
  const shift = (element, key, type, size) =>
    `<${element}s><${element} key="${key}"><ShiftType>${type}</ShiftType><ShiftSize>${size}</ShiftSize></${element}></${element}s>`;
  const shifts = [
    shift('DiscountCurve', 'EUR', 'Absolute', 0.02),
    shift('DiscountCurve', '*', 'Absolute', 0.01),
    shift('EquitySpot', '*', 'Relative', -0.3),
    shift('FxSpot', '*EUR', 'Relative', 0.1),
  ];
  const xml = `<StressTesting><StressTest id="All">${shifts.join('')}</StressTest></StressTesting>`;
  const { scenarios, warnings } = await readScenarios([fileOf(xml, 'f.xml')]);
  expect(Object.entries(shocksOf(scenarios[0].rules))).toEqual([
    ['rate *', '+100bp'],
    ['equity *', '-30%'],
    ['fx EUR', '+10%'],
    ['rate EUR', '+200bp'],
  ]);
  expect(warnings).toEqual([]);
});

test('a tenor is read alike on its own and in a name', () => {
  for (const tenor of ['3M', '10 Yr', '2 weeks', '7D']) expect(readTenor(`USD ${tenor}`)).toBe(tenorYears(tenor));
  expect(tenorYears('1Y6M')).toBe(1.5);
});

test('the tag "index" outranks a factor’s name', () => {
  const is = (name, index) => isIndex({ name, kind: 'equity', tags: index && { index } });
  expect([is('S&P 500'), is('S&P 500', 'no'), is('AAPL US Equity'), is('X', 'yes')]).toEqual([
    true,
    false,
    false,
    true,
  ]);
});
