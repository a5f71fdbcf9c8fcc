// What lining the data up did to it. Each warning names the factor, says what it does to the numbers, and how to mend it.
import { InputError, listNames, type Warn } from '../../errors.ts';
import type { Alignment, Column } from './align.ts';
import { CALENDAR_DAYS, dayToIso, isoToDay, PERIOD_WORDS, type Spacing, usualStep } from '../calendar.ts';
import type { Factor } from '../factor.ts';
import type { History } from './history.ts';
import { meaningOf } from '../kinds.ts';
import { describeDays } from '../market.ts';
import { describeBreak, findBreaks } from '../data/breaks.ts';

/** By factor, the part of the book that needs it: `position "Airbnb"`. */
export type Holders = ReadonlyMap<string, string>;

/** Markets in different countries share all but about a tenth of their trading days. */
const HOLIDAY_SHARE = 0.15;

function named(factors: readonly Factor[], holders?: Holders): string {
  const names = factors.map(({ name }) => name);
  const holder = names.length === 1 && holders?.get(names[0]);
  return listNames(names, 4) + (holder && !holder.endsWith(`"${names[0]}"`) ? ` (${holder})` : '');
}

type Dated = Column & { days: Int32Array };
const dated = (columns: readonly Column[]): Dated[] =>
  columns.filter((column): column is Dated => !!column.days?.length);
const firstOf = ({ days }: Dated): number => days[0];
const lastOf = ({ days }: Dated): number => days[days.length - 1];
const factorsIn = (columns: readonly Column[]): Factor[] => columns.map(({ factor }) => factor);

/** Why no two dates are shared, where that is the cause of an empty history. */
export function overlapFault(columns: readonly Column[]): InputError | null {
  const all = dated(columns);
  const empty = columns.filter(({ rows }) => !rows.length);
  if (empty.length && all.length) {
    const message = `${named(factorsIn(empty))} has no value between the history’s dates, so it has no dates in common with the rest. Change the dates, or give it a proxy.`;
    return new InputError('too-few-rows', message, 'history');
  }
  if (new Set(all.map(({ days }) => days)).size < 2 || all.some(({ days }) => days.length < 2)) return null;
  const late = all.reduce((a, b) => (firstOf(b) > firstOf(a) ? b : a));
  const early = all.reduce((a, b) => (lastOf(b) < lastOf(a) ? b : a));
  const cause =
    lastOf(early) <= firstOf(late)
      ? `"${early.factor.name}" ends on ${dayToIso(lastOf(early))} and "${late.factor.name}" starts on ${dayToIso(firstOf(late))}, so they have no dates in common. Leave one out, or load data that overlaps.`
      : 'The factors in use have too few dates in common to give a move. Use a lower frequency, or fill gaps.';
  return new InputError('too-few-rows', cause, 'history');
}

/** A factor that starts late or ends early costs every other those years; one with missing values, those rows. */
export function warnOfLostDates(
  columns: readonly Column[],
  { days, frequency, sparse }: Alignment,
  warn: Warn,
  holders?: Holders,
): void {
  const all = dated(columns);
  const slack = Math.max(45, 2.5 * CALENDAR_DAYS[frequency], 2.5 * (days && days.length > 1 ? usualStep(days) : 0));
  const firsts = all.map(firstOf).sort((a, b) => a - b);
  const lasts = all.map(lastOf).sort((a, b) => a - b);
  const earliest = firsts[0];
  const start = firsts[firsts.length - 1];
  const end = lasts[0];
  const latest = lasts[lasts.length - 1];
  const others = (count: number, verb: string): string => (count ? ` ${count} more ${verb} too.` : '');
  if (start - earliest > slack) {
    const late = all.filter((column) => firstOf(column) > Math.max(start, earliest + 2 * slack) - slack);
    const more = all.filter((column) => firstOf(column) - earliest > slack).length - late.length;
    warn(
      `${named(factorsIn(late), holders)} has no value before ${dayToIso(start)}, so every factor’s history starts then. The ${describeDays(start - earliest)} from ${dayToIso(earliest)} are left out of the risk figures, with any crises in them. Extend short histories by regression, give it a proxy, or start the history on that date.${others(more, 'start late')}`,
      { code: 'late-start', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  }
  if (latest - end > slack) {
    const early = all.filter((column) => lastOf(column) < Math.min(end, latest - 2 * slack) + slack);
    const more = all.filter((column) => latest - lastOf(column) > slack).length - early.length;
    warn(
      `${named(factorsIn(early), holders)} ends on ${dayToIso(end)} and has no value after, so every factor’s history ends then. The ${describeDays(latest - end)} to ${dayToIso(latest)} are left out of the risk figures. Load newer data, or end the history on that date.${others(more, 'end early')}`,
      { code: 'early-end', action: { label: 'Open Market data', screen: 'data' } },
    );
  }
  if (sparse.length) {
    const word = PERIOD_WORDS[frequency];
    warn(
      `${named(sparse, holders)} has one value a ${word}, so the history is ${frequency}, and every figure for one period is for a ${word}. Set the history’s frequency to ${frequency}, or load it more often.`,
      { code: 'lower-frequency', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  }
}

/** Holidays cost nothing, since the next move spans them. More than those do, or any row of given moves. */
export function warnOfDroppedRows(columns: readonly Column[], { days, rows, frequency }: Alignment, warn: Warn): void {
  if (frequency !== 'daily' || !rows[0].length) return;
  const onlyGiven = columns.every(({ factor }) => factor.move === 'given');
  const [first, last] = days ? [days[0], days[days.length - 1]] : [0, 0];
  const counts = new Map<Int32Array, number>();
  for (const { rows, days } of columns)
    if (!counts.has(rows)) counts.set(rows, days?.filter((day) => day >= first && day <= last).length ?? rows.length);
  const kept = rows[0].length;
  const most = Math.max(...counts.values(), days ? 0 : columns[0].values.length);
  if (most - kept <= (onlyGiven ? 0 : HOLIDAY_SHARE * most)) return;
  const short = columns.toSorted((a, b) => (counts.get(a.rows) ?? 0) - (counts.get(b.rows) ?? 0));
  const lacking = short.filter(({ rows }, k) => !k || (counts.get(rows) ?? 0) < most);
  const effect = onlyGiven
    ? 'The other factors’ moves on those rows are not counted. Fill in the missing values.'
    : 'The moves across them span several days, which overstates one day’s risk. Fill the gaps, or use a lower frequency.';
  warn(
    `Dropped ${most - kept} of ${most} rows on which a factor in use has no value (${named(factorsIn(lacking))}). ${effect}`,
    { code: 'dropped-rows', action: { label: 'Open Set-up', screen: 'setup' } },
  );
}

/** The factors with the fewest values between two days: those that the gap is owed to. */
function absentBetween(columns: readonly Column[], from: number, to: number): Factor[] {
  const counts = dated(columns).map(({ days }) => days.filter((day) => day > from && day < to).length);
  const fewest = counts.reduce((a, b) => Math.min(a, b));
  return factorsIn(dated(columns).filter((_, j) => counts[j] === fewest));
}

export function warnOfSpacing(
  columns: readonly Column[],
  days: readonly number[],
  { gaps, holes }: Spacing,
  warn: Warn,
): void {
  const step = (t: number): number => days[t] - days[t - 1];
  const longest = (among: number[]): number => among.reduce((a, b) => (step(b) > step(a) ? b : a));
  const owner = (t: number): string => named(absentBetween(columns, days[t - 1], days[t]));
  const isHole = new Set(holes);
  const sparse = holes.filter((t) => isHole.has(t - 1) || isHole.has(t + 1));
  const single = sparse.length > 3 ? holes.filter((t) => !isHole.has(t - 1) && !isHole.has(t + 1)) : holes;
  if (sparse.length > 3) {
    const t = sparse[sparse.length >> 1];
    const end = days[sparse[sparse.length - 1]];
    warn(
      `From ${dayToIso(days[sparse[0] - 1])} to ${dayToIso(end)}, ${owner(t)} has values about ${step(t)} days apart, a lower frequency than the rest of its history. Those ${sparse.length} longer moves are left out. To use them, lower the history’s frequency; or keep the history outside those dates.`,
      { code: 'sparse-period', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  }
  if (single.length) {
    const t = longest(single);
    const others = single.length > 1 ? `, and so are those across ${single.length - 1} shorter gaps` : '';
    warn(
      `${owner(t)} has a gap of ${describeDays(step(t))}, from ${dayToIso(days[t - 1])} to ${dayToIso(days[t])}. The move across it is no single period’s, so it is left out of the risk figures${others}. Load the missing dates to count them.`,
      { code: 'long-gap', action: { label: 'Open Market data', screen: 'data' } },
    );
  }
  if (gaps.length) {
    const t = longest(gaps);
    const others = gaps.length > 1 ? `, the longest of ${gaps.length} such moves` : '';
    warn(
      `The move of ${owner(t)} to ${dayToIso(days[t])} spans a gap of ${step(t)} days${others}. It counts as one period, which overstates risk. Load the missing dates, if the market was open.`,
      { code: 'gap-as-one-period', severity: 'low', action: { label: 'Open Market data', screen: 'data' } },
    );
  }
}

/** Month-ends left as `daily` would give a month's risk under the label of a day's. */
export function warnOfFrequency({ dates, opening, frequency }: History, warn: Warn): void {
  if (!dates || !opening || dates.length < 3) return;
  const step = usualStep(dates.map(isoToDay));
  if (step > Math.max(6, 2.5 * CALENDAR_DAYS[frequency]))
    warn(
      `The history is set to ${frequency}, but its dates are about ${step} days apart, so one period is that long. Set its frequency to match.`,
      { code: 'wrong-frequency', severity: 'high', action: { label: 'Open Set-up', screen: 'setup' } },
    );
}

/** Marks that are seldom renewed hide risk. A rate quoted to a basis point, or a pegged currency, often stands still. */
export function warnOfStaleMarks({ factors, moves, rows, dates }: History, warn: Warn, holders?: Holders): void {
  if (rows < 20) return;
  const width = factors.length;
  const [zeros, run, longest, end] = [0, 1, 2, 3].map(() => new Int32Array(width));
  for (let t = 0, at = 0; t < rows; t++) {
    for (let j = 0; j < width; j++) {
      if (moves[at++] !== 0) run[j] = 0;
      else if ((zeros[j]++, ++run[j] > longest[j])) [longest[j], end[j]] = [run[j], t];
    }
  }
  const found = [...factors.keys()].filter((j) => {
    const factor = factors[j];
    if (factor.kind === 'macro' || (factor.move === 'given' && !meaningOf(factor).isPrice)) return false;
    const [share, length] = factor.kind === 'fx' || meaningOf(factor).shownIn === 'bp' ? [0.7, 60] : [0.3, 15];
    return zeros[j] > share * rows || longest[j] >= length;
  });
  if (!found.length) return;
  const j = found.reduce((a, b) => (zeros[b] > zeros[a] ? b : a));
  const others = found.filter((other) => other !== j).map((other) => factors[other]);
  warn(
    `${named([factors[j]], holders)} looks stale: it is unchanged in ${Math.round((100 * zeros[j]) / rows)}% of its moves, and ${longest[j]} in a row${dates ? ` to ${dates[end[j]]}` : ''}. That understates its VaR and its correlations. Use a lower frequency, or a traded factor in its place.${others.length ? ` The same goes for ${named(others)}.` : ''}`,
    { code: 'stale-marks', action: { label: 'Open Market data', screen: 'data' } },
  );
}

export function warnOfRelativeRates(factors: readonly Factor[], warn: Warn): void {
  const found = factors.filter(
    ({ kind, move, unit }) => kind === 'rate' && unit && (move === 'relative' || move === 'log'),
  );
  if (found.length)
    warn(
      `${named(found)} is an interest rate with relative moves. The proportional swings of years when it was near zero are applied to today’s level, which overstates risk. Set its move to absolute.`,
      { code: 'relative-rate', severity: 'high', action: { label: 'Open Market data', screen: 'data' } },
    );
}

/** An unadjusted split counts as a crash, and then dominates every tail. */
export function warnOfBreaks(columns: readonly Column[], warn: Warn): void {
  const found = dated(columns).flatMap(({ factor, values, rows, set }) =>
    findBreaks(factor, values.subarray(rows[0], rows[rows.length - 1] + 1)).map((one) => ({
      ...one,
      factor,
      day: set.days?.[rows[0] + one.row] as number,
    })),
  );
  if (!found.length) return;
  const [first] = found;
  const others =
    found.length > 1
      ? ` There ${found.length > 2 ? `are ${found.length - 1} more such jumps` : 'is 1 more such jump'}, in ${named([...new Set(found.slice(1).map(({ factor }) => factor))])}.`
      : '';
  warn(
    `"${first.factor.name}" has a jump on ${dayToIso(first.day)} that looks like ${describeBreak(first)}. It counts as a market move, which distorts the risk figures. If it is none, adjust it on Market data, or load adjusted prices.${others}`,
    { code: 'price-break', severity: 'high', action: { label: 'Adjust it', screen: 'data' } },
  );
}

/** Returns of this mean size are percentages. As decimals, they would be moves of 15% a period. */
const LARGE_RETURN = 0.15;

/** `held` names the factors on which the book holds an amount of money. */
export function warnOfReturnUnits({ factors, moves, rows }: History, held: ReadonlySet<string>, warn: Warn): void {
  const found = factors.filter(({ name, move, unit = 'decimal' }, j) => {
    if (move !== 'given' || unit !== 'decimal' || !held.has(name)) return false;
    const own = Float64Array.from({ length: rows }, (_, t) => moves[t * factors.length + j]);
    const size = own.reduce((sum, value) => sum + Math.abs(value), 0) / rows;
    return size > LARGE_RETURN && own.some((value) => value < -0.5) && own.some((value) => value > 0);
  });
  if (found.length)
    warn(
      `The moves of ${named(found)} are taken as decimals, so that 1 is 100%, but they look like returns in percent. If they are, every loss on them is 100 times too large: set their unit to percent.`,
      { code: 'return-unit', severity: 'high', action: { label: 'Set the unit', screen: 'data' } },
    );
}
