// What the import preview proposes for each column. Nothing here is applied without the user's seeing it.
import { readTenor } from '../../market/curves.ts';
import type { Move, Unit } from '../../market/factor.ts';
import type { Numbers } from './number-column.ts';
import { type Candidate, closingColumn } from './series-table.ts';
import { keyOf } from './sheet.ts';

const RATE =
  /yield|spread|\brates?\b|percent|%|inflation|growth|libor|sofr|euribor|sonia|^(dgs|dtb|baa|aaa|gdbr|usgg|ust)\d/i;
const NOT_RATE = /exchange|\bfx\b|currency:|price index|\(level\)/i;
const VOLATILITY = /\bvix|vixcls|vstoxx|volatility/i;

/** Returns change sign about every other row, and levels hardly ever. */
function looksLikeMoves(values: Float64Array): boolean {
  let flips = 0;
  for (let t = 1; t < values.length; t++) if (values[t] * values[t - 1] < 0) flips++;
  return values.length >= 8 && flips > 0.3 * values.length;
}

/** `ownRows` says that the rows have no dates, or repeat them often, as claims do. */
export function suggestQuote(
  { name, labels }: Candidate,
  numbers: Numbers,
  file: string,
  ownRows: boolean,
): { move: Move; unit?: Unit } {
  const values = numbers.values.filter((value) => !Number.isNaN(value));
  const words = [name, ...labels];
  const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const size = values.reduce((total, value) => total + Math.abs(value), 0) / values.length;
  if (looksLikeMoves(values) && !says(/growth|inflation/i))
    return { move: 'given', unit: numbers.percent || size > 0.2 ? 'percent' : 'decimal' };
  if (ownRows) return { move: 'given', ...(numbers.percent && { unit: 'percent' }) };
  const positive = values.every((value) => value > 0);
  if (positive && (says(VOLATILITY) || /^vix/i.test(file)))
    return { move: 'relative', unit: size > 2 ? 'percent' : 'decimal' };
  if (says(/\bbps?\b|basis points/i)) return { move: 'absolute', unit: 'bp' };
  if (numbers.percent) return { move: 'absolute', unit: 'percent' };
  if ((says(RATE) || (readTenor(name) && size < 25)) && !says(NOT_RATE))
    return { move: 'absolute', unit: size > 40 ? 'bp' : size > 0.15 ? 'percent' : 'decimal' };
  return { move: positive ? 'relative' : 'absolute' };
}

/** Which columns to import, each with a factor's name: only the close of a price file, and otherwise all. */
export function suggestFactors(candidates: readonly Candidate[], file: string): Map<Candidate, string> {
  const stem = file.replace(/\.\w+$/, '').replace(/ historical data$|^\^/i, '');
  const prices = candidates.filter(({ name }) => /^(open|high|low)$/.test(keyOf(name))).length >= 2;
  const close = prices || candidates.length === 1 ? closingColumn(candidates) : undefined;
  if (close)
    return new Map([[close, close.labels.find((label) => label !== close.name && label.length <= 12) ?? stem]]);
  // A long description that ends with a code in brackets is known by the code's last part.
  const short = candidates.map(({ name }) => (name.length > 60 && /\(.*?([^.]+)\)$/.exec(name)?.[1]) || name);
  return new Map(
    candidates.map((candidate, k) => [candidate, new Set(short).size === short.length ? short[k] : candidate.name]),
  );
}
