// Books of equities, rates, credit and currencies on the real series, each with a history of its own factors only.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Subject } from '../../../core/analyses/execute.ts';
import { readUserFile } from '../../../core/files/disk.ts';
import { readStudy } from '../../../core/files/load-study.ts';

export const MARKETS = fileURLToPath(new URL('../../../../shared/data/markets', import.meta.url));

const points = { move: 'absolute', unit: 'percent' };
export const SERIES = {
  SPX: ['sp500_stooq.csv', { column: 'Close', kind: 'equity' }],
  FTSE: ['ftse100_yfinance.csv', { column: 'Close', kind: 'equity' }],
  DAX: ['dax_yahoo.csv', { column: 'Close', kind: 'equity' }],
  Nikkei: ['nikkei225_yahoo.csv', { column: 'Close', kind: 'equity' }],
  UST10Y: ['ust10y_fred_DGS10.csv', { column: 'DGS10', kind: 'rate', ...points }],
  Baa: ['credit_spread_fred_BAA10Y.csv', { column: 'BAA10Y', kind: 'spread', ...points }],
  USDJPY: ['usdjpy_fred_DEXJPUS.csv', { column: 'value', kind: 'fx' }],
  DXY: ['dxy_yahoo_ddmmyyyy.csv', { column: 'Close' }],
} as const;

/** A value for a price, and a DV01 for a rate or a spread. */
export const BOOKS: Record<string, Partial<Record<keyof typeof SERIES, number>>> = {
  'Long S&P 500': { SPX: 1e6 },
  'Short S&P 500': { SPX: -1e6 },
  'Long Nikkei': { Nikkei: 1e6 },
  'DAX against FTSE': { DAX: 1e6, FTSE: -1e6 },
  'Ten-year Treasuries': { UST10Y: 850 },
  'Short Treasuries': { UST10Y: -850 },
  'Baa spread': { Baa: 700 },
  'Dollars against yen': { USDJPY: 1e6 },
  'Short the dollar index': { DXY: -1e6 },
  'Equities and Treasuries': { SPX: 5e5, UST10Y: 425 },
  'Corporate bonds': { UST10Y: 700, Baa: 700 },
  'All four markets': { FTSE: 4e5, UST10Y: 300, Baa: 300, USDJPY: 3e5 },
};

export const hasMarkets = (): boolean => Object.values(SERIES).every(([file]) => existsSync(join(MARKETS, file)));

export async function loadBook(name: string): Promise<Subject> {
  const held = Object.entries(BOOKS[name]) as [keyof typeof SERIES, number][];
  const study = {
    data: held.map(([factor]) => ({ file: SERIES[factor][0], factors: { [factor]: SERIES[factor][1] } })),
    history: { from: '1986-01-01', to: '2025-12-31' },
    book: {
      kind: 'portfolio',
      positions: held.map(([factor, size]) => ({
        name: factor,
        factor,
        ...('unit' in SERIES[factor][1] ? { type: 'rate', dv01: size } : { type: 'linear', value: size }),
      })),
    },
  };
  const bytes = new TextEncoder().encode(JSON.stringify(study));
  return (await readStudy({ name, bytes }, (file) => readUserFile(join(MARKETS, file), file))).subject;
}
