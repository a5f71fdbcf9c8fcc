// A file of 10 million prices, from its bytes to a data set that is safely stored.
import { withScratchFile } from '../../core/service/scratch.ts';
import { Desk, pricesCsv } from '../desk.ts';

export default async function (): Promise<() => Promise<{ values: number }>> {
  const bytes = pricesCsv(2000, 5000);
  return () =>
    withScratchFile(async (path) => {
      const desk = new Desk(path);
      try {
        await desk.importPrices(bytes);
        const [{ series }] = await desk.call('data.list', {});
        return { values: series.reduce((total, { count }) => total + count, 0) };
      } finally {
        await desk.service.close();
      }
    });
}
