// Synthetic funds in a real workspace, to be taken through their month ends.
import { join } from 'node:path';
import { MONTH_ENDS, pricesCsv, TICKERS } from './dated-prices.ts';
import { folderWith } from './files.ts';
import { testService } from './service.ts';

export * from './dated-prices.ts';

export const OPENING = { AAA: 1000, BBB: 2000, CCC: 3000 };

/** A workspace with the prices up to the first month end, and a fund for each of `funds`. */
export async function openFunds(funds = { Fund: OPENING }) {
  const service = testService({ workspacePath: join(folderWith(), 'w.breakwater') });
  const { call, job, upload } = service;
  const { fileId } = await upload('prices.csv', pricesCsv(MONTH_ENDS[0]));
  const factors = Object.fromEntries(TICKERS.map((ticker) => [ticker, { kind: 'equity', currency: 'USD' }]));
  await job('data.import', { fileId, name: 'Prices', options: { factors } });
  const ids = [];
  for (const [name, quantities] of Object.entries(funds)) {
    const positions = Object.entries(quantities).map(([factor, quantity]) => ({
      name: factor,
      type: 'linear',
      factor,
      quantity,
    }));
    const headline = { model: 'historical', confidence: 0.99, horizon: 1 };
    const { id } = await call('books.create', {
      body: { name, headline, book: { kind: 'portfolio', currency: 'USD', positions } },
    });
    await job('runs.start', { bookId: id, kind: 'risk', settings: headline });
    ids.push(id);
  }
  const order = async (texts, { answers = [], ...rest } = {}) => ({
    files: await Promise.all(
      texts.map(async (text, k) => ({ fileId: (await upload(`file ${k}.csv`, text)).fileId, answers })),
    ),
    ...rest,
  });
  return {
    ...service,
    ids,
    update: async (texts, options) => job('roll.start', await order(texts, options)),
    preview: async (texts, options) => call('roll.preview', await order(texts, options)),
    history: (bookId = ids[0]) => call('roll.history', { bookId }),
    /** Makes a pack of the first fund and takes delivery of it. Gives the facts of its report. */
    async pack() {
      const [{ runs }] = await call('packs.choices');
      const chosen = { scenarioIds: [], runIds: runs.filter(({ usual }) => usual).map(({ id }) => id) };
      const [facts] = await call('packs.preview', chosen);
      const { file } = await job('packs.create', { title: 'Monthly pack', ...chosen });
      await service.service.fetch(new Request(`http://localhost/api/files/${file.fileId}`));
      return facts;
    },
  };
}
