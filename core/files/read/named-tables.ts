// Where a sheet's tables of named things are, stacked or side by side, among titles, sections and notes.
import {
  type Column,
  continuesHeader,
  figureColumns,
  filledColumns,
  HEADER_WORD,
  isFigure,
  isSureFigure,
  isWord,
  readColumns,
} from './named-header.ts';
import { isMissing, PLAIN_NUMBER } from './numbers.ts';
import type { Roles } from './roles.ts';
import { type Cell, isBlank, keyOf, type Sheet, textOf } from './sheet.ts';
import { lastFilled } from './tables.ts';

export interface NamedTable {
  sheet: Sheet;
  /** Indices into the sheet's rows. `rows` still has the totals, which are told by the columns in use. */
  titles: number[];
  header: number[];
  rows: number[];
  roles: Roles;
  columns: Column[];
}

export interface Search {
  /** Counted from 1. */
  headerRow?: number;
  /** Whether a row with these cells, in lower case, is surely a header. */
  isHeader?: (keys: string[]) => boolean;
  /** Stacked tables with the same header are one. */
  join?: boolean;
}

const NOTE =
  /^([*†©]|(sources?|notes?|disclaimer|generated|printed|exported|saved|downloaded|prepared|as (of|at)|end of|number of|no\. of|count|records?|rows|page|quelle|stand)( ?:|$| (on|by|at|\d|of|report|file|holdings|positions|rows|records|securities)))/i;
const isProse = (text: string): boolean => text.length > 40 && text.split(' ').length > 6;
const isPlainNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || (/^-?[1-9]/.test(cell ?? '') && PLAIN_NUMBER.test(cell ?? ''));
/** A line of dashes, as under a printed header. */
const isRule = (row: Cell[]): boolean => row.every((cell) => /^[-–—=_]*$/.test(textOf(cell)));
const signature = (row: Cell[]): string => row.map(keyOf).join('\n').trimEnd();

/** Titles and notes fill few cells. A matrix's header may lack its corner. */
function firstWide({ rows }: Sheet, filled: number[]): number | undefined {
  const counts = filled.slice(0, 300).map((r) => filledColumns(rows[r]).length);
  const widths = counts.filter((count) => count > 1).sort((a, b) => a - b);
  const usual = widths[Math.floor(0.75 * widths.length)] ?? 2;
  return filled[counts.findIndex((count) => count >= Math.max(2, Math.min(usual - 1, 0.75 * usual)))];
}

type Draft = Pick<NamedTable, 'header' | 'rows'> & { repeats: number[] };

/** Splits the filled rows at each header. What stands before the first is `opening`. */
function split(
  sheet: Sheet,
  filled: number[],
  { headerRow, isHeader, join }: Search,
): { opening: number[]; drafts: Draft[] } {
  const { rows } = sheet;
  const wide = firstWide(sheet, filled);
  const opening: number[] = [];
  const drafts: Draft[] = [];
  const below = (k: number, count: number): number[] =>
    filled.slice(k + 1, k + 1 + count).filter((r) => rows[r].some(isFigure));

  function opens(k: number, current?: Draft): boolean {
    const r = filled[k];
    const row = rows[filled[k]];
    if (headerRow && !current) return r === headerRow - 1;
    const worded = !row.some(isPlainNumber) && !row.some(isSureFigure);
    if (current && !worded) return false;
    const cells = filledColumns(row);
    const next = rows[below(k, 5)[0]] ?? [];
    if (cells.length < 2) return false;
    if (isHeader?.(row.map(keyOf))) return true;
    const known = (c: number): boolean =>
      HEADER_WORD.test(textOf(row[c])) && !/^(no|not|see|awaiting|missing) |.{40}/i.test(textOf(row[c]));
    const lead = textOf(row[cells[0]]);
    // Years or banks' numbers may head columns.
    if (!worded) return r === wide && (cells[0] > 0 ? !!textOf(next[cells[0] - 1]) : known(0) && !lead.endsWith(':'));
    const heads = cells.filter((c) => isFigure(next[c]) && isWord(row[c]));
    if (!heads.length || isProse(lead)) return false;
    if (!current) return r === wide || (!lead.endsWith(':') && (cells.length > 2 || heads.some(known)));
    // Amid a table, a row of words may be a damaged record. A header shares a label, uses a header's words, or changes the shape.
    const labels = new Set(current.header.flatMap((h) => rows[h].map(keyOf)));
    const figures = new Set(figureColumns(sheet, current.rows));
    const width = Math.max(...current.header.map((h) => lastFilled(rows[h])));
    const signs = cells.filter((c) => known(c) || labels.has(keyOf(row[c]))).length;
    if (!figures.size) return signs > 0 || r === wide;
    if (![...figures].some((c) => isFigure(next[c]))) return signs > 0 || heads.every((c) => !figures.has(c));
    if (!cells.some((c) => figures.has(c) || c > width)) return signs > 1;
    const apart = !rows[r - 1].some(isFigure);
    return signs + Number(apart) + Number(lastFilled(row) !== width) > 1;
  }

  for (let k = 0; k < filled.length; k++) {
    const r = filled[k];
    const current = drafts.at(-1);
    const last = current?.header.at(-1) ?? -1;
    if (current && !current.rows.length && current.header.length < 4 && r === last + 1)
      if (continuesHeader(rows[last], rows[r], figureColumns(sheet, below(k, 20)))) {
        current.header.push(r);
        continue;
      }
    const again = current?.header.find(
      (h) => rows[h][0] === rows[r][0] && rows[h][1] === rows[r][1] && signature(rows[h]) === signature(rows[r]),
    );
    if (current && again !== undefined) {
      // A printed report repeats its header straight after a row, or after a page's number.
      const before = rows[r - 1];
      const paged = filled.slice(Math.max(0, k - 3), k).some((h) => /\bpage \d|\bcontinued\b/i.test(rows[h].join(' ')));
      if (
        join ||
        paged ||
        current.repeats.at(-1) === r - 1 ||
        (before.some(isFigure) && !/total/i.test(before.join()))
      ) {
        current.repeats.push(r);
        continue;
      }
    }
    if (again !== undefined || opens(k, current)) drafts.push({ header: [r], rows: [], repeats: [] });
    else (current?.rows ?? opening).push(r);
  }
  if (drafts.length || headerRow || wide === undefined) return { opening, drafts };
  return {
    opening: filled.filter((r) => r < wide),
    drafts: [{ header: [wide], rows: filled.filter((r) => r > wide), repeats: [] }],
  };
}

/** Tells records from sections' headings and from the notes under the table. */
function sortRows(sheet: Sheet, { header, rows: body, repeats }: Draft): Pick<NamedTable, 'rows' | 'roles'> {
  const { rows } = sheet;
  const roles: Roles = new Map(repeats.map((r) => [r, 'header']));
  const figures = figureColumns(sheet, body);
  const labels = new Set(header.flatMap((r) => rows[r].map(keyOf)));
  const lead = (r: number): string => textOf(rows[r].find((cell) => textOf(cell)));
  const count = (r: number): number => figures.filter((c) => isFigure(rows[r][c])).length;
  // In a matrix, a name alone is a bank with no debts.
  const isLone = (r: number): boolean => {
    const first = rows[r].findIndex((cell) => textOf(cell));
    return first === lastFilled(rows[r]) && !figures.includes(first) && !labels.has(keyOf(lead(r)));
  };
  const isNote = (r: number): boolean =>
    (NOTE.test(lead(r)) && count(r) < 2 && filledColumns(rows[r]).length < 3) ||
    (isProse(lead(r)) && !count(r)) ||
    (isProse(lead(r)) && 2 * count(r) < figures.length && isBlank(rows[r - 1]));
  let end = body.length;
  for (let k = body.length - 1; k > 0; k--) {
    const r = body[k];
    const bare = !count(r) && !labels.has(keyOf(lead(r)));
    const apart = body[k - 1] < r - 1 && 2 * filledColumns(rows[r]).length <= labels.size + 1;
    const ticker = rows[r].slice(1).some((cell) => /^[A-Z]{1,6}$/.test(textOf(cell)));
    if (bare && ticker) break;
    if (isNote(r) || (bare && (apart || (isLone(r) && end === k + 1)))) end = k;
    else if (!bare) break;
  }
  for (const r of body.slice(end)) roles.set(r, 'footer');
  for (const r of body.slice(0, end)) if (isLone(r) && figures.length) roles.set(r, 'section');
  return { rows: body.filter((r) => !roles.has(r)), roles };
}

export function stackedTables(sheet: Sheet, search: Search): NamedTable[] {
  const { rows } = sheet;
  const filled = [...rows.keys()].filter((r) => !isRule(rows[r]));
  const { opening, drafts } = split(sheet, filled, search);
  const tables: NamedTable[] = [];
  let titles = opening;
  for (const [k, draft] of drafts.entries()) {
    const sorted = sortRows(sheet, draft);
    const { header } = draft;
    const first = [...header, ...sorted.rows].reduce(
      (least, r) =>
        Math.min(
          least,
          rows[r].findIndex((cell) => textOf(cell)),
        ),
      Infinity,
    );
    // Words straight above the header, and not at its left edge, are an upper tier of it.
    const above = rows[header[0] - 1];
    if (
      titles.at(-1) === header[0] - 1 &&
      isMissing(above[first]) &&
      !above.some(isSureFigure) &&
      above.findIndex((cell) => textOf(cell)) > first
    )
      header.unshift(titles.pop() as number);
    if (!sorted.rows.length) {
      titles.push(...header, ...draft.rows);
      continue;
    }
    tables.push({ sheet, titles, header, ...sorted, columns: readColumns(sheet, header, first) });
    // The notes that touch the next header, or stand last before it, are its title.
    const notes = k + 1 < drafts.length ? draft.rows.filter((r) => sorted.roles.get(r) === 'footer') : [];
    titles = notes.slice(
      Math.max(
        0,
        notes.findLastIndex((r) => isBlank(rows[r - 1])),
      ),
    );
    for (const r of titles) sorted.roles.delete(r);
  }
  return tables;
}
