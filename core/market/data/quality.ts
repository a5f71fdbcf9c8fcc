// What is missing or suspect in some series, and what lining them up would cost.
import { dayToIso, longGaps } from '../calendar.ts';
import { type DataSet, hasOwnRows, type Series, unionOfDays } from './data-set.ts';
import { type Factor, moveBetween } from '../factor.ts';

/** So many equal levels in a row make a stale run. */
const STALE_RUN = 5;
/** A jump is a move of more than so many times the factor's mean absolute move. */
const JUMP = 12;
const BINS = 96;
const MAX_FINDINGS = 1000;

export type FindingKind = 'gap' | 'stale' | 'jump' | 'not-positive';

export interface Finding {
  kind: FindingKind;
  /** Its index in `factors`. */
  factor: number;
  from: string;
  to: string;
  /** Days for a gap, values for a stale run, the move for a jump, and the level where it is not positive. */
  size: number;
}

export interface FactorQuality {
  factor: Factor;
  /** Rows without a value, and those of them that every other factor has. */
  missing: number;
  alone: number;
  /** One digit for each slice of time: 0 for no value in it, up to 9 for a value on every row. */
  coverage: string;
  counts: Record<FindingKind, number>;
}

export interface Quality {
  /** Rows on which any factor has a value, and on which all have. */
  rows: number;
  kept: number;
  first: string | null;
  last: string | null;
  factors: FactorQuality[];
  /** Each factor's worst of each kind. */
  findings: Finding[];
  rules: { staleRun: number; jump: number };
}

type Span = [kind: FindingKind, from: number, to: number, size: number];

/** `rows` are those of the series that hold a value, and `days` their days. Spans are positions in `rows`. */
function inspect({ factor, values }: Series, rows: Int32Array, days: Int32Array | null): Span[] {
  const given = factor.move === 'given';
  const spans = (days && !given ? longGaps(days) : []).map((k): Span => [
    'gap',
    k - 1,
    k,
    (days?.[k] ?? 0) - (days?.[k - 1] ?? 0),
  ]);
  const moves = new Float64Array(rows.length);
  let total = 0;
  for (let k = 0, start = 0; k < rows.length; k++) {
    const value = values[rows[k]];
    if (value <= 0 && !given && factor.move !== 'absolute') spans.push(['not-positive', k, k, value]);
    const move = given ? value : k && moveBetween(factor.move, values[rows[k - 1]], value);
    if (Number.isFinite(move)) total += Math.abs((moves[k] = move));
    if (given || values[rows[k + 1]] === value) continue;
    if (k + 1 - start >= STALE_RUN) spans.push(['stale', start, k, k + 1 - start]);
    start = k + 1;
  }
  const usual = total / rows.length;
  moves.forEach((move, k) => Math.abs(move) > JUMP * usual && spans.push(['jump', given ? k : k - 1, k, move]));
  return spans;
}

/** Over the days from `from` to `to`. Sets whose dates are absent or repeat must come alone. */
export function assessQuality(sets: readonly DataSet[], from = -Infinity, to = Infinity): Quality {
  const own = sets.length === 1 && hasOwnRows(sets[0]);
  const every = own
    ? (sets[0].days ?? Int32Array.from(sets[0].series[0].values, (_, t) => t))
    : unionOfDays(sets, true);
  const calendar = sets[0]?.days ? every.filter((day) => day >= from && day <= to) : every;
  const slotOn = new Map(Array.from(calendar, (day, slot) => [day, slot]));
  const skipped = every.indexOf(calendar[0]);
  const label = (slot: number): string => (sets[0].days ? dayToIso(calendar[slot]) : `row ${slot + 1}`);
  const bins = Math.min(BINS, calendar.length);
  const binOf = calendar.map((day) =>
    Math.floor((bins * (day - calendar[0])) / (calendar[calendar.length - 1] - calendar[0] + 1)),
  );
  const binSizes = new Int32Array(bins);
  for (const bin of binOf) binSizes[bin]++;

  // Where one factor alone is absent from a row, the sum of the indices of those present tells which.
  const present = new Int32Array(calendar.length);
  const indexSums = new Float64Array(calendar.length);
  const factors: FactorQuality[] = [];
  const findings: Finding[] = [];
  for (const { days, series } of sets) {
    const slots = (days ?? every).map((day, t) =>
      slotOn.has(day) ? (own ? t - skipped : (slotOn.get(day) as number)) : -1,
    );
    for (const { factor, values } of series) {
      const j = factors.length;
      const held = new Int32Array(bins);
      const all = new Int32Array(slots.length);
      let count = 0;
      for (let t = 0; t < slots.length; t++) {
        if (slots[t] < 0 || Number.isNaN(values[t])) continue;
        all[count++] = t;
        held[binOf[slots[t]]]++;
        present[slots[t]]++;
        indexSums[slots[t]] += j;
      }
      const rows = all.subarray(0, count);
      const counts = { gap: 0, stale: 0, jump: 0, 'not-positive': 0 };
      const spans = inspect({ factor, values }, rows, days && rows.map((t) => days[t]));
      for (const [kind, start, end, size] of spans.sort((a, b) => Math.abs(b[3]) - Math.abs(a[3]))) {
        if (counts[kind]++ * sets.length * series.length < MAX_FINDINGS / 4)
          findings.push({ kind, factor: j, from: label(slots[rows[start]]), to: label(slots[rows[end]]), size });
      }
      const digits = Array.from(held, (n, bin) =>
        n === binSizes[bin] && n ? 9 : Math.ceil((8 * n) / (binSizes[bin] || 1)),
      );
      factors.push({ factor, missing: calendar.length - count, alone: 0, coverage: digits.join(''), counts });
    }
  }
  const allIndices = (factors.length * (factors.length - 1)) / 2;
  present.forEach((n, slot) => n === factors.length - 1 && factors[allIndices - indexSums[slot]].alone++);
  const [first, last] = calendar.length ? [label(0), label(calendar.length - 1)] : [null, null];
  return {
    rows: calendar.length,
    kept: present.filter((n) => n === factors.length).length,
    first,
    last,
    factors,
    findings,
    rules: { staleRun: STALE_RUN, jump: JUMP },
  };
}
