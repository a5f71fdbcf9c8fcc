import { join } from 'node:path';
import { expect, test } from 'vitest';
import { execute } from '../../core/analyses/execute.ts';
import { loadStudy } from '../../core/files/load-study.ts';
import { readSupervisory } from '../../core/files/supervisory.ts';
import { fitAutoregression, reduceStress } from '../../core/methods/reverse/autoregression.ts';
import { column } from '../../core/numerics/matrix.ts';
import { Random } from '../../core/numerics/random.ts';
import { dot, sum } from '../../core/numerics/statistics.ts';
import { present } from '../../core/present/index.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';
import { levelsOf, normals, price, pricesOf } from '../support/desk.ts';
import { folderWith, hasShared, SHARED } from '../support/files.ts';
import { macroTables, threeFactors } from './fixtures.ts';

async function runStudy(study, files = {}) {
  const { subject, study: read } = await loadStudy(join(folderWith({ ...files, 'study.json': study }), 'study.json'));
  return execute(subject, read.analyses[0]);
}

test('the autoregression is least squares, and keeps its zeros', () => {
  const random = new Random(1);
  const values = new Float64Array(20_000);
  for (let at = 2; at < values.length; at += 2) {
    values[at] = 1 + 0.5 * values[at - 2] + random.normal();
    values[at + 1] = 300 * values[at - 2] - 0.2 * values[at - 1] + 1000 * random.normal();
  }
  const { coefficients, intercepts, residuals, forecast } = fitAutoregression(values, 2, (i, j) => i === 1 || j === 0);
  expect([...coefficients[0]]).toEqual([expect.closeTo(0.5, 1.2), 0]);
  expect([coefficients[1][0] / 1000, coefficients[1][1]]).toEqual([
    expect.closeTo(0.3, 1.2),
    expect.closeTo(-0.2, 1.2),
  ]);
  const errors = column(residuals, 2, 1).map((error) => error / 1000);
  expect([sum(errors), dot(errors, column(values, 2, 0))]).toEqual([expect.closeTo(0, 8), expect.closeTo(0, 8)]);
  expect(forecast[0]).toBeCloseTo(intercepts[0] + coefficients[0][0] * values.at(-2), 12);
});

test('a stress is reduced only until five residuals lie beyond it', () => {
  const residuals = Float64Array.of(-7, 1, -6, 2, -5, 3, -4, 4, -3, 5, -2, 6);
  expect(reduceStress(residuals, -20)).toEqual({ stress: -3, rows: [0, 2, 4, 6, 8] });
  expect(reduceStress(residuals, 0.5)).toEqual({ stress: 0.5, rows: [11, 9, 7, 5, 3, 1] });
});

test('named variables stand apart from the book, and the others follow the stressed one', async () => {
  const subject = { data: givenMoves(threeFactors(20_000)), book: linearBook({ C: 1 }) };
  const { result, frame } = await analyse(subject, 'macro', { variables: ['A', 'B'], stress: 'A', size: 2 });
  expect(frame.factors).toHaveLength(2);
  expect(result.scenario.A - result.forecast.A).toBeCloseTo(2 * result.deviations.A, 12);
  expect(result.scenario.B - result.forecast.B).toBeCloseTo(0.012, 2.7);
  await expect(analyse(subject, 'macro')).rejects.toThrow('Choose them');
});

test('a study marks a scenario file, with growth as it stands and levels differenced', async () => {
  const { history, scenario } = macroTables();
  const factors = {
    'GDP growth': { column: 'Real GDP growth', move: 'absolute' },
    Jobless: { column: 'Unemployment rate', move: 'absolute' },
    Stocks: { column: 'Stock Index (Level)', move: 'relative' },
  };
  const outcome = await runStudy(
    {
      data: [{ file: 'history.csv', factors }],
      analyses: [{ id: 'm', kind: 'macro', supervisory: { file: 'severe.csv' } }],
    },
    { 'history.csv': history, 'severe.csv': scenario },
  );
  expect(outcome.result.stresses).toMatchObject({
    'GDP growth': { supervisory: -9, reduced: true, exceedances: 5 },
    Jobless: { supervisory: expect.closeTo(1.5, 10) },
    Stocks: { supervisory: expect.closeTo(-0.4, 3) },
  });
  expect(outcome.result.supervisoryRegion).toEqual({ level: 1, outsideData: true });
  expect(outcome.warnings.join()).toMatch(/used as they stand.*is reduced to/);
  expect(present(outcome).headline).toContain('next quarter');
  expect(present(outcome).charts[0].series.at(-1).name).toBe('Severe, 2025 Q1');
});

test('a scenario that does not follow the history is warned of, and a file of history refused', async () => {
  const supervisory = { date: '2030-03-31', shocks: { A: -0.02 } };
  const { warnings } = await analyse({ data: givenMoves(threeFactors(200)) }, 'macro', {
    variables: ['A', 'B'],
    supervisory,
  });
  expect(warnings.join()).toMatch(/starts on 2030-03-31.*no value for "B"/);
  const file = { name: 'history.csv', bytes: new TextEncoder().encode(macroTables().history) };
  await expect(readSupervisory(file, [])).rejects.toThrow('only history');
});

test.skipIf(!hasShared)('on the Federal Reserve’s 2025 files, the table of residuals is NumPy’s', async () => {
  const path = (table) => join(SHARED, `data/regulators/2025-Table_${table}_Domestic.csv`);
  const factors = {
    GDP: { column: 'Real GDP growth', move: 'given' },
    Jobless: { column: 'Unemployment rate', move: 'absolute' },
    Stocks: { column: 'Dow Jones Total Stock Market Index (Level)', move: 'relative' },
    VIX: { column: 'Market Volatility Index (Level)', move: 'absolute' },
    Houses: { column: 'House Price Index (Level)', move: 'relative' },
  };
  const { result } = await runStudy({
    data: [{ file: path('1A_Historic'), factors }],
    analyses: [
      { id: 'm', kind: 'macro', isolated: ['Houses'], supervisory: { file: path('3A_Supervisory_Severely_Adverse') } },
    ],
  });
  const expected = [
    [-12.527367297, -3.695847492, -6.464650695],
    [1.856063355, 2.546418014, 0.8476382],
    [-0.417746494, -5.101484769, -0.176427746],
    [29.19796864, 2.875052584, 20.556524688],
    [-0.151265987, -19.134568243, -0.015525524],
  ];
  expect(
    Object.values(result.stresses).map(({ residual, standardised, stress }) => [residual, standardised, stress]),
  ).toEqual(expected.map((line) => line.map((value) => expect.closeTo(value, 8))));
});

test('the outcome is valued on the book, by name where the book holds the variable', async () => {
  const a = normals(300, 0.01, 1);
  const b = normals(300, 0.01, 2);
  const data = levelsOf({ A: [price('equity', 'EUR'), pricesOf(a)], B: [price('equity', 'EUR'), pricesOf(b)] });
  const subject = { data, book: linearBook({ A: 100, B: 50 }) };
  const { result } = await analyse(subject, 'macro', { variables: ['A', 'B'], onBook: true });
  expect(Math.abs(result.book.loss)).toBeGreaterThan(0.1);
  expect(result.book.loss).toBeCloseTo(-100 * result.scenario.A - 50 * result.scenario.B, 4);
});
