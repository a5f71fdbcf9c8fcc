const TYPED = /^([+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?)\s*(k|m|bn)?$/i;
const POWERS: Record<string, number> = { k: 3, m: 6, bn: 9 };

/** Moves the decimal point without the noise of multiplying: 99.9 becomes 0.999. */
export const shift = (value: number, places: number): number => Number((value * 10 ** places).toPrecision(15));

/** `1,250.5`, `-3e4`, `2.5m`. Null for anything else, a decimal comma included, so that nothing is misread. */
export function parseTyped(text: string): number | null {
  const [, digits = '', suffix] = TYPED.exec(text.trim().replace('−', '-')) ?? [];
  const value = /\d/.test(digits) ? Number(digits.replaceAll(',', '')) : NaN;
  if (!Number.isFinite(value)) return null;
  return suffix ? shift(value, POWERS[suffix.toLowerCase()]) : value;
}

/** Every digit, with thousands marks, so that `parseTyped` gives the same number back. */
export const writeTyped = (value: number): string =>
  String(value).replace(/^-?\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
