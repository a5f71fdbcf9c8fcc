// A reverse stress test on more factors than days, from the request to the stored run.
import { fileURLToPath } from 'node:url';
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, factorName, pricesCsv } from './desk.ts';
import { duration, inOwnProcess, peakMegabytes, seconds, table } from './measure.ts';

const DAYS = 260;

interface Measured {
  time: number;
  megabytes: number;
}

const measure = (factors: number): Promise<Measured> =>
  withScratchFile(async (path) => {
    const desk = new Desk(path);
    await desk.importPrices(pricesCsv(factors, DAYS));
    const positions = Array.from({ length: factors }, (_, j) => ({
      name: `Position ${j + 1}`,
      type: 'linear' as const,
      factor: factorName(j),
      value: 1e5,
    }));
    const { id } = await desk.call('books.create', { body: { name: 'Wide', book: { kind: 'portfolio', positions } } });
    const time = await seconds(() => desk.run(id, 'reverse'));
    await desk.service.close();
    return { time, megabytes: peakMegabytes() };
  });

export function wideTimes(): string {
  const rows = [800, 8000, 19_999].map((factors) => {
    const { time, megabytes } = inOwnProcess<Measured>('wide.ts', String(factors));
    return [factors.toLocaleString('en'), duration(time), `${megabytes} MB`];
  });
  return table(['Factors', 'Reverse stress test', 'Peak memory'], rows);
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(JSON.stringify(await measure(Number(process.argv[2]))));
