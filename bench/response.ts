// How long the user waits, on the usual large desk.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, factorName, pricesCsv, withStall } from './desk.ts';
import { duration, medianSeconds, seconds, table, timeWorkload } from './measure.ts';

const CLI = fileURLToPath(new URL('../cli/breakwater.js', import.meta.url));

const SMALL_STUDY = {
  data: [{ file: 'prices.csv' }],
  book: {
    kind: 'portfolio',
    positions: [0, 1].map(factorName).map((factor) => ({ name: factor, type: 'linear', factor, value: 1e6 })),
  },
  analyses: [
    { id: 'var', kind: 'risk', model: 'student-t' },
    { id: 'break', kind: 'reverse' },
  ],
};

export async function responseTimes(): Promise<string> {
  const rows: string[][] = [];
  const note = (what: string, time: number, target: number): number =>
    rows.push([what, duration(time), duration(target)]);
  await withScratchFile(async (folder) => {
    mkdirSync(folder);
    const breakwater = (...flags: string[]): unknown => execFileSync(process.execPath, [CLI, ...flags]);
    writeFileSync(join(folder, 'prices.csv'), pricesCsv(2, 2000));
    writeFileSync(join(folder, 'study.json'), JSON.stringify(SMALL_STUDY));
    note(
      'Command line, from start to a Student-t VaR and a reverse stress test on 2,000 days',
      await medianSeconds(() => breakwater('run', join(folder, 'study.json'), '--json')),
      0.5,
    );
    note('Five-year daily regime backtest, first call', timeWorkload('regime').seconds, 2);

    const desk = new Desk(join(folder, 'desk.breakwater'));
    await desk.importPrices(pricesCsv(200, 5000));
    const bookId = await desk.addPortfolio(2000, 200);
    const update = (round: number): Promise<unknown> => {
      const shocks = Object.fromEntries(Array.from({ length: 200 }, (_, j) => [factorName(j), `-${round + 1}%`]));
      return Promise.all([
        desk.call('scenarios.value', { bookId, shocks: [shocks] }),
        desk.call('scenarios.plausibility', { bookId, shocks }),
      ]);
    };
    note('Designer: loss and plausibility on 2,000 positions, in the service', await medianSeconds(update, 41), 0.05);
    note(
      'Longest wait for a request during a t-copula run',
      (await withStall(() => desk.run(bookId, 'risk', { model: 't-copula', draws: 20_000 }))).stall,
      0.1,
    );
    const { id } = await desk.call('runs.start', {
      bookId,
      kind: 'risk',
      settings: { model: 't-copula', draws: 5_000_000 },
    });
    await sleep(3000);
    note('Cancelling a job', await seconds(() => desk.call('jobs.cancel', { id })), 0.5);
    await desk.service.close();
  });
  return table(['What', 'Time', 'Target'], rows);
}
