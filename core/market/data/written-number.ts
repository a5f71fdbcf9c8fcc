// Numbers as people of every country write them, in a file or in a field of the window.

export type Decimal = '.' | ',';

/** The usual forms, which skip the general parser: it is twenty times slower. */
const USUAL = {
  '.': /^-?(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?$/,
  ',': /^-?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/,
};
export const CURRENCY_CODES =
  'USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|KRW|RUB|TRY';
const CURRENCY = new RegExp(`(?:US|AU|CA|NZ|HK|[ACRS])?\\p{Sc}|${CURRENCY_CODES}|kr\\.?|zł|Kč|Fr\\.|Rs\\.?|円|元`, 'u');
const POWERS: Record<string, number> = { k: 3, K: 3, m: 6, M: 6, bn: 9, Bn: 9, BN: 9, B: 9, T: 12 };

/** Groups of three, or India's twos and a three, with one mark throughout. */
const digitsPattern = (decimal: string, other: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${other} '’_])(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}(?!,))(?:[${decimal}](\\d*))?(?:[eE]([+-]?\\d+))? ?(k|K|m|M|bn|Bn|BN|B|T)?$`,
  );
const DIGITS = { '.': digitsPattern('.', ','), ',': digitsPattern(',', '.') };

/** Null for anything that is not a number. A percent sign is passed over: `5%` is 5. */
export function parseWritten(written: string, decimal: Decimal = '.'): number | null {
  if (written.length < 300 && USUAL[decimal].test(written))
    return Number(decimal === '.' ? written.replaceAll(',', '') : written.replaceAll('.', '').replace(',', '.'));
  if (written.length > 400 || !/[\d０-９]/.test(written)) return null;
  const text = written
    .replace(/[\u00a0\u2009\u202f\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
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
