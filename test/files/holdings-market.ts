// A flat synthetic market, and the risk of a holdings file on it.
import { bookFactors, bookSchema, compileBook } from '../../core/books/book.ts';
import { parse } from '../../core/schema.ts';
import { bookTasks } from '../../core/service/tasks/books.ts';
import { fileOf } from './support.ts';

export const AS_OF = '2025-06-30';
const RATES = { USD: 4, EUR: 2.5, GBP: 4 };
export const DOLLARS = { USD: 1, EUR: 1.1, GBP: 1.25, JPY: 1 / 150 };
const rate = (name, level, more) => ({ name, level, move: 'absolute', unit: 'percent', ...more });
const price = (name, level, more) => ({ name, level, move: 'relative', ...more });

export const FACTORS = [
  ...Object.entries(RATES).flatMap(([currency, level]) =>
    [0.25, 1, 5, 30].map((tenor) => rate(`${currency} ${tenor}Y`, level, { kind: 'rate', currency, tenor })),
  ),
  rate('Credit', 1.5, { kind: 'spread', currency: 'USD' }),
  price('S&P 500', 5000, { kind: 'equity', currency: 'USD' }),
  price('QRL', 100, { kind: 'equity', currency: 'USD' }),
  price('VNX', 50, { kind: 'equity', currency: 'USD' }),
  ...['EUR', 'GBP', 'JPY'].map((code) => price(`${code}USD`, DOLLARS[code], { kind: 'fx', pair: `${code}USD` })),
  price('ROL', 30_000, { kind: 'fx', pair: 'EURROL' }),
];

export const importFile = (content, settings = {}, name = 'f.csv') =>
  bookTasks.buildBook({
    kind: 'portfolio',
    recipe: 'holdings',
    file: fileOf(content, name),
    settings,
    market: { factors: FACTORS, asOf: AS_OF },
  });

/** The book's value, and its losses on +100 bp in rates and in spreads, −20% in shares and −10% in other currencies. */
export async function riskOf(book) {
  const needed = bookFactors(parse(bookSchema, book), FACTORS);
  const model = await compileBook(book, { asOf: AS_OF, factors: FACTORS.filter(({ name }) => needed.has(name)) });
  const lossOn = (wanted, move) =>
    model.losses(Float64Array.from(model.factors, ({ kind }) => (kind === wanted ? move : 0)))[0];
  return {
    value: model.holdings().reduce((sum, { value }) => sum + value, 0),
    rates: lossOn('rate', 1),
    spreads: lossOn('spread', 1),
    shares: lossOn('equity', -0.2),
    currencies: lossOn('fx', -0.1),
  };
}
