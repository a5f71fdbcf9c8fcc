// Synthetic prices and holdings at six month ends, and the figures that they must give.
import { Random } from '../../core/numerics/random.ts';

export const MONTH_ENDS = ['2024-05-31', '2024-06-28', '2024-07-31', '2024-08-30', '2024-09-30', '2024-10-31'];
export const TICKERS = ['AAA', 'BBB', 'CCC', 'DDD', 'EEE', 'FFF'];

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
