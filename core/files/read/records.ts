// A table of named things, such as holdings, banks or shocks: its columns with their units, and the rows that are data.
import { type Caveat, caveatOf } from '../../caveat.ts';
import { InputError, suggest, type Warn } from '../../errors.ts';
import type { Account, Role } from '../../market/data/account.ts';
import { matchHeadings } from './headers.ts';
import { agrees, ledgerOf } from './ledger.ts';
import { findLots } from './lots.ts';
import { type Column, isSureFigure } from './named-header.ts';
import type { NamedTable } from './named-tables.ts';
import { NumberReader, type Source } from './number-column.ts';
import { type Decimal, explainError, isError, parseNumber } from './numbers.ts';
import { rowSet, type TableOptions } from './options.ts';
import { labelOf, leftOut, type Roles } from './roles.ts';
import { type Cell, placeOf, type Sheet, textOf } from './sheet.ts';
import { checkWidths } from './tables.ts';
import { saysAverage } from './total-words.ts';
import { findTotals } from './totals.ts';
import { bareUnit, MULTIPLE_WORDS, type StatedUnit, unitInTitle } from './units.ts';

/** A header, or a pattern for one. */
export type Label = string | Pick<RegExp, 'test'>;

/** The columns that the caller will read. They choose the table, and tell its totals from its records. */
export interface Wanted {
  names?: Label[];
  sizes?: Label[];
  /** False where a row may well be the sum of others, as a combined scenario is. */
  additive?: boolean;
  /** Rows marked as totals hold figures of their own, which the caller tells apart. */
  totalsAreData?: boolean;
  /** The columns are not chosen yet, so the largest table is read and nothing is asked. */
  any?: boolean;
  /** Settles which of several tables that fit is meant, where it can. Otherwise the user is asked. */
  choose?: (tables: readonly NamedTable[]) => 'all' | 'first' | undefined;
}

export function findColumns(columns: readonly Column[], label: Label): Column[] {
  if (typeof label === 'string') return matchHeadings(columns, label);
  const named = columns.filter(({ name }) => label.test(name));
  return named.length ? named : columns.filter(({ labels }) => labels.some((text) => label.test(text)));
}

/** Below, `r` is a row of the sheet, from 0, and `c` an index into `columns`. */
export class Records {
  readonly sheet: Sheet;
  readonly headings: Column[];
  readonly columns: string[];
  rows: number[];
  /** The rows that are not data. Their cells can still be read. */
  readonly roles: Roles;
  /** The cells of each row above the header, such as ["Fund Holdings as of", "Apr 06, 2023"]. */
  readonly titles: string[][];
  /** What the titles and notes say of the whole table. */
  readonly tableUnit: StatedUnit | null;
  readonly warnings: string[] = [];
  /** Sentences for the account. */
  readonly units = new Set<string>();
  /** What the user says that one unit of money stands for. It replaces what the file says. */
  multiple?: number;
  private readonly sources: Source[];
  private readonly reader: NumberReader;
  private readonly unitColumn: number;
  private readonly numbers = new Map<number, { values: Float64Array; percent: boolean; decimal: Decimal }>();
  private readonly multiples = new Map<number, number>();
  private readonly unproved = new Set<number>();
  /** The warnings that have a code of their own, by their text. */
  readonly caveats = new Map<string, Caveat>();
  readonly warn: Warn = (text, details) => {
    this.warnings.push(text);
    if (details) this.caveats.set(text, caveatOf(text, details));
  };

  constructor(table: NamedTable, options: TableOptions = {}, wanted: Wanted = {}) {
    const { sheet, columns, titles, header } = table;
    [this.sheet, this.headings, this.columns] = [sheet, columns, columns.map(({ name }) => name)];
    this.roles = new Map(table.roles);
    this.titles = titles.map((r) => sheet.rows[r].map(textOf).filter(Boolean));
    const notes = [...table.roles].flatMap(([r, role]) => (role === 'footer' ? [r] : [])).slice(0, 20);
    const prose = [...titles.slice(-20).reverse(), ...notes]
      .map((r) => sheet.rows[r])
      .filter((row) => !row.some(isSureFigure));
    this.tableUnit = prose.map((row) => unitInTitle(row.map(textOf).filter(Boolean).join(', '))).find(Boolean) ?? null;
    this.unitColumn = this.find(/^(units?|scale)$/i);

    const keep = rowSet(options.keepRows);
    const skip = rowSet(options.skipRows);
    const all = [...table.rows, ...table.roles.keys()].sort((a, b) => a - b);
    for (const r of all) if (skip.has(r)) this.roles.set(r, 'skipped');
    if (!wanted.totalsAreData)
      this.markTotals({ ...table, rows: table.rows.filter((r) => !skip.has(r)) }, wanted, keep);
    for (const r of keep) this.roles.delete(r);
    const rows = (this.rows = all.filter((r) => !this.roles.has(r)));
    if (!rows.length)
      throw new InputError('no-table', 'The table has a header but no rows.', placeOf(sheet, header[0]));
    checkWidths(sheet, header, rows, this.warn);
    this.sources = columns.map(({ name, column }) => ({ name, column, rows }));
    this.reader = new NumberReader(sheet, this.sources, { decimal: options.decimal }, this.warn);
  }

  private markTotals(table: NamedTable, { names = [], sizes = [], additive = true }: Wanted, keep: Set<number>): void {
    const placesOf = (labels: Label[]): number[] => [
      ...new Set(labels.flatMap((label) => findColumns(table.columns, label).at(0)?.column ?? [])),
    ];
    const use = { names: placesOf(names), sizes: placesOf(sizes), additive };
    const ledger = ledgerOf(table, use);
    const { found, doubts } = findTotals(ledger, additive);
    const lines = [...table.rows.keys()].filter((i) => !found.has(i));
    const key = use.names.length
      ? ledger.words.slice(0, use.names.length)
      : ledger.words.filter((column) => !column.some((text) => /^(summary|lot)$/i.test(text)));
    const lots = findLots(ledger, additive ? lines : [], key);
    for (const i of lots.lots) this.roles.set(table.rows[i], 'lot');
    for (const [i, proof] of found) {
      this.roles.set(table.rows[i], 'total');
      if (proof === 'word') this.unproved.add(table.rows[i]);
    }
    const tell = (among: number[], text: string, setting: string, isSure = false): void => {
      const rows = among
        .map((i) => table.rows[i])
        .filter((r) => !keep.has(r))
        .sort((a, b) => a - b);
      if (!rows.length) return;
      const more = rows.length > 1 ? ` So too for ${rows.length - 1} more.` : '';
      const list = rows
        .slice(0, 20)
        .map((r) => r + 1)
        .join();
      this.warn(
        `${placeOf(this.sheet, rows[0])}: "${labelOf(this.sheet, rows[0])}" ${text}${more} If that is wrong, set "${setting}" to [${list}].`,
        isSure ? undefined : { code: 'doubtful-total', severity: 'high' },
      );
    };
    const proved = (proof: string): number[] => [...found].flatMap(([i, own]) => (own === proof ? [i] : []));
    tell(proved('sum'), 'is the sum of other rows, and was left out as a total.', 'keepRows', true);
    tell(
      proved('word').filter(
        (i) => !saysAverage(labelOf(this.sheet, table.rows[i])) && ledger.figures.some((values) => values[i]),
      ),
      'was left out as a total, although the rows do not add up to it: some may be missing.',
      'keepRows',
    );
    tell(
      [...doubts, ...lots.doubts],
      'might be a total of other rows, but was kept, and would then count them twice.',
      'skipRows',
    );
  }

  /** −1 if there is none. */
  find(label: Label): number {
    return this.headings.indexOf(findColumns(this.headings, label)[0]);
  }

  column(header: string): number {
    const found = findColumns(this.headings, header);
    if (found.length === 1) return this.headings.indexOf(found[0]);
    const message = found.length
      ? `"${header}" heads ${found.length} columns. Choose from ${found
          .map(({ name }) => `"${name}"`)
          .slice(0, 8)
          .join(', ')}.`
      : `There is no column "${header}".${suggest(header, this.columns)}`;
    throw new InputError('no-column', message, placeOf(this.sheet));
  }

  fault(r: number, c: number, message: string, code = 'bad-cell'): InputError {
    return new InputError(code, message, placeOf(this.sheet, r, this.columns[c]));
  }

  cell(r: number, c: number): Cell {
    return c < 0 ? null : this.sheet.rows[r][this.headings[c].column];
  }

  /** Empty for column −1. A spreadsheet's error is refused. */
  text(r: number, c: number): string {
    const cell = this.cell(r, c);
    if (isError(cell) && !textOf(cell).startsWith('=')) throw this.fault(r, c, explainError(cell));
    return textOf(cell);
  }

  name(r: number, c: number): string {
    if (this.text(r, c)) return this.text(r, c);
    throw this.fault(
      r,
      c,
      `This cell is empty. Fill it in, or set "skipRows" to [${r + 1}] if the row is a total or a note.`,
    );
  }

  /** The heading of the section that each row is in. */
  sections(): Map<number, string> {
    const headings = [...this.roles].flatMap(([r, role]) => (role === 'section' ? [r] : [])).sort((a, b) => a - b);
    let k = -1;
    return new Map(
      this.rows.map((r) => {
        while (headings[k + 1] < r) k++;
        return [r, k < 0 ? '' : textOf(this.sheet.rows[headings[k]].find((cell) => textOf(cell)))];
      }),
    );
  }

  private read(c: number): { values: Float64Array; percent: boolean; decimal: Decimal } {
    let found = this.numbers.get(c);
    if (found) return found;
    const { rows } = this.sources[c];
    const broken = rows.find((r) => isError(this.cell(r, c)));
    if (broken !== undefined) throw this.fault(broken, c, explainError(this.cell(broken, c)), 'bad-number');
    const { values, percent } = this.reader.read(this.sources[c]);
    found = { values: new Float64Array(this.sheet.rows.length).fill(NaN), percent, decimal: this.reader.decimal };
    for (let t = 0; t < rows.length; t++) found.values[rows[t]] = values[t];
    this.numbers.set(c, found);
    return found;
  }

  /** The column's header says percent, or its cells have the sign. Either way, 5% is read as 5. */
  isPercent(c: number): boolean {
    return this.read(c).percent || this.headings[c].unit?.measure === 'percent';
  }

  /** As written; NaN when the cell is empty. */
  maybeNumber(r: number, c: number): number {
    const { values, decimal } = this.read(c);
    return this.roles.has(r) ? (parseNumber(this.cell(r, c), decimal) ?? NaN) : values[r];
  }

  /** As written. */
  number(r: number, c: number): number {
    const value = this.maybeNumber(r, c);
    if (!Number.isNaN(value)) return value;
    throw this.fault(
      r,
      c,
      `This cell has no number. Fill it in, with 0 if there is none, or set "skipRows" to [${r + 1}].`,
    );
  }

  private multipleOf(c: number): number {
    let multiple = this.multiples.get(c);
    if (multiple !== undefined) return multiple;
    const stated = [this.headings[c].unit, this.headings[0].unit, this.tableUnit].find((unit) => unit?.multiple);
    this.multiples.set(c, (multiple = this.multiple ?? stated?.multiple ?? 1));
    const taken = `Amounts are in ${MULTIPLE_WORDS[multiple]}`;
    if (stated?.multiple === multiple) this.units.add(`${taken}, as “${stated.source}” says.`);
    else this.units.add(this.multiple ? `${taken}, as you said.` : 'Amounts are taken as written.');
    const conflict = `${placeOf(this.sheet)}: "${stated?.source}" was overruled by "amounts", and amounts were read in ${MULTIPLE_WORDS[multiple]}. To follow the file, remove that setting.`;
    if (stated && stated.multiple !== multiple && !this.warnings.includes(conflict)) this.warn(conflict);
    return multiple;
  }

  /** In units of money. A multiple counts once: the cell's own ("2.5m"), or else the user's, the row's, the column's or the title's. */
  money(r: number, c: number): number {
    const value = this.number(r, c);
    const cell = this.cell(r, c);
    if (typeof cell === 'string' && /\d ?(k|m|bn?|t)\W*$/i.test(cell)) return value;
    const own =
      this.multiple === undefined && this.unitColumn >= 0
        ? bareUnit(this.cell(r, this.unitColumn))?.multiple
        : undefined;
    if (own) this.units.add(`Amounts are in ${MULTIPLE_WORDS[own]} where “${this.columns[this.unitColumn]}” says so.`);
    const multiple = own ?? this.multipleOf(c);
    return multiple === 1 ? value : Number((value * multiple).toPrecision(15));
  }

  /** Money that cannot be negative. */
  amount(r: number, c: number): number {
    const value = this.money(r, c);
    if (value >= 0) return value;
    throw this.fault(r, c, `An amount cannot be negative, but this is ${this.text(r, c)}.`);
  }

  /** Takes rows out of the data, for a reason of the caller's. */
  leaveOut(rows: readonly number[], role: Role): void {
    for (const r of rows) this.roles.set(r, role);
    this.rows = this.rows.filter((r) => !this.roles.has(r));
  }

  /** The file's own total of a column: the row that adds up all the data, or else one that claims to. */
  private statedTotal(c: number, valueOf: (r: number) => number): number | undefined {
    const { rows } = this.sources[c];
    const totals = [...this.roles]
      .flatMap(([r, role]) =>
        role === 'total' && !Number.isNaN(this.maybeNumber(r, c)) && !saysAverage(labelOf(this.sheet, r)) ? [r] : [],
      )
      .sort((a, b) => a - b);
    const sum = rows.reduce((total, r) => total + (this.maybeNumber(r, c) || 0), 0);
    const outer = totals.filter(
      (r) => (r > rows[rows.length - 1] || r < rows[0]) && this.unproved.has(r) && !/sub/i.test(labelOf(this.sheet, r)),
    );
    const row =
      totals.findLast((r) => agrees(this.maybeNumber(r, c), sum, rows.length, 0.5)) ??
      (this.unproved.size <= 3 ? outer.at(-1) : undefined);
    return row === undefined ? undefined : valueOf(row);
  }

  /** With the total of column `c`, in which `valueOf` gives a row's part. */
  account(c?: number, valueOf = (r: number): number => this.money(r, c as number)): Account {
    const total =
      c === undefined
        ? undefined
        : {
            column: this.columns[c],
            sum: this.rows.reduce((sum, r) => sum + valueOf(r), 0),
            stated: this.statedTotal(c, valueOf),
          };
    return {
      place: placeOf(this.sheet),
      rows: this.rows.length,
      left: leftOut(this.sheet, this.roles),
      units: [...this.units],
      total,
    };
  }
}
