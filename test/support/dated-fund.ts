// Synthetic funds with holdings by quantity at six month ends, and the figures that those must give.
import { join } from 'node:path';
import { Random } from '../../core/numerics/random.ts';
import { folderWith } from './files.ts';
import { testService } from './service.ts';

export const MONTH_ENDS = ['2024-05-31', '2024-06-28', '2024-07-31', '2024-08-30', '2024-09-30', '2024-10-31'];
const TICKERS = ['AAA', 'BBB', 'CCC', 'DDD', 'EEE', 'FFF'];

const random = new Random(7);
const levels = TICKERS.map((_, k) => 40 + 15 * k);
const rows = [];
for (let day = Date.parse('2023-09-01'); day <= Date.parse('2024-11-08'); day += 86_400_000) {
  if ([0, 6].includes(new Date(day).getUTCDay())) continue;
  levels.forEach((level, k) => (levels[k] = Math.round(level * Math.exp(0.015 * random.normal()) * 1e4) / 1e4));
  rows.push({
    date: new Date(day).toISOString().slice(0, 10),
    prices: Object.fromEntries(TICKERS.map((t, k) => [t, levels[k]])),
  });
}

export const priceOf = (ticker, date) => rows.find((row) => row.date === date).prices[ticker];

export const pricesCsv = (to) =>
  [
    ['Date', ...TICKERS],
    ...rows.filter(({ date }) => date <= to).map(({ date, prices }) => [date, ...Object.values(prices)]),
  ].join('\n');

export const holdingsCsv = (date, quantities, { dated = true } = {}) =>
  [
    ...(dated ? [`Holdings as of ${date}`] : []),
    'Ticker,Quantity,Price,Market Value',
    ...Object.entries(quantities).map(([t, quantity]) => [
      t,
      quantity,
      priceOf(t, date),
      (quantity * priceOf(t, date)).toFixed(4),
    ]),
  ].join('\n');

/** The value, and historical VaR at 99% as the linearly interpolated quantile, straight from the prices. */
export function figuresOf(quantities, date) {
  const values = Object.entries(quantities).map(([ticker, quantity]) => [ticker, quantity * priceOf(ticker, date)]);
  const losses = rows
    .filter((row) => row.date <= date)
    .slice(1)
    .map(({ prices }, t) =>
      values.reduce((sum, [ticker, value]) => sum - value * (prices[ticker] / rows[t].prices[ticker] - 1), 0),
    );
  const rank = 0.99 * (losses.length - 1);
  const [low, high] = losses.sort((a, b) => a - b).slice(Math.floor(rank));
  return { value: values.reduce((sum, [, value]) => sum + value, 0), var: low + (rank % 1) * (high - low) };
}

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
