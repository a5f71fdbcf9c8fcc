// A whole column of numbers. Its decimal mark comes from its own cells, or else from its neighbours'.
import { InputError, type Warn } from '../../errors.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import {
  type Decimal,
  EITHER_WAY,
  hasPercentSign,
  isMissing,
  isNumber,
  parseNumber,
  PLAIN_NUMBER,
  DecimalEvidence,
} from './numbers.ts';
import { type Cell, keyOf, placeOf, quote, type Sheet } from './sheet.ts';

export interface Source {
  name: string;
  column: number;
  /** Indices into the sheet's rows. */
  rows: readonly number[];
}

export interface Numbers {
  /** NaN where missing. */
  values: Float64Array;
  /** The values were written with percent signs, and are as written: 5 for 5%. */
  percent: boolean;
}

/** Codes for missing data that vendors use, and that are worth a warning when nothing declares them. */
const SENTINELS = new Set([-99.99, -999, -999.99, -9999, -99999]);

/** A column's values, and the positions of what was met on the way; −1 for never. */
interface Scan {
  decimal: Decimal;
  values: Float64Array;
  bad: number[];
  signed: number;
  bare: number;
  suspect: number;
  coded: number;
  /** A `1.255` that became 1255 straight after a small fraction. */
  leap: number;
}

const BAND = 32;

/** Visits the sources a band of rows at a time. Cells lie in memory by row, and going down whole columns is ten times slower. */
function inBands(sources: readonly Source[], visit: (k: number, from: number, to: number) => void): void {
  const longest = sources.reduce((most, { rows }) => Math.max(most, rows.length), 0);
  for (let from = 0; from < longest; from += BAND)
    sources.forEach(({ rows }, k) => visit(k, from, Math.min(from + BAND, rows.length)));
}

export class NumberReader {
  /** The mark of the column read last. */
  decimal: Decimal = '.';
  private readonly sheet: Sheet;
  private readonly neighbours: readonly Source[];
  private readonly chosen?: Decimal;
  private readonly codes: Set<string | number>;
  private readonly warn: Warn;
  private readonly advice: string;
  private readonly evidence = new Map<Source, DecimalEvidence>();
  private readonly scans = new Map<Source, Scan>();
  private warned = false;
  private usual?: Decimal | null;

  constructor(
    sheet: Sheet,
    neighbours: readonly Source[],
    { decimal, missing }: Pick<ReadOptions, 'decimal' | 'missing'>,
    warn: Warn,
  ) {
    this.sheet = sheet;
    this.neighbours = neighbours;
    this.chosen = decimal;
    this.advice = missing ? 'Correct it, or list it under "missing"' : 'Correct it';
    this.codes = new Set(missing?.map((code) => parseNumber(code) ?? parseNumber(code, ',') ?? keyOf(code)));
    this.warn = warn;
  }

  private isAbsent(cell: Cell): boolean {
    return isMissing(cell) || this.codes.has(keyOf(cell));
  }

  /** How many of the first cells that hold anything hold numbers, and how many hold text. */
  tally({ column, rows }: Source): { numbers: number; words: number } {
    let numbers = 0;
    let words = 0;
    for (let t = 0; t < rows.length && numbers < 20 + words; t++) {
      const cell = this.sheet.rows[rows[t]][column];
      if (isNumber(cell)) numbers++;
      else if (!this.isAbsent(cell)) words++;
    }
    return { numbers, words };
  }

  private weigh(sources: readonly Source[]): DecimalEvidence[] {
    const fresh = sources.filter((source) => !this.evidence.has(source));
    const found = fresh.map(() => new DecimalEvidence());
    const cells = fresh.map(
      ({ rows, column }) =>
        (t: number) =>
          this.sheet.rows[rows[t]][column],
    );
    inBands(fresh, (k, from, to) => found[k].weigh(from, to, cells[k]));
    fresh.forEach((source, k) => this.evidence.set(source, found[k]));
    return sources.map((source) => this.evidence.get(source) as DecimalEvidence);
  }

  private decimalOf(source: Source): Decimal {
    if (this.chosen) return this.chosen;
    const [{ decimal, doubtful }] = this.weigh([source]);
    if (decimal || doubtful < 0) return decimal ?? this.decimal;
    if (this.usual === undefined) {
      const marks = new Set(this.weigh(this.neighbours).flatMap((other) => other.decimal ?? []));
      this.usual = marks.size === 1 ? [...marks][0] : null;
    }
    if (this.usual) return this.usual;
    const r = source.rows[doubtful];
    const { separator } = this.sheet;
    const cell = this.sheet.rows[r][source.column];
    const place = placeOf(this.sheet, r, source.name);
    // Those who write 1.234 for a thousand do not separate with commas.
    if (!String(cell).includes(',') && separator !== ';') {
      if (separator !== ',' && !this.warned)
        this.warn(
          `${place}: ${quote(cell)} was read with a decimal point. If that is a thousands mark, set "decimal" to ",".`,
        );
      this.warned = true;
      return '.';
    }
    const message = `${quote(cell)} may have a decimal mark or a thousands mark, and no other number settles it. Set "decimal" to "." or ",".`;
    throw new InputError('decimal-mark', message, place);
  }

  private scan({ column, rows }: Source, scan: Scan, from: number, to: number): void {
    const { decimal, values } = scan;
    for (let t = from; t < to; t++) {
      const cell = this.sheet.rows[rows[t]][column];
      const plain = decimal === '.' && typeof cell === 'string' && PLAIN_NUMBER.test(cell);
      const value = plain ? Number(cell) : parseNumber(cell, decimal);
      values[t] = NaN;
      if (value === null || !Number.isFinite(value)) {
        if (cell !== '' && !this.isAbsent(cell)) scan.bad.push(rows[t]);
      } else if (this.codes.size && this.codes.has(value)) scan.coded++;
      else {
        values[t] = value;
        if (!plain && hasPercentSign(cell)) scan.signed = t;
        else if (value !== 0) scan.bare = t;
        if (
          !plain &&
          Math.abs(value) > 200 * Math.abs(values[t - 1]) &&
          values[t - 1] % 1 &&
          EITHER_WAY.test(String(cell))
        )
          scan.leap = t;
        if (value < -99 && SENTINELS.has(value)) scan.suspect = t;
      }
    }
  }

  /** Reads many columns at once, for `read` to hand out. Throws only where a decimal mark is in doubt. */
  prepare(sources: readonly Source[]): void {
    if (!this.chosen) this.weigh(sources);
    const scans = sources.map((source): Scan => {
      this.decimal = this.decimalOf(source);
      return {
        decimal: this.decimal,
        values: new Float64Array(source.rows.length),
        bad: [],
        signed: -1,
        bare: -1,
        suspect: -1,
        coded: 0,
        leap: -1,
      };
    });
    inBands(sources, (k, from, to) => this.scan(sources[k], scans[k], from, to));
    sources.forEach((source, k) => this.scans.set(source, scans[k]));
  }

  read(source: Source): Numbers {
    const { sheet } = this;
    const { name, column, rows } = source;
    if (!this.scans.has(source)) this.prepare([source]);
    const { decimal, values, bad, signed, bare, suspect, coded, leap } = this.scans.get(source) as Scan;
    this.scans.delete(source);
    if (bad.length) {
      const cell = sheet.rows[bad[0]][column];
      const more =
        bad.length > 1
          ? ` So too in ${bad.length > 2 ? 'rows' : 'row'} ${bad
              .slice(1, 6)
              .map((r) => r + 1)
              .join(', ')}${bad.length > 6 ? ` and ${bad.length - 6} more` : ''}.`
          : '';
      const problem =
        parseNumber(cell, decimal === '.' ? ',' : '.') !== null
          ? `does not fit the decimal mark "${decimal}".${more} Correct it, or set "decimal"`
          : `is not a number.${more} ${this.advice}`;
      throw new InputError('bad-number', `${quote(cell)} ${problem}.`, placeOf(sheet, bad[0], name));
    }
    if (signed >= 0 && bare >= 0) {
      const message = `This number has no percent sign, but that of row ${rows[signed] + 1} has. Write the whole column in one way.`;
      throw new InputError('bad-number', message, placeOf(sheet, rows[bare], name));
    }
    if (coded) this.warn(`${placeOf(sheet, undefined, name)}: ${coded} of its values are codes for missing data.`);
    if (leap >= 0)
      this.warn(
        `${placeOf(sheet, rows[leap], name)}: ${quote(sheet.rows[rows[leap]][column])} was read as ${values[leap]}, with the column’s decimal mark "${decimal}". Check it.`,
      );
    if (suspect >= 0)
      this.warn(
        `${placeOf(sheet, rows[suspect], name)}: ${values[suspect]} was read as a value. If it stands for missing data, list it under "missing".`,
      );
    return { values, percent: signed >= 0 };
  }
}
