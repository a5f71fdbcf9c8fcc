// The cells of a holdings file by their columns' roles. Below, `r` is a row of the sheet, from 0.
import type { CaveatDetails, CaveatLog } from '../../../caveat.ts';
import { InputError } from '../../../errors.ts';
import type { Field } from '../../../market/vocabulary/columns.ts';
import { isMissing, parseNumber, weighDecimal } from '../../read/numbers.ts';
import type { TableOptions } from '../../read/options.ts';
import type { Records } from '../../read/records.ts';
import { textOf } from '../../read/sheet.ts';
import type { Columns, HoldingsSettings } from './columns.ts';

/** These only check other figures, so a cell such as `<0.01%` in one of them does not stop the import. */
const CHECKS_ONLY = new Set<Field>(['yield', 'volume', 'instalment']);
const SUFFIX = /(?<=\d) ?(p|bps?)$/;

const RANGE = /^([\d.,]+)%? ?[-–] ?([\d.,]+)%$/;

export class HoldingsTable {
  readonly records: Records;
  readonly at: Columns;
  readonly settings: HoldingsSettings;
  readonly options: TableOptions;
  private readonly log: CaveatLog;
  private readonly readers = new Map<Field, (r: number) => number>();
  /** By column, then by row. Each cell's text is asked for many times. */
  private readonly texts: (string | undefined)[][] = [];
  private readonly divisors = new Map<Field, number>();

  constructor(records: Records, at: Columns, settings: HoldingsSettings, options: TableOptions, log: CaveatLog) {
    this.records = records;
    this.at = at;
    this.settings = settings;
    this.options = options;
    this.log = log;
  }

  has(field: Field): boolean {
    return this.at[field] >= 0;
  }

  header(field: Field): string {
    return this.records.columns[this.at[field]] ?? '';
  }

  /** Empty where the cell is, or holds a dash or "N/A". */
  text(r: number, field: Field): string {
    const c = this.at[field];
    if (c < 0) return '';
    if (!this.texts[c]) this.texts[c] = new Array<string | undefined>(this.records.sheet.rows.length);
    const known = this.texts[c][r];
    if (known !== undefined) return known;
    const text = this.records.text(r, c);
    return (this.texts[c][r] = /^([-–—]*|n\/a)$/i.test(text) ? '' : text);
  }

  private readerOf(field: Field): (r: number) => number {
    const { records } = this;
    const c = this.at[field];
    if (c < 0) return () => NaN;
    const bare = (r: number): string => textOf(records.cell(r, c)).replace(SUFFIX, '');
    try {
      records.maybeNumber(records.rows[0], c);
      return (r) => records.maybeNumber(r, c);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const decimal = this.options.decimal ?? weighDecimal(records.rows.length, (k) => bare(records.rows[k])).decimal;
      const read = (r: number): number => {
        // A line that stands for several bonds may give a range of coupons.
        const ends = (field === 'coupon' && RANGE.exec(bare(r))?.slice(1)) || [bare(r)];
        return ends.reduce((sum, end) => sum + (parseNumber(end, decimal ?? '.') ?? NaN), 0) / ends.length;
      };
      const onlyChecks = CHECKS_ONLY.has(field) || (field === 'weight' && this.has('value'));
      const hasOtherForms =
        records.rows.some((r) => [SUFFIX, RANGE].some((form) => form.test(textOf(records.cell(r, c))))) &&
        records.rows.every((r) => isMissing(bare(r)) || !Number.isNaN(read(r)));
      if (onlyChecks || hasOtherForms) return read;
      throw error;
    }
  }

  /** As written, and NaN where there is none. */
  number(r: number, field: Field): number {
    let reader = this.readers.get(field);
    if (!reader) this.readers.set(field, (reader = this.readerOf(field)));
    return reader(r);
  }

  /** In units of money, with any "in thousands" applied. NaN where there is none. */
  money(r: number, field: Field): number {
    return Number.isNaN(this.number(r, field)) ? NaN : this.records.money(r, this.at[field]);
  }

  /** Whether the column's header or its cells say percent. */
  saysPercent(field: Field): boolean {
    const { records } = this;
    const c = this.at[field];
    const hasSign = (r: number): boolean => textOf(records.cell(r, c)).includes('%');
    return records.headings[c].unit?.measure === 'percent' || records.rows.some(hasSign);
  }

  largest(field: Field): number {
    return this.records.rows.reduce((most, r) => Math.max(most, Math.abs(this.number(r, field)) || 0), 0);
  }

  /** Fixes what a column of rates is divided by to give decimals. */
  setDivisor(field: Field, divisor: number): void {
    this.divisors.set(field, divisor);
    const unit = divisor === 1 ? 'decimals' : divisor === 100 ? 'in percent' : 'in basis points';
    this.note(field === 'coupon' ? `Coupons are ${unit}.` : `The figures of “${this.header(field)}” are ${unit}.`);
  }

  /**
   * A rate or a share as a decimal. Unless its column states a unit, the column is in percent if any figure is above
   * `mostDecimal`, and in basis points if any is above `mostPercent`.
   */
  rate(r: number, field: Field, mostDecimal: number, mostPercent = Infinity): number {
    const written = this.number(r, field);
    if (Number.isNaN(written)) return NaN;
    if (!this.divisors.has(field)) {
      const largest = this.largest(field);
      const saysBp = this.records.headings[this.at[field]].unit?.measure === 'bp' || /bps?$/.test(this.text(r, field));
      const saysPercent = this.saysPercent(field);
      const inBp = saysBp || (!saysPercent && largest > mostPercent);
      this.setDivisor(field, inBp ? 1e4 : saysPercent || largest > mostDecimal ? 100 : 1);
    }
    return Number((written / (this.divisors.get(field) as number)).toPrecision(12));
  }

  /** A cell's meaning by a table of words. A cell that has none is refused, since it may change the risk. */
  term<T>(r: number, field: Field, meaningOf: (text: string) => T | undefined, examples: string): T | undefined {
    const text = this.text(r, field);
    const meaning = meaningOf(text);
    if (meaning !== undefined || /^0?$/.test(text)) return meaning;
    throw this.fault(r, field, `"${text}" is not known. Write ${examples}, or mark the column as unused.`);
  }

  fault(r: number, field: Field, message: string, code?: string): InputError {
    return this.records.fault(r, this.at[field], message, code);
  }

  /** A convention that was taken, for the import's account. */
  note(sentence: string): void {
    this.records.units.add(sentence);
  }

  warn(message: string, details: CaveatDetails): void {
    this.log.warn(message, details);
  }
}
