// Nagpal's comparison of VaR models in 2020, and the backtest of scenario design, on the real series.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ResultOf } from '../../../core/analyses/analysis.ts';
import { execute, type Subject } from '../../../core/analyses/execute.ts';
import type { regimeScenarioBacktest } from '../../../core/analyses/regime/regime-scenario-backtest.ts';
import type { backtest } from '../../../core/analyses/risk/backtest.ts';
import { readUserFile } from '../../../core/files/disk.ts';
import { readStudy } from '../../../core/files/load-study.ts';
import { fixed, percent, share } from '../../../core/present/format.ts';
import { table } from '../markdown.ts';

const MARKETS = fileURLToPath(new URL('../../../../shared/data/markets', import.meta.url));

const STUDY = {
  data: [
    { file: 'sp500_stooq.csv', factors: { SPX: { column: 'Close' } } },
    { file: 'ust10y_fred_DGS10.csv', factors: { UST10Y: { column: 'DGS10', move: 'absolute', unit: 'percent' } } },
    { file: 'vix_cboe_iso_to2026.csv', factors: { VIX: { column: 'CLOSE', move: 'absolute' } } },
    { file: 'usdjpy_fred_DEXJPUS.csv', factors: { JPY: { column: 'value' } } },
    { file: 'dxy_yahoo_ddmmyyyy.csv', factors: { DXY: { column: 'Close' } } },
  ],
  history: { from: '2012-01-01', to: '2023-06-30' },
  book: {
    kind: 'portfolio',
    positions: [
      { name: 'S&P 500', type: 'linear', factor: 'SPX', value: 500_000 },
      { name: 'Ten-year note', type: 'rate', factor: 'UST10Y', dv01: 425 },
    ],
  },
};
const ROLES = { yieldFactor: 'UST10Y', volatilityFactor: 'VIX', currencyFactor: 'JPY', dollarFactor: 'DXY' };

const modelsAt = (horizon: number): [string, object][] => [
  ['`historical`', { model: 'historical' }],
  ['`normal`', { model: 'normal' }],
  ['`regime`, the paper’s features', { model: 'regime', preset: horizon === 1 ? 'one-day' : 'ten-day', ...ROLES }],
  ['`regime`, default features', { model: 'regime' }],
  ['`filtered`', { model: 'filtered' }],
  ['`regime-filtered`, default features', { model: 'regime-filtered' }],
];

async function compareModels(subject: Subject, from: string, to: string): Promise<string> {
  const names = modelsAt(1).map(([name]) => name);
  const columns: { head: string; cells: string[] }[] = [];
  for (const horizon of [1, 10]) {
    for (const confidence of [0.95, 0.975]) {
      const results: ResultOf<typeof backtest>[] = [];
      for (const [, model] of modelsAt(horizon)) {
        // The paper's window is 250 moves over the horizon.
        const settings = { ...model, horizon, confidence, window: 249 + horizon, from, to };
        results.push((await execute(subject, { kind: 'backtest', settings, seed: 1 })).result as (typeof results)[0]);
      }
      const least = Math.min(...results.map(({ quantileLoss }) => quantileLoss));
      const cells = results.map(({ quantileLoss, breaches }) => {
        const ratio = fixed(quantileLoss / results[0].quantileLoss);
        return `${quantileLoss === least ? `**${ratio}**` : ratio} (${breaches})`;
      });
      columns.push({
        head: `${horizon}-day, ${percent(confidence)}`,
        cells: [...cells, `(${fixed(results[0].expectedBreaches, 1)})`],
      });
    }
  }
  return table(
    ['Model', ...columns.map(({ head }) => head)],
    [...names, 'Expected'].map((name, i) => [name, ...columns.map(({ cells }) => cells[i])]),
  );
}

async function compareDesigns(subject: Subject): Promise<string> {
  const rows: string[][] = [];
  const designs: [string, object][] = [
    ['The paper’s features', { preset: 'scenario', ...ROLES }],
    ['Default features', {}],
  ];
  let plain: string[] = [];
  for (const [name, features] of designs) {
    const settings = {
      ...features,
      keyFactor: 'UST10Y',
      otherConfidences: [0.75],
      window: 1000,
      step: 1,
      from: '2017-07-01',
      to: '2022-12-31',
    };
    const { result } = await execute(subject, { kind: 'regime-scenario-backtest', settings, seed: 1 });
    const { levels } = result as ResultOf<typeof regimeScenarioBacktest>;
    rows.push([
      name,
      ...levels.flatMap((level) => [
        share(level.exceedanceRate),
        fixed(level.quantileLoss / level.unconditional.quantileLoss),
      ]),
    ]);
    plain = levels.flatMap(({ unconditional }) => [share(unconditional.exceedanceRate), fixed(1)]);
  }
  const head = ['Design', '95% target exceeded', 'Quantile loss', '75% target exceeded', 'Quantile loss'];
  return table(head, [...rows, ['Plain quantile of past windows', ...plain]]);
}

export default async function (): Promise<string | null> {
  if (!STUDY.data.every(({ file }) => existsSync(join(MARKETS, file)))) return null;
  const study = { name: 'Nagpal', bytes: new TextEncoder().encode(JSON.stringify(STUDY)) };
  const { subject } = await readStudy(study, (file) => readUserFile(join(MARKETS, file), file));
  return `## Nagpal: VaR and scenarios for current market conditions

The book is the paper’s: $500,000 of the S&P 500 and a ten-year note with a DV01 of $425. The features draw on the
ten-year Treasury yield, the VIX, the yen and the ICE dollar index, on the dates that all five series share. Each VaR
is fitted to the 250 moves before its date. The paper shows charts and no scores, so the comparison is of its claim:
that regime VaR follows the market better than historical or normal VaR.

Each cell is the quantile loss relative to historical simulation, with the breaches in brackets. Lower is better, and
the best of a column is bold. Ten-day losses overlap, so their breaches come in runs.

### 2020

${await compareModels(subject, '2020-01-01', '2020-12-31')}

### 2018 to 2022

${await compareModels(subject, '2018-01-01', '2022-12-31')}

### Scenario design, July 2017 to 2022

A design on every date, for the worst window of up to 15 days in the next 45, from 1,000 dates, with categories split
by the direction of the ten-year yield. Quantile loss is relative to the plain quantile of the same past windows.

${await compareDesigns(subject)}
`;
}
