// A small market on which every type of position can be valued.
import { bookSchema, compileBook } from '../../core/books/book.ts';
import { parse } from '../../core/schema.ts';

export const TODAY = '2025-06-30';
const TENORS = [1, 2, 5, 10, 30];
export const RATES = TENORS.map((years) => `USD ${years}Y`);

/** Rates and the spread are in percent. `rates` is one level, or one for each tenor. */
export function marketOf({ asOf = TODAY, rates = 4, spread = 1, share = 100, pound = 1.25 } = {}) {
  const percent = (name, kind, level, more = {}) => ({ name, kind, move: 'absolute', unit: 'percent', level, ...more });
  const factors = [
    ...RATES.map((name, k) => percent(name, 'rate', rates[k] ?? rates, { currency: 'USD', tenor: TENORS[k] })),
    percent('GBP 1Y', 'rate', 5, { currency: 'GBP', tenor: 1 }),
    percent('Real 10Y', 'rate', 1.5, { currency: 'USD', tenor: 10, tags: { curve: 'real' } }),
    percent('Credit', 'spread', spread),
    { name: 'Share', kind: 'equity', move: 'relative', level: share },
    { name: 'GBPUSD', kind: 'fx', move: 'relative', pair: 'GBPUSD', level: pound },
  ];
  return { asOf, factors };
}

export function bookOf(positions, quote = 'zero') {
  const curves = {
    Real: { quote, points: { 'Real 10Y': 10 } },
    USD: { quote, points: Object.fromEntries(RATES.map((name, k) => [name, TENORS[k]])) },
    GBP: { currency: 'GBP', quote, points: { 'GBP 1Y': 1 } },
  };
  const named = positions.map((position, p) => ({ name: `Position ${p + 1}`, ...position }));
  return parse(bookSchema, { kind: 'portfolio', currency: 'USD', curves, positions: named });
}

/** Moves by factor name. `rates` moves every nominal dollar rate, by one amount or by one for each tenor. */
export const movesOf = ({ factors }, { rates = 0, ...named }) =>
  Float64Array.from(
    factors,
    ({ name }) => named[name] ?? (RATES.includes(name) ? (rates[RATES.indexOf(name)] ?? rates) : 0),
  );

export async function priced(positions, market = marketOf(), quote = 'zero') {
  const model = await compileBook(bookOf([positions].flat(), quote), market);
  const holdings = model.holdings();
  return {
    ...holdings[0],
    model,
    total: holdings.reduce((sum, { value }) => sum + (value ?? 0), 0),
    codes: model.caveats.map(({ code }) => code),
    loss: (moves) => model.losses(movesOf(market, moves))[0],
  };
}

const bond = { type: 'bond', notional: 1e6, coupon: 0.05, maturity: '2033-03-15', price: 99, spreadFactor: 'Credit' };
const option = {
  type: 'option',
  right: 'put',
  factor: 'Share',
  quantity: 10,
  multiplier: 100,
  strike: 105,
  expiry: '2026-03-20',
  price: 11,
  rate: 0.04,
};

/** One of each type, and of each way in which a type is priced. */
export const SAMPLES = {
  share: { type: 'linear', factor: 'Share', quantity: 500, value: 51_000 },
  'foreign cash': { type: 'cash', value: 1e5, currency: 'GBP' },
  rate: { type: 'rate', factor: 'USD 5Y', dv01: 100 },
  ladder: { type: 'ladder', dv01s: { 'USD 2Y': 50, 'USD 10Y': -20 } },
  greeks: { type: 'greeks', factor: 'Share', delta: 1e5, gamma: 2e5 },
  formula: { type: 'formula', formula: '1e5 * change(Share) - 10 * bp(Credit)' },
  bullet: bond,
  'bond on its own rates': { ...bond, curve: { 'USD 2Y': 2, 'USD 10Y': 10 } },
  floater: { ...bond, frequency: 4, floating: { margin: 0.01 } },
  loan: { ...bond, repayment: 'linear', prepayment: { psa: 200, age: 6 }, frequency: 12 },
  callable: { ...bond, calls: [{ date: '2027-03-15', price: 100 }] },
  'fitted call': { ...bond, duration: 4.5 },
  pool: { ...bond, pool: true, maturity: '2053-04-01', duration: 4 },
  linker: { type: 'bond', notional: 1e6, coupon: 0.01, maturity: '2033-01-15', price: 96, indexRatio: 1.2 },
  swap: { type: 'swap', notional: 1e6, receive: 'floating', rate: 0.035, maturity: '2030-08-15' },
  flows: {
    type: 'cashflows',
    flows: [
      { date: '2025-08-01', amount: -1e5 },
      { years: 12, amount: -1e6 },
    ],
  },
  european: option,
  american: { ...option, exercise: 'american' },
  future: { type: 'future', factor: 'Share', contracts: -20, multiplier: 50, expiry: '2025-12-19' },
  'rate future': { type: 'future', underlying: 'rate', contracts: 10, multiplier: 2500, expiry: '2026-03-18' },
  'bond future': {
    type: 'future',
    underlying: 'bond',
    contracts: 10,
    multiplier: 1000,
    price: 111,
    expiry: '2025-12-19',
    duration: 6,
  },
  forward: {
    type: 'fx-forward',
    buy: { currency: 'USD', amount: 1.3e6 },
    sell: { currency: 'GBP', amount: 1e6 },
    maturity: '2025-12-31',
  },
  cds: {
    type: 'cds',
    notional: 1e6,
    protection: 'bought',
    coupon: 0.01,
    spread: 0.02,
    maturity: '2030-06-20',
    spreadFactor: 'Credit',
  },
  deposit: { type: 'deposit', balance: -1e6, rate: 0.01, category: 'retail-transactional' },
};
