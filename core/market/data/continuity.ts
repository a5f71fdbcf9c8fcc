// Whether newer values are of the same series as older ones, judged by the numbers. The rule is ours: see docs/month-end.md.
import type { DataSet, Series } from './data-set.ts';

/**
 * `same`: they agree where their dates overlap. `follows`: there is too little overlap to tell, but the level carries
 * on. `differs`: neither.
 */
export type Continuity = 'same' | 'follows' | 'differs';

/** In standard deviations of one recent move. */
const AGREEMENT = 0.25;
/** In standard deviations of a move across the gap. October 1987 was about 12. */
const MAX_JUMP = 15;
const RECENT = 250;
const MIN_OVERLAP = 3;
const MAX_SERIES = 50;

type Point = [day: number, value: number];

const pointsOf = (days: Int32Array, { values }: Series): Point[] =>
  [...days].flatMap((day, t): Point[] => (Number.isNaN(values[t]) ? [] : [[day, values[t]]]));

function judge(old: Point[], fresh: Point[], isLevel: boolean): Continuity {
  if (old.length < 3 || !fresh.length) return 'follows';
  const recent = old.slice(-RECENT);
  const steps = recent.slice(1).map(([, value], t) => value - recent[t][1]);
  const usual = Math.sqrt(steps.reduce((sum, step) => sum + step * step, 0) / steps.length);
  const known = new Map(old);
  const gaps = fresh.flatMap(([day, value]) => (known.has(day) ? [Math.abs(value - (known.get(day) as number))] : []));
  const agreeing = gaps.filter((gap) => gap <= AGREEMENT * usual).length;
  if (gaps.length >= MIN_OVERLAP) return 2 * agreeing >= gaps.length ? 'same' : 'differs';
  if (gaps.includes(0)) return 'same';
  const [lastDay, last] = old[old.length - 1];
  const [day, value] = fresh.find(([later]) => later > lastDay) ?? fresh[fresh.length - 1];
  const periods = Math.max(1, (Math.abs(day - lastDay) * steps.length) / (lastDay - recent[0][0] || 1));
  return !isLevel || !usual || Math.abs(value - last) <= MAX_JUMP * usual * Math.sqrt(periods) ? 'follows' : 'differs';
}

/** As most of the series in `fresh` have it. Rows without dates cannot be compared. */
export function continuity(set: DataSet, fresh: DataSet): Continuity {
  const oldDays = set.days;
  const newDays = fresh.days;
  if (!oldDays || !newDays) return 'follows';
  const known = new Map(set.series.map((series) => [series.factor.name, series]));
  const verdicts = fresh.series.slice(0, MAX_SERIES).map((series) => {
    const old = known.get(series.factor.name) as Series;
    return judge(pointsOf(oldDays, old), pointsOf(newDays, series), old.factor.move !== 'given');
  });
  const most = (verdict: Continuity): boolean => 2 * verdicts.filter((one) => one === verdict).length > verdicts.length;
  return most('same') ? 'same' : most('differs') ? 'differs' : 'follows';
}
