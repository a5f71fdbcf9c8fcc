// A synthetic fund at one month's end, with the files of the next.
import { marketCsv } from './files.ts';

const [header, ...lines] = marketCsv({ SPX: 'US equity', Gold: 'Gold', Oil: 'Oil' }, 700).trim().split('\n');
const csvOf = (rows) => [header, ...rows, ''].join('\n');

export const priceRows = lines.map((line) => line.split(','));
export const LAST_MONTH = priceRows.length - 21;
export const dates = { before: priceRows[LAST_MONTH - 1][0], after: priceRows.at(-1)[0] };
export const held = { before: { SPX: 60e6, Gold: 15e6 }, after: { SPX: 72e6, Oil: 9e6 } };
export const holdingsCsv = (values) =>
  `Name,Ticker,Market Value\n${Object.entries(values)
    .map(([name, value]) => `${name} holding,${name},${value}\n`)
    .join('')}`;

export const monthFiles = {
  'study.json': {
    name: 'Fund',
    data: [{ file: 'prices.csv', factors: { SPX: {}, Gold: {}, Oil: {} } }],
    book: {
      kind: 'portfolio',
      currency: 'USD',
      limits: [{ name: 'Stress limit', loss: 20e6 }],
      positions: Object.entries(held.before).map(([factor, value]) => ({
        name: `${factor} holding`,
        type: 'linear',
        factor,
        value,
      })),
    },
    analyses: [{ id: 'var', kind: 'risk', model: 'historical', confidence: 0.99 }],
  },
  'prices.csv': csvOf(lines.slice(0, LAST_MONTH)),
  'library.json': {
    scenarios: [{ name: 'Crash', narrative: 'Shares fall by 30% in a week.', shocks: { SPX: '-30%' } }],
  },
  // It overlaps last month's by ten days.
  'download (3).csv': csvOf(lines.slice(LAST_MONTH - 10)),
  'export.csv': holdingsCsv(held.after),
};
