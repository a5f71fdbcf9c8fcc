// The slowest everyday jobs on the usual large desk, from the request to the stored run.
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, factorName, pricesCsv } from './desk.ts';
import { duration, median, seconds, table } from './measure.ts';

type Step = (desk: Desk, bookId: number) => Promise<unknown>;

const MONTH = 21;

/** A month of prices, and holdings of 2,000 shares that have all changed. */
function roll(desk: Desk, bookId: number, prices: Buffer): Promise<unknown> {
  const rows = Array.from(
    { length: 2000 },
    (_, p) => `Position ${p + 1},${factorName(p % 200)},${1.1e5 * (1 + (p % 5))}`,
  );
  const holdings = Buffer.from(['Name,Ticker,Market Value', ...rows].join('\n'));
  const files = [prices, holdings].map((bytes, k) => ({
    fileId: desk.service.services.files.hold({ name: `${k}.csv`, bytes }).fileId,
  }));
  return desk.finish(desk.call('roll.start', { bookId, files }));
}

const stress: Step = (desk, bookId) => desk.finish(desk.call('runs.battery', { bookId }));
const newer = pricesCsv(200, 5000 + MONTH);

const JOBS: [title: string, target: number, job: Step, before?: Step][] = [
  ['“Stress this book”', 2.5, stress],
  [
    'A roll of new prices and holdings, after “Stress this book”',
    15,
    (desk, bookId) => roll(desk, bookId, newer),
    stress,
  ],
  ['A t copula of all 200 factors', 2.5, (desk, bookId) => desk.run(bookId, 'risk', { model: 't-copula' })],
  [
    'A regime backtest, refitted daily on all earlier days',
    4,
    (desk, bookId) => desk.run(bookId, 'backtest', { model: 'regime' }),
  ],
];

export async function deskJobs(): Promise<string> {
  const csv = Buffer.from(newer.toString().split('\n', 5001).join('\n'));
  const rows: string[][] = [];
  for (const [title, target, job, before] of JOBS) {
    // A service of its own, so that each job is the first after the import.
    const times: number[] = [];
    while (times.length < 3)
      await withScratchFile(async (path) => {
        const desk = new Desk(path);
        await desk.importPrices(csv);
        const bookId = await desk.addPortfolio(2000, 200);
        await before?.(desk, bookId);
        times.push(await seconds(() => job(desk, bookId)));
        await desk.service.close();
      });
    rows.push([title, duration(median(times)), duration(target)]);
  }
  return table(['Job', 'Time', 'Target'], rows);
}
