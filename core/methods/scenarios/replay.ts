// Scenarios taken from history.
import type { LossModel } from '../../books/loss-model.ts';
import type { History } from '../../market/history/history.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { descendingOrder } from '../../numerics/statistics.ts';

/** Rows `from` up to but not including `to`. */
export interface RowWindow {
  from: number;
  to: number;
}

/**
 * From one close to another. The ranges are our own choice, roughly from peak to trough. `nextClose` marks those that
 * end with a fall in New York, which Asia and Europe took the next day.
 */
export const EPISODES = {
  'black-monday': {
    name: 'Black Monday, 1987',
    from: '1987-10-13',
    to: '1987-10-19',
    nextClose: true,
    story: 'A week of selling ends in the worst day that US shares have had.',
  },
  'bonds-1994': {
    name: 'Bond sell-off, 1994',
    from: '1994-02-03',
    to: '1994-05-09',
    story: 'The Federal Reserve starts to tighten, and leveraged holders of bonds sell.',
  },
  'asia-1997': {
    name: 'Asian crisis, 1997',
    from: '1997-10-07',
    to: '1997-10-27',
    nextClose: true,
    story: 'Asia’s currency crisis reaches Hong Kong, and then every stock market.',
  },
  ltcm: {
    name: 'Russia and LTCM, 1998',
    from: '1998-07-17',
    to: '1998-10-08',
    story: 'Russia defaults, and a large hedge fund’s trades unwind.',
  },
  'september-2001': {
    name: 'September 2001',
    from: '2001-09-10',
    to: '2001-09-21',
    story: 'The attacks on the United States close its markets, which reopen far lower.',
  },
  lehman: {
    name: 'Lehman, 2008',
    from: '2008-09-12',
    to: '2008-11-20',
    story: 'Lehman Brothers fails, and lending between banks stops.',
  },
  'euro-2011': {
    name: 'Euro debt crisis, 2011',
    from: '2011-07-22',
    to: '2011-10-03',
    nextClose: true,
    story: 'Doubt spreads to Italy and Spain, as the United States loses a top rating.',
  },
  taper: {
    name: 'Taper tantrum, 2013',
    from: '2013-05-21',
    to: '2013-06-24',
    story: 'A hint of fewer bond purchases lifts yields, and money leaves emerging markets.',
  },
  brexit: {
    name: 'Brexit vote, 2016',
    from: '2016-06-23',
    to: '2016-06-27',
    story: 'Britain votes to leave the European Union, and sterling drops.',
  },
  'february-2018': {
    name: 'Volatility spike, 2018',
    from: '2018-01-26',
    to: '2018-02-08',
    nextClose: true,
    story: 'Bets on calm markets unwind within days.',
  },
  'march-2020': {
    name: 'March 2020',
    from: '2020-02-19',
    to: '2020-03-23',
    story: 'The pandemic shuts economies, and investors sell whatever they can.',
  },
  'rates-2022': {
    name: 'Rate rises, 2022',
    from: '2022-01-03',
    to: '2022-10-12',
    story: 'Inflation forces rapid tightening, and bonds and shares fall together.',
  },
  'banks-2023': {
    name: 'US regional banks, 2023',
    from: '2023-03-08',
    to: '2023-03-17',
    story: 'Depositors run from Silicon Valley Bank, and short yields plunge.',
  },
};
export type Episode = keyof typeof EPISODES;

/** The moves that end after `from`, up to and including `to`; null if there are none. */
export function windowBetween(dates: readonly string[], from: string, to: string): RowWindow | null {
  const window = { from: dates.findIndex((date) => date > from), to: dates.findLastIndex((date) => date <= to) + 1 };
  return window.from >= 0 && window.to > window.from ? window : null;
}

/** The worst window of `length` rows, then the worst that does not overlap it, and so on. Only windows that lose count. */
export function worstWindows(history: History, model: LossModel, length: number, count: number): RowWindow[] {
  const losses = model.losses(overlappingMoves(history, length).moves);
  const windows: RowWindow[] = [];
  for (const from of descendingOrder(losses)) {
    if (windows.length === count || losses[from] <= 0) break;
    if (windows.every((other) => Math.abs(other.from - from) >= length)) windows.push({ from, to: from + length });
  }
  return windows;
}
