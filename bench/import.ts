// The time to read a large synthetic holdings file into a book.
import { bookTasks } from '../core/service/tasks/books.ts';

const HEADER = 'Name,ISIN,Ticker,Asset Class,Market Value,Par Value,Price,Currency,Duration,Maturity,Coupon (%),Rating';

function rowOf(k: number): string {
  const units = 1000 * (1 + ((k * 7919) % 900));
  const price = 85 + ((k * 31) % 2500) / 100;
  const id = `XS${String(k).padStart(10, '0')}`;
  return k % 3
    ? `Issuer ${k % 7000},${id},,Fixed Income,${(units * price) / 100},${units},${price},USD,${2 + (k % 70) / 10},${2027 + (k % 25)}-03-${10 + (k % 18)},${1 + (k % 48) / 8},BBB`
    : `Company ${k},${id},T${k},Equity,${units * price},${units},${price},USD,,,,`;
}

export async function importTimes(): Promise<string> {
  const lines = ['| Rows of bonds and shares | Time to read |', '| --- | --- |'];
  for (const rows of [10_000, 100_000]) {
    const bytes = Buffer.from([HEADER, ...Array.from({ length: rows }, (_, k) => rowOf(k))].join('\n'));
    const start = performance.now();
    await bookTasks.buildBook({
      kind: 'portfolio',
      recipe: 'holdings',
      settings: {},
      file: { name: 'holdings.csv', bytes },
    });
    lines.push(`| ${rows.toLocaleString('en-US')} | ${((performance.now() - start) / 1000).toFixed(1)} s |`);
  }
  return lines.join('\n');
}
