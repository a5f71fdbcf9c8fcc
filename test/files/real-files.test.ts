import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { previewData } from '../../core/files/read/preview.ts';
import { hasShared, SHARED } from '../support/files.ts';
import { fileOf, read } from './support.ts';

/** As the window does it: preview, accept every suggestion, import. */
async function accept(path) {
  const bytes = readFileSync(join(SHARED, 'data', path));
  const { columns, failure } = await previewData(fileOf(bytes, basename(path)), {});
  const used = columns.filter((column) => column.used);
  return {
    used,
    previewFailure: failure,
    ...(await read(bytes, {
      factors: Object.fromEntries(used.map(({ column, move, unit }) => [column, { move, unit }])),
    })),
  };
}

describe.skipIf(!hasShared)('real files', () => {
  test.each([
    ['markets/dax_yahoo.csv', 1, 'Adj Close', '2003-03-12', 2202.96, 'relative'],
    ['markets/ust_par_curve_treasury.csv', 13, '10 Yr', '2020-03-09', 0.54, 'absolute'],
    ['markets/german_curve_monthly_bloomberg.xlsx', 13, 'GDBR1 Index', '2020-02-28', -0.72, 'absolute'],
    ['markets/french_5_Industry_Portfolios_Daily.csv', 5, 'Hlth', '1926-07-01', 0.97, 'given'],
    ['markets/vix_cboe_iso_to2026.csv', 1, 'CLOSE', '2020-03-16', 82.69, 'relative'],
    ['markets/wti_eia.csv', 1, 'Price', '2020-04-20', -36.98, 'absolute'],
    ['insurance/danish_fire_multi.csv', 4, 'Total', '1980-01-03', 1.68, 'given'],
    ['regulators/2025-Table_1A_Historic_Domestic.csv', 16, 'Unemployment rate', '2024-12-31', 4.1, 'absolute'],
    ['regulators/boe-2025-bank-capital-stress-test-scenarios.xlsx', 51, 'UK CPI', '2000-03-31', 53.3, 'relative'],
  ])('%s', async (path, count, column, date, value, move) => {
    const { used, dates, columns } = await accept(path);
    expect(used).toHaveLength(count);
    expect(used.find((entry) => entry.column === column).move).toBe(move);
    expect(columns[column][dates.indexOf(date)]).toBeCloseTo(value, 2);
  });

  test('every vendor’s price file imports, except the broken one', async () => {
    for (const name of readdirSync(join(SHARED, 'data/vendors')).filter((file) => !file.includes('holdings'))) {
      const { failure, previewFailure, used } = await accept(`vendors/${name}`);
      if (name.startsWith('broken')) expect(previewFailure).toMatchObject({ code: 'ragged', where: `${name}, row 2` });
      else expect([failure, used.length], name).toEqual([undefined, 1]);
    }
  });
});
