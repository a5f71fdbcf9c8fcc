// The one reader of tenors, such as `3M`, `10 Yr` and `1Y6M`.

const PER_YEAR: Record<string, number> = { d: 365, w: 52, m: 12, y: 1 };
const SIZE = '\\d+(?:\\.\\d+)?';
const UNIT = '(?:d(?:ays?)?|w(?:ks?|eeks?)?|m(?:os?|ths?|onths?)?|y(?:rs?|ears?)?)';
const PART = `(${SIZE})[\\s_-]?(${UNIT})(?![a-z])`;
const PARTS = new RegExp(PART, 'gi');
const WHOLE = new RegExp(`^(?:${PART})+$`, 'i');
const NUMBER = new RegExp(`^${SIZE}$`);
const IN_NAME = new RegExp(`(?<![\\d.])${PART}`, 'i');
/** FRED's DGS10, and Bloomberg's GDBR10. */
const IN_CODE = /^(?:dgs|dfii|gdbr|usgg|gukg|gjgb|ust)(\d+)(?: index)?$/i;

/** The years in a text that is a tenor and nothing else. A bare number is in years. NaN for anything else. */
export function tenorYears(text: string): number {
  const tenor = text.replace(/\s+/g, ' ');
  if (NUMBER.test(tenor)) return Number(tenor);
  if (!WHOLE.test(tenor)) return NaN;
  const parts = [...tenor.matchAll(PARTS)];
  return parts.reduce((years, [, size, unit]) => years + Number(size) / PER_YEAR[unit[0].toLowerCase()], 0);
}

/** The tenor in years that is written in a name such as `USD 10Y` or `3 Mo`. */
export function readTenor(name: string): number | undefined {
  const written = IN_NAME.exec(name)?.[0] ?? IN_CODE.exec(name)?.[1];
  return written === undefined ? undefined : tenorYears(written);
}
