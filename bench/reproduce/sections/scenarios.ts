// Out-of-sample tests, on real markets, of a scenario's chance and of the inference of its other factors.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Subject } from '../../../core/analyses/execute.ts';
import { prepareSubject } from '../../../core/analyses/prepare.ts';
import { readUserFile } from '../../../core/files/disk.ts';
import { readStudy } from '../../../core/files/load-study.ts';
import { isoToDay } from '../../../core/market/calendar.ts';
import { datedSeries, moveBetweenCloses, toScore } from '../../../core/market/history/closes.ts';
import { overlappingMoves } from '../../../core/market/history/horizon.ts';
import { Panel } from '../../../core/market/history/panel.ts';
import { Inference } from '../../../core/methods/inference/inference.ts';
import { fitLossChance } from '../../../core/methods/reverse/loss-chance.ts';
import { type Episode, EPISODES } from '../../../core/methods/scenarios/replay.ts';
import { mean, sum } from '../../../core/numerics/statistics.ts';
import { count, fixed, percent } from '../../../core/present/format.ts';
import { type Section, table } from '../markdown.ts';
import { hasMarkets, MARKETS, SERIES } from '../paths/books.ts';

const STOCKS = 'us_stocks_wide_adjclose_2006_2009.csv';
const FOLDS = 5;
const CRISES: Episode[] = [
  'ltcm',
  'september-2001',
  'lehman',
  'euro-2011',
  'taper',
  'february-2018',
  'march-2020',
  'rates-2022',
];

/** The stocks that have a price on every day. */
function tickers(): string[] {
  const lines = readFileSync(join(MARKETS, STOCKS), 'utf8').trim().split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(','));
  return header.filter((_, c) => c > 0 && rows.every((row) => row[c]));
}

async function load(markets: readonly (keyof typeof SERIES)[], stocks: readonly string[]): Promise<Subject> {
  const shares = Object.fromEntries(stocks.map((name) => [name, { kind: 'equity' }]));
  const data = [
    ...markets.map((name) => ({ file: SERIES[name][0], factors: { [name]: SERIES[name][1] } })),
    ...(stocks.length ? [{ file: STOCKS, factors: shares }] : []),
  ];
  const bytes = new TextEncoder().encode(JSON.stringify({ data, history: { from: '1990-01-01', to: '2024-12-31' } }));
  return (await readStudy({ name: 'study', bytes }, (file) => readUserFile(join(MARKETS, file), file))).subject;
}

/** The share of windows given a chance of 1 in 100 or less, by a fit that saw none of their days. */
function rareShare(losses: Float64Array, horizon: number): number {
  const foldOf = (t: number): number => Math.floor(t / (4 * horizon)) % FOLDS;
  let rare = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const isApart = (t: number): boolean =>
      [t - horizon + 1, t, t + horizon - 1].every((near) => foldOf(Math.max(0, near)) !== fold);
    const chanceOf = fitLossChance(
      losses.filter((_, t) => isApart(t)),
      horizon,
    );
    const held = losses
      .filter((_, t) => foldOf(t) === fold)
      .sort()
      .reverse();
    const first = held.findIndex((loss) => chanceOf(loss).probability > 0.01);
    rare += first < 0 ? held.length : first;
  }
  return rare / losses.length;
}

async function chanceTable(): Promise<string> {
  const all = tickers();
  const books: [string, Subject][] = [
    ['S&P 500', await load(['SPX'], [])],
    ['Four stock indices', await load(['SPX', 'FTSE', 'DAX', 'Nikkei'], [])],
  ];
  for (const size of [10, 100, all.length]) books.push([`${size} US stocks`, await load([], all.slice(0, size))]);
  const rows = books.map(([name, subject]) => {
    const history = prepareSubject(subject).history(() => {});
    const width = history.factors.length;
    const shares = [1, 5, 21].map((horizon) => {
      const { moves, rows: windows } = overlappingMoves(history, horizon);
      const losses = new Float64Array(windows).map((_, t) => -mean(moves.subarray(t * width, (t + 1) * width)));
      return percent(rareShare(losses, horizon), 2);
    });
    return [name, width, count(history.rows), ...shares];
  });
  return table(['Book, equally weighted', 'Factors', 'Days', '1 day', '5 days', '21 days'], rows);
}

/** Given the S&P 500's move, infers the others' from the five years before the crisis. */
function scoreCrisis({ data }: Subject, episode: Episode): { covered: boolean; error: number; size: number }[] {
  const { from, to } = EPISODES[episode];
  const moved = datedSeries(data).flatMap((series) => {
    const found = moveBetweenCloses(series, isoToDay(from), isoToDay(to));
    return found ? [{ factor: series.factor, move: found.move }] : [];
  });
  const free = moved.filter(({ factor }) => factor.name !== 'SPX');
  const inference = new Inference(new Panel(data), {
    from: `${Number(from.slice(0, 4)) - 5}${from.slice(4)}`,
    to: from,
  });
  const tradingDays = ((isoToDay(to) - isoToDay(from)) * 5) / 7;
  const given = moved.filter(({ factor }) => factor.name === 'SPX');
  const { inferred } = inference.infer({ fixed: given, free, tradingDays, level: 0.9 }, () => {});
  return free.flatMap(({ factor, move }, k) => {
    const one = inferred[k];
    if (!one) return [];
    const scale = inference.deviation(factor, tradingDays);
    const error = Math.abs(toScore(factor, move) - toScore(factor, one.move)) / scale;
    return [{ covered: one.low <= move && move <= one.high, error, size: Math.abs(toScore(factor, move)) / scale }];
  });
}

async function inferenceTable(): Promise<string> {
  const markets = await load(Object.keys(SERIES) as (keyof typeof SERIES)[], []);
  const scored = CRISES.map((episode) => [EPISODES[episode].name, scoreCrisis(markets, episode)] as const);
  const rows = [
    ...scored,
    ['All of these', scored.flatMap(([, scores]) => scores)] as const,
    ['Lehman, 2008: US stocks', scoreCrisis(await load(['SPX'], tickers()), 'lehman')] as const,
  ].map(([name, scores]) => [
    name,
    scores.length,
    percent(mean(scores.map(({ covered }) => Number(covered))), 0),
    fixed(sum(scores.map(({ error }) => error)) / sum(scores.map(({ size }) => size)), 2),
  ]);
  return table(['Crisis', 'Factors inferred', 'Inside the 90% interval', 'Error, against assuming no move'], rows);
}

const section: Section = async () =>
  hasMarkets()
    ? `## Scenarios: their chance, and inference

### The chance of losing as much

How often a window's loss was given a chance of 1 in 100 or less. The aim is 0.5% to 2%. The history is cut into blocks of
four horizons, dealt into ${FOLDS} groups, and each group is judged by a fit that shares no day with it. The indices run from
1990 to 2024, and the stocks from 2006 to 2009. This tests the chance over a whole cycle: it is no forecast for a market
that is calmer or wilder than usual.

${await chanceTable()}

Four years hold only 48 separate months, and the worst are all one crash, so the stocks' last column rests on very little.

### Inference, out of sample

Only the S&P 500's move is given, and the fit uses the five years before each crisis. The others are the FTSE 100, DAX,
Nikkei, the 10-year Treasury yield, the Baa spread, the yen and the dollar index. The error is the mean absolute error, in
each factor's standard deviations, over that of leaving the factors unchanged: below 1, inference helps.

${await inferenceTable()}

Inference from shares alone misses a crisis that is about rates, such as 2013 or 2022. Give the yield a shock or a bound, or
learn from a like episode.`
    : null;
export default section;
