import { fixed, type Format, MISSING, money } from '../format.ts';

const SCALES: [size: number, suffix: string][] = [
  [1e12, 'tn'],
  [1e9, 'bn'],
  [1e6, 'm'],
  [1e3, 'k'],
  [1, ''],
];

/** One scale and one number of decimals for figures that stand together: $1,250.0m beside $12.5m. */
export function oneScale(values: readonly (number | null)[], currency: string | null): Format {
  const sizes = values.flatMap((value) => (value ? [Math.abs(value)] : []));
  const most = sizes.reduce((a, b) => Math.max(a, b), 0);
  // The smallest figure is given three digits, unless it is dwarfed by the largest.
  const least = Math.max(
    most / 1000,
    sizes.reduce((a, b) => Math.min(a, b), most),
  );
  const [size, suffix] = SCALES.find(([step]) => most >= step && least >= step / 2) ?? SCALES[4];
  const digits = least ? Math.min(size > 1 ? 2 : 6, Math.max(0, 2 - Math.floor(Math.log10(least / size)))) : 0;
  const symbol = money(0, currency).slice(0, -1);
  return (value) => {
    const text = fixed(value / size, digits);
    return text === MISSING ? text : text.replace(/^−?/, (sign) => sign + symbol) + suffix;
  };
}

/** With a plus for a rise, and a dash for nothing. */
export const signed =
  (format: Format): Format =>
  (value) =>
    value === 0 ? MISSING : (value > 0 && format(value) !== format(0) ? '+' : '') + format(value);

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** 31 March 2020 */
export const longDate = (iso: string): string =>
  `${Number(iso.slice(8, 10))} ${MONTHS[Number(iso.slice(5, 7)) - 1]} ${iso.slice(0, 4)}`;
