import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, pricesCsv } from './desk.ts';
import { peakMegabytes, seconds } from './measure.ts';

await withScratchFile(async (path) => {
  const desk = new Desk(path);
  await desk.importPrices(pricesCsv(20, 2500));
  const bookId = await desk.addPortfolio(20, 20);
  const time = await seconds(() => desk.run(bookId, 'risk', { model: 't-copula', draws: 10_000_000 }));
  await desk.service.close();
  console.log(JSON.stringify({ time, megabytes: peakMegabytes() }));
});
