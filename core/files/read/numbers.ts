// Numbers as people of every country write them.
import { type Cell, textOf } from './sheet.ts';

export type Decimal = '.' | ',';

export const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** The usual forms, which skip the general parser: it is twenty times slower. */
const USUAL = {
  '.': /^-?(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?$/,
  ',': /^-?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/,
};
export const EITHER_WAY = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|\.{1,3}|[-–—−]{1,3}|:|nd|nc|n\.?[/.]?a\.?|<na>|nan|null|none|\\n|#n\/a\b.*|#nv)$/i;
const CODES = 'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|KRW|RUB|TRY';
const CURRENCY = new RegExp(`(?:US|AU|CA|NZ|HK|[ACRS])?\\p{Sc}|${CODES}|kr\\.?|zł|Kč|Fr\\.|Rs\\.?|円|元`, 'u');
const POWERS: Record<string, number> = { k: 3, K: 3, m: 6, M: 6, bn: 9, B: 9, T: 12 };

/** Groups of three, or India's twos and a three, with one mark throughout. */
const digitsPattern = (decimal: string, other: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${other} '’_])(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}(?!,))(?:[${decimal}](\\d*))?(?:[eE]([+-]?\\d+))? ?(k|K|m|M|bn|B|T)?$`,
  );
const DIGITS = { '.': digitsPattern('.', ','), ',': digitsPattern(',', '.') };

export const isMissing = (cell: Cell): boolean => typeof cell !== 'number' && MISSING.test(textOf(cell));
export const hasPercentSign = (cell: Cell): boolean => typeof cell === 'string' && /[%％]/.test(cell);

/** Null for anything that is not a number. A percent sign is passed over: `5%` is 5. */
export function parseNumber(cell: Cell, decimal: Decimal = '.'): number | null {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : null;
  const written = textOf(cell);
  if (written.length < 300 && USUAL[decimal].test(written))
    return Number(decimal === '.' ? written.replaceAll(',', '') : written.replaceAll('.', '').replace(',', '.'));
  if (written.length > 400 || !/[\d０-９]/.test(written)) return null;
  const text = written
    .replace(/[\u2009\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–‒‐‑]/g, '-')
    .replace(/^'/, '')
    .replace(CURRENCY, (sign, at: number, all: string) =>
      /\d/.test(all.slice(0, at)) && /\d/.test(all.slice(at)) ? sign : '',
    )
    .replace(/^%|%(?=\s*\)?\s*$)/, '')
    .trim();
  const [, bracketed, trailing, sign, plain] = /^(?:\((.*)\)|(.*\d) ?-|([+-]?)(.*))$/s.exec(text) as RegExpExecArray;
  const match = DIGITS[decimal].exec((bracketed ?? trailing ?? plain).trim());
  if (!match || !(match[1] || match[3])) return null;
  const [, whole, , fraction = '', exponent = '0', suffix] = match;
  if (decimal === ',' && whole.includes(',')) return null;
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) + (POWERS[suffix] ?? 0)}`);
  if (!Number.isFinite(size)) return null;
  return plain === undefined || sign === '-' ? -size : size;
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
      const [point, comma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
      this.lead += Number(point !== null) - Number(comma !== null);
      if (this.doubtful < 0 && point !== null && comma !== null && point !== comma) this.doubtful = i;
    }
    return this;
  }
}

export const weighDecimal = (count: number, cellAt: (i: number) => Cell): DecimalEvidence =>
  new DecimalEvidence().weigh(0, count, cellAt);
