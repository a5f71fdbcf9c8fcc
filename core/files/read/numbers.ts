// What a cell holds: a number, nothing, or a spreadsheet's error.
import { type Decimal, parseWritten } from '../../market/data/written-number.ts';
import { type Cell, quote, textOf } from './sheet.ts';

export type { Decimal };

export const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
export const EITHER_WAY = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|\.{1,3}|[-–—−]{1,3}|:|nd|nc|n\.?[/.]?a\.?|<na>|nan|null|none|\\n|#n\/a\b.*|#nv|#formula!)$/i;

export const isMissing = (cell: Cell): boolean => typeof cell !== 'number' && MISSING.test(textOf(cell));

/** Stands in a workbook's cell for a formula that was saved without its result. */
export const NO_RESULT = '#FORMULA!';
const ERROR =
  /^(#(n\/[ad]\b.*|nv|n\/b|[\p{L}¡¿][\p{L}\d/_ ]*[!?]|getting_data|error|#+)|err:\d+|=[a-z$(].*|=[\d.]+[-+*/].+)$/iu;

/** A spreadsheet's error in any language, or a formula in place of its result. */
export const isError = (cell: Cell): boolean =>
  typeof cell === 'string' && /^\s*[#=E]/.test(cell) && ERROR.test(textOf(cell));

/** What is wrong with such a cell, and how to mend it. */
export const explainError = (cell: Cell): string =>
  cell === NO_RESULT || textOf(cell).startsWith('=')
    ? 'This cell is a formula that was saved without its result. Open the file in a spreadsheet, let it calculate, and save it again.'
    : `${quote(cell)} is a spreadsheet error, and not a value. Correct it.`;

export const hasPercentSign = (cell: Cell): boolean => typeof cell === 'string' && /[%％]/.test(cell);

/** Null for anything that is not a number. A percent sign is passed over: `5%` is 5. */
export function parseNumber(cell: Cell, decimal: Decimal = '.'): number | null {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : null;
  return parseWritten(textOf(cell), decimal);
}

export const isNumber = (cell: Cell): boolean =>
  (typeof cell === 'string' && PLAIN_NUMBER.test(cell)) ||
  parseNumber(cell, '.') !== null ||
  parseNumber(cell, ',') !== null;

/** A number, and not a tenor such as `3M`, which is more often a header. */
export const isValue = (cell: Cell): boolean => isNumber(cell) && !/^\d+ ?[a-z]$/i.test(textOf(cell));

/** What a column's cells say about its decimal mark. */
export class DecimalEvidence {
  /** The position of a cell, such as `1,234`, that means one thing with each mark; −1 if there is none. */
  doubtful = -1;
  private lead = 0;

  /** The mark under which more cells make sense; null when no cell tells. */
  get decimal(): Decimal | null {
    return this.lead === 0 ? null : this.lead > 0 ? '.' : ',';
  }

  /** Stops once the lead is clear: a later cell that disagrees is refused when it is read. */
  weigh(from: number, to: number, cellAt: (i: number) => Cell): this {
    for (let i = from; i < to && Math.abs(this.lead) < (i < 500 ? 8 : 1); i++) {
      const cell = cellAt(i);
      if (typeof cell !== 'string' || (this.doubtful >= 0 && EITHER_WAY.test(cell)) || !/[.,]/.test(cell)) continue;
      const point = parseNumber(cell, '.');
      const comma = parseNumber(cell, ',');
      this.lead += Number(point !== null) - Number(comma !== null);
      if (this.doubtful < 0 && point !== null && comma !== null && point !== comma) this.doubtful = i;
    }
    return this;
  }
}

export const weighDecimal = (count: number, cellAt: (i: number) => Cell): DecimalEvidence =>
  new DecimalEvidence().weigh(0, count, cellAt);
