// Totals and subtotals, above or below what they add up, known by their words, their gaps and their arithmetic.
import { addsUp, digitsOf, type Ledger, membersOf } from './ledger.ts';
import { GROUP, PHRASE, saysTotal, SECURITY, TICKER } from './total-words.ts';

export interface Totals {
  /** By line. `sure` has both the word and the sum; `sum` and `word` have only that. */
  found: Map<number, 'sure' | 'sum' | 'word'>;
  /** Lines that were kept, although they might be totals. */
  doubts: number[];
}

interface Look {
  word: 'plain' | 'phrase' | null;
  /** It has a name of its own, and fills what other lines fill. */
  own: boolean;
  /** Its gaps, or "group" for a label such as "Equities"; empty for a line like any other. */
  shape: string;
}

function looksOf({ rows, words, names, figures }: Ledger): Look[] {
  const share = (column: ArrayLike<unknown>, test: (cell: never) => unknown = Boolean): number =>
    (Array.prototype.slice.call(column, 0, 500) as never[]).filter(test).length / Math.min(500, rows.length);
  // A column may say "Total" of most rows, as a kind of return.
  const telling = words.filter((column) => rows.length < 4 || share(column, saysTotal) <= 0.7);
  const usual = [...words, ...figures].filter((column) => share(column) >= 0.4);
  const tickers = names.filter(
    (column) =>
      share(column, (text) => TICKER.test(text)) >
      0.7 * share(column, (text) => text && (TICKER.test(text) || !PHRASE.test(text))),
  );
  const unique = tickers.filter((column) => new Set(column.slice(0, 500)).size > 0.8 * Math.min(500, rows.length));
  return rows.map((_, i) => {
    const worded = telling.filter(
      (column) =>
        column[i].length < 80 && (saysTotal(column[i]) || (PHRASE.test(column[i]) && !SECURITY.test(column[i]))),
    );
    const isTicker = (column: string[]): boolean => tickers.includes(column) && TICKER.test(column[i]);
    const plain = worded.filter((column) => saysTotal(column[i]));
    const gaps = usual.flatMap((column, k) => (column[i] ? [] : [k]));
    const nameless = names.some((column) => !column[i] && usual.includes(column));
    const sparse = nameless || 2 * gaps.length >= Math.max(3, usual.length - 1);
    const isOwn = (column: string[]): boolean => !!column[i] && !plain.includes(column) && !GROUP.test(column[i]);
    // A ticker SUM with a name, or a company Total with a ticker that no other line has.
    const hasTicker = unique.some((column) => isTicker(column) && !plain.includes(column));
    const named = plain.every((column) => isTicker(column) || (hasTicker && names.includes(column)));
    const own = !sparse && names.length > 1 && (plain.length ? named && names.some(isOwn) : names.every(isOwn));
    // "Ash total" has the ticker of the line beside it.
    const echoes =
      !plain.length &&
      worded.length > 0 &&
      names.some((column) => column[i] === column[i - 1] || column[i] === column[i + 1]);
    const held = !worded.length && words.some((column) => PHRASE.test(column[i]));
    const cash = words.some((column) => /\bcash\b/i.test(column[i]));
    const group = !own && names.some((column) => GROUP.test(column[i]) && !isTicker(column));
    return {
      word: plain.some((column) => sparse || !isTicker(column)) ? 'plain' : worded.length ? 'phrase' : null,
      own: own && !echoes,
      shape: held || (cash && !worded.length) ? '' : sparse ? gaps.join() : group ? 'group' : '',
    };
  });
}

/** For each suspect, the count of the lines before it in `order` that it adds up, back to a break or to the start. */
function sweep(ledger: Ledger, looks: Look[], order: number[], counts: Map<number, number>): void {
  const running = ledger.figures.map(() => 0);
  const marks = [{ count: 0, sums: [...running] }];
  let count = 0;
  const mark = (): unknown => marks[marks.length - 1].count < count && marks.push({ count, sums: [...running] });
  order.forEach((i, at) => {
    const { word, own, shape } = looks[i];
    if (at && Math.abs(ledger.rows[i] - ledger.rows[order[at - 1]]) > 1) mark();
    const suspect = !own && (word || shape);
    if (suspect) {
      const from = [marks[0], ...marks.slice(-40)].find((start) =>
        addsUp(ledger, i, count - start.count, (k) => running[k] - start.sums[k]),
      );
      // The ticker TOTAL may equal its neighbour.
      const chance =
        from?.count === count - 1 &&
        !shape &&
        word !== 'plain' &&
        ledger.names.some((column) => /^(TOTAL|SUM)$/.test(column[i]));
      if (from && !chance && !counts.has(i)) counts.set(i, count - from.count);
    }
    if (!counts.has(i) && (own || word !== 'plain')) {
      ledger.figures.forEach((values, k) => (running[k] += values[i]));
      count++;
    }
    if (suspect) mark();
  });
}

/** The heads of groups that cover all of `order`, each followed by lines that add up to it, as in a pivot table. */
function headsOf(ledger: Ledger, order: number[]): number[] {
  const heads: number[] = [];
  let several = 0;
  for (let at = 0; at < order.length;) {
    const count = membersOf(ledger, order, at, () => true);
    if (!count) return [];
    heads.push(order[at]);
    several += count - 1;
    at += count + 1;
  }
  return several >= 2 ? heads : [];
}

export function findTotals(ledger: Ledger, additive: boolean): Totals {
  const totals: Totals = { found: new Map(), doubts: [] };
  const looks = looksOf(ledger);
  const lines = [...ledger.rows.keys()];
  const counts = new Map<number, number>();
  if (!additive) for (const [i, look] of looks.entries()) if (ledger.names.some((column) => column[i])) look.shape = '';
  for (const order of [lines, lines.toReversed()]) sweep(ledger, looks, order, counts);

  for (const i of lines) {
    const { word, own, shape } = looks[i];
    if (!word || own) continue;
    if (counts.has(i)) totals.found.set(i, 'sure');
    else if (word === 'plain') totals.found.set(i, 'word');
    else if (shape || (i === lines.length - 1 && additive)) totals.doubts.push(i);
  }
  // Without the word, lines of one shape are totals only if nearly all of them add up.
  const shaped = lines.filter((i) => looks[i].shape && !looks[i].word && !looks[i].own);
  for (const alike of Map.groupBy(shaped, (i) => looks[i].shape).values()) {
    const adding = alike.filter((i) => counts.has(i));
    const several = adding.filter((i) => (counts.get(i) as number) > 1);
    if (several.length && adding.length >= 0.66 * alike.length) for (const i of adding) totals.found.set(i, 'sum');
    else for (const i of several) if (digitsOf(ledger, i) > 3) totals.doubts.push(i);
  }
  // Lines like any other are totals only if the sum is too exact or large to be chance, or they alone are not tickers.
  const rest = lines.filter((i) => !totals.found.has(i));
  const isTicker = (i: number): boolean => ledger.names.some((column) => TICKER.test(column[i]));
  const heads = additive
    ? [rest.toReversed(), rest].map((order) => headsOf(ledger, order)).find(({ length }) => length)
    : undefined;
  if (heads) {
    const headSet = new Set(heads);
    const exact = heads.reduce((digits, i) => digits + digitsOf(ledger, i) - 1, 0) >= 3;
    const apart = rest.every((i) => isTicker(i) !== headSet.has(i));
    const own = heads.some((i) => looks[i].own);
    const large = heads.every((i) => Math.abs(ledger.figures[0][i]) >= 1000);
    if (apart || ((exact || large) && !own)) for (const i of heads) totals.found.set(i, 'sum');
    else if (exact || !own) totals.doubts.push(heads[0]);
  }
  return totals;
}
