import { parseWritten } from '../../core/market/data/written-number.ts';

/** Moves the decimal point without the noise of multiplying: 99.9 becomes 0.999. */
export const shift = (value: number, places: number): number => Number((value * 10 ** places).toPrecision(15));

/**
 * As in a file with a decimal point: `1,250.5`, `$1,000`, `(1,000)`, `2.5m`. Null for a decimal comma, so that nothing is
 * misread, and for a percent sign, whose meaning depends on the field.
 */
export const parseTyped = (text: string): number | null => (/[%％]/.test(text) ? null : parseWritten(text.trim()));

/** Every digit, with thousands marks, so that `parseTyped` gives the same number back. */
export const writeTyped = (value: number): string =>
  String(value).replace(/^-?\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
