// A synthetic fund of 500 shares with ten years of prices, taken through ten more years of month ends.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Desk, factorName, pricesCsv } from './desk.ts';
import { duration, seconds, table } from './measure.ts';

const SHARES = 500;
const DAYS = 2520;
const DAYS_A_MONTH = 21;
const MONTHS = Number(process.env.MONTHS ?? 120);

export async function monthEndTimes(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'breakwater-bench-'));
  const path = join(folder, 'desk.breakwater');
  const desk = new Desk(path);
  const [header, ...lines] = pricesCsv(SHARES, DAYS + MONTHS * DAYS_A_MONTH)
    .toString()
    .trim()
    .split('\n');
  const csvOf = (rows: string[]): Buffer => Buffer.from([header, ...rows].join('\n'));
  const names = Array.from({ length: SHARES }, (_, j) => factorName(j));
  await desk.importPrices(csvOf(lines.slice(0, DAYS)), {
    factors: Object.fromEntries(names.map((name) => [name, { kind: 'equity', currency: 'USD' }])),
  });
  const positions = names.map((name) => ({ name, type: 'linear' as const, factor: name, quantity: 1000 }));
  const { id: bookId } = await desk.call('books.create', {
    body: { name: 'Fund', history: { years: 7 }, book: { kind: 'portfolio', currency: 'USD', positions } },
  });
  await desk.run(bookId, 'risk');
  const megabytes = (): number => statSync(path).size / 1e6;
  const rows = [['At the start', '', `${megabytes().toFixed(1)} MB`, '']];
  for (let month = 1; month <= MONTHS; month++) {
    const prices = lines.slice(DAYS + (month - 1) * DAYS_A_MONTH, DAYS + month * DAYS_A_MONTH);
    const [date, ...levels] = prices[prices.length - 1].split(',');
    const holdings = [
      `Holdings as of ${date}`,
      'Ticker,Quantity,Price,Market Value',
      ...names.map((name, j) => {
        const quantity = 1000 + 10 * ((j + month) % 3);
        return [name, quantity, levels[j], (quantity * Number(levels[j])).toFixed(2)].join(',');
      }),
    ];
    const given = [csvOf(prices), Buffer.from(holdings.join('\n'))];
    const files = given.map((bytes, k) => ({
      fileId: desk.service.services.files.hold({ name: `${k}.csv`, bytes }).fileId,
    }));
    const before = megabytes();
    const time = await seconds(() => desk.finish(desk.call('roll.start', { files })));
    if ([1, 12, MONTHS].includes(month))
      rows.push([
        `Month ${month}`,
        duration(time),
        `${megabytes().toFixed(1)} MB`,
        `${(megabytes() - before).toFixed(2)} MB`,
      ]);
  }
  await desk.service.close();
  rmSync(folder, { recursive: true });
  return table(['Update', 'Time', 'Workspace', 'Added'], rows);
}
