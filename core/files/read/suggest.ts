// What the import preview proposes for each column. Nothing here is applied without the user's seeing it.
import type { Factor } from '../../market/factor.ts';
import { type Evidence, type Guess, guessFactor } from '../../market/identify/guess.ts';
import type { Numbers } from './number-column.ts';
import { type Candidate, closingColumn, type SeriesTable } from './series-table.ts';
import { keyOf } from './sheet.ts';

const headers = new WeakMap<SeriesTable, string[]>();

export function evidenceOf(found: SeriesTable, column: Candidate, values: Float64Array, name: string): Evidence {
  const columns = headers.get(found) ?? found.candidates.map((candidate) => candidate.name);
  headers.set(found, columns);
  return { words: [name, column.name, ...column.labels], file: found.table.sheet.file, columns, values };
}

/** `ownRows` says that the rows have no dates, or repeat them often, as claims do. */
export function suggestFactor(evidence: Evidence, { percent }: Numbers, ownRows: boolean): Omit<Factor, 'name'> {
  const unit = percent ? 'percent' : undefined;
  const first = guessFactor({ unit }, evidence).quote;
  const quote: Guess['quote'] = ownRows && first.move !== 'given' ? { move: 'given', unit } : first;
  // What a column is depends on how it is quoted: a tenor over returns is no rate's level.
  return { ...quote, ...guessFactor(quote.move === 'given' ? quote : { unit }, evidence).identity } as Omit<
    Factor,
    'name'
  >;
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
