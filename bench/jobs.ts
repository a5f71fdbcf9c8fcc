// The slowest everyday jobs on the usual large desk, from the request to the stored run.
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, pricesCsv } from './desk.ts';
import { duration, seconds, table } from './measure.ts';

const JOBS: [title: string, target: number, job: (desk: Desk, bookId: number) => Promise<unknown>][] = [
  ['“Stress this book”', 2, (desk, bookId) => desk.finish(desk.call('runs.battery', { bookId }))],
  ['A t copula of all 200 factors', 3, (desk, bookId) => desk.run(bookId, 'risk', { model: 't-copula' })],
  [
    'A regime backtest, refitted daily on all earlier days',
    4,
    (desk, bookId) => desk.run(bookId, 'backtest', { model: 'regime' }),
  ],
];

export async function deskJobs(): Promise<string> {
  const [csv, rows] = [pricesCsv(200, 5000), [] as string[][]];
  for (const [title, target, job] of JOBS) {
    // A service of its own, so that each job is the first after the import.
    await withScratchFile(async (path) => {
      const desk = new Desk(path);
      await desk.importPrices(csv);
      const bookId = await desk.addPortfolio(2000, 200);
      rows.push([title, duration(await seconds(() => job(desk, bookId))), duration(target)]);
      await desk.service.close();
    });
  }
  return table(['Job', 'Time', 'Target'], rows);
}
