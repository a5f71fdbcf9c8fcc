// Stress targets out of sample: paths, the regime method and the plain quantile, on books of the real series.
import type { ResultOf } from '../../../core/analyses/analysis.ts';
import { execute } from '../../../core/analyses/execute.ts';
import type { pathsBacktest } from '../../../core/analyses/paths/paths-backtest.ts';
import { quantileScore } from '../../../core/methods/backtest/coverage.ts';
import { mean } from '../../../core/numerics/statistics.ts';
import { fixed, share } from '../../../core/present/format.ts';
import { table } from '../markdown.ts';
import { BOOKS, hasMarkets, loadBook } from '../paths/books.ts';

type Result = ResultOf<typeof pathsBacktest>;
type Level = Result['levels'][number];

const LEVELS = [0.75, 0.95, 0.99];
const SETTINGS = { confidence: 0.75, otherConfidences: LEVELS.slice(1), window: 2500, step: 20, from: '1997-01-01' };
const LATE = '2011';
const METHODS: [string, (level: Level) => number[]][] = [
  ['`paths`', (level) => level.targetLosses],
  ['`regime-scenario`', (level) => level.regime?.targetLosses ?? []],
  ['Plain quantile', (level) => level.unconditional.targetLosses],
];

/** The share of dates exceeded, and the quantile loss over the plain quantile's. */
function scoreOf(result: Result, l: number, method: number, within: (date: string) => boolean): [number, number] {
  const rows = [...result.dates.keys()].filter((t) => within(result.dates[t]));
  const level = result.levels.find(({ confidence }) => confidence === LEVELS[l]) as Level;
  const own = METHODS[method][1](level);
  const plain = level.unconditional.targetLosses;
  const lossOf = (targets: number[]): number =>
    mean(rows.map((t) => quantileScore(result.peakLosses[t], targets[t], LEVELS[l])));
  return [mean(rows.map((t) => Number(result.peakLosses[t] > own[t]))), lossOf(own) / lossOf(plain)];
}

function cells(results: Result[], method: number, within: (date: string) => boolean = () => true): string[] {
  const scores = LEVELS.map((_, l) => results.map((result) => scoreOf(result, l, method, within)));
  return [
    scores.map((own) => share(mean(own.map(([rate]) => rate)))).join(', '),
    scores.map((own) => fixed(mean(own.map(([, ratio]) => ratio)))).join(', '),
  ];
}

export default async function (): Promise<string | null> {
  if (!hasMarkets()) return null;
  const results: Result[] = [];
  for (const name of Object.keys(BOOKS)) {
    console.error(name);
    const request = { kind: 'paths-backtest', settings: SETTINGS, seed: 1 };
    results.push((await execute(await loadBook(name), request)).result as Result);
  }
  const head = ['75, 95 and 99% targets exceeded', 'Quantile loss over the plain quantile’s'];
  const spans: [string, (date: string) => boolean][] = [
    ['To 2010, on which it was tuned', (date) => date < LATE],
    ['From 2011', (date) => date >= LATE],
  ];
  return `## Stress targets: paths, the regime method and the plain quantile

A target is set on every 20th date from 1997, or from a book’s 2,500th move if that is later, for the worst loss over up
to 15 days in the next 45. Each uses only what was known then. Figures are means over ${results.length} books of equities,
rates, credit and currencies. A lower quantile loss is better.

${table(
  ['Method', ...head],
  METHODS.map(([name], m) => [name, ...cells(results, m)]),
)}

One constant of \`paths\`, the error of a volatility forecast, was chosen on the early years.

${table(
  ['Years', ...head],
  spans.map(([name, within]) => [name, ...cells(results, 0, within)]),
)}

Book by book, a rate at 99% rests on a handful of dates.

${table(
  ['Book', 'Dates', ...head],
  Object.keys(BOOKS).map((name, b) => [name, results[b].observations, ...cells([results[b]], 0)]),
)}
`;
}
