import type { Position } from '../../../core/books/positions.ts';
import { curvesOf } from '../../../core/market/curves.ts';
import type { Factor } from '../../../core/market/factor.ts';
import { choice, type Codec, type GridColumn, NUMBER, PERCENT, type Row, TEXT, YES_NO } from '../../grid/grid.ts';

type Type = Position['type'];

const TYPES: Record<string, Type> = {
  Linear: 'linear',
  Rate: 'rate',
  'DV01 ladder': 'ladder',
  Bond: 'bond',
  Option: 'option',
  Greeks: 'greeks',
  Formula: 'formula',
};

const SIZES: Partial<Record<Type, [key: string, hint: string]>> = {
  linear: ['value', 'Market value; negative for a short. 2.5m and 300k work too.'],
  rate: ['dv01', 'DV01: the loss when the rate rises by one basis point.'],
  bond: ['notional', 'Face value; negative for a short.'],
  option: ['quantity', 'Units of the underlying; negative for a written option.'],
  greeks: ['delta', 'Cash delta: the profit is delta × the factor’s relative change.'],
};

/** A row without a type is linear. */
export const typeOf = (row: Row): Type => (row.type ?? 'linear') as Type;
const sizeOf = (row: Row): [string, string] | undefined =>
  Object.hasOwn(SIZES, typeOf(row)) ? SIZES[typeOf(row)] : undefined;

/** `USD 2Y = 200; USD 10Y = 900`. `implied` gives the entries of a name that stands alone. */
function byFactor(implied: (name: string) => [string, number][] = () => []): Codec {
  return {
    read(text) {
      const parts = text
        .split(';')
        .map((part) => part.trim())
        .filter(Boolean);
      const entries = parts.map((part): [string, unknown][] => {
        const [, name, size] = /^(.+?)\s*=\s*([^=]+)$/.exec(part) ?? [];
        return size ? [[name, NUMBER.read(size)]] : implied(part);
      });
      const read = Object.fromEntries(entries.flat());
      return entries.every(({ length }) => length) && Object.keys(read).length === entries.flat().length ? read : text;
    },
    write: (value) =>
      typeof value === 'string'
        ? value
        : Object.entries(value as object)
            .map(([name, size]) => `${name} = ${String(size)}`)
            .join('; '),
  };
}

export interface PositionColumn extends GridColumn {
  /** Shown whatever the book holds. */
  always?: boolean;
}

export function positionColumns(factors: readonly Factor[], currency: unknown): PositionColumn[] {
  const names = factors.map(({ name }) => name);
  const curves = curvesOf(factors);
  const tenors = (name: string): [string, number][] => {
    const years = factors.find((factor) => factor.name === name)?.tenor;
    return curves.get(name)?.map((point) => [point.factor.name, point.years]) ?? (years ? [[name, years]] : []);
  };
  const only =
    (key: string, ...types: Type[]) =>
    (row: Row) =>
      types.includes(typeOf(row)) ? key : undefined;
  const foreign = (key: string) => (row: Row) =>
    (row.currency ?? currency) !== currency || key in row ? key : undefined;
  const factor = (label: string, keyIn: GridColumn['keyIn'], hint: string): PositionColumn => ({
    label,
    keyIn,
    hint,
    codec: TEXT,
    width: 130,
    options: names,
  });
  const figure = (label: string, keyIn: GridColumn['keyIn'], hint: string, codec = NUMBER): PositionColumn => ({
    label,
    keyIn,
    hint,
    codec,
    width: 86,
  });
  const pick = (
    label: string,
    keyIn: GridColumn['keyIn'],
    hint: string,
    labels: Record<string, unknown>,
  ): PositionColumn => ({ label, keyIn, hint, codec: choice(labels), width: 96, options: Object.keys(labels) });

  /** A new type keeps the size and whatever else still applies. */
  function retype(changed: Row, before: Row): Row {
    if (!Object.values(TYPES).includes(typeOf(changed))) return changed;
    const keys = new Set(columns.map((column) => column.keyIn(changed)));
    const [from, to] = [sizeOf(before)?.[0], sizeOf(changed)?.[0]];
    return Object.fromEntries(
      Object.entries(changed)
        .map(([key, value]) => [key === from && to ? to : key, value] as const)
        .filter(([key]) => keys.has(key)),
    );
  }

  const columns: PositionColumn[] = [
    { label: 'Name', keyIn: () => 'name', codec: TEXT, width: 180, always: true },
    {
      ...pick(
        'Type',
        () => 'type',
        `${Object.keys(TYPES).join(', ')}. Each type brings its own columns; an empty type is linear.`,
        TYPES,
      ),
      always: true,
      after: retype,
    },
    {
      ...factor(
        'Factor',
        only('factor', 'linear', 'rate', 'option', 'greeks'),
        'The series on Market data that it moves with.',
      ),
      always: true,
    },
    {
      label: 'Size',
      keyIn: (row) => sizeOf(row)?.[0],
      hint: (row) => sizeOf(row)?.[1] ?? 'This type has no single size.',
      codec: NUMBER,
      width: 124,
      always: true,
    },
    {
      label: 'Group',
      keyIn: () => 'group',
      hint: 'A path such as Rates/Swaps, by which results roll up.',
      codec: TEXT,
      width: 150,
      always: true,
    },
    {
      label: 'Currency',
      keyIn: () => 'currency',
      hint: 'Leave it empty for the book’s own.',
      codec: { read: (text) => text.toUpperCase(), write: String },
      width: 76,
      always: true,
    },
    factor('FX factor', foreign('fx'), 'The price of one unit of the position’s currency, in the book’s.'),
    {
      ...pick('FX inverted', foreign('fxInverted'), 'Yes if the FX factor is quoted the other way up.', {
        Yes: true,
        No: false,
      }),
      codec: YES_NO,
    },
    pick('Hedged', foreign('hedged'), 'Yes if the exchange rate only converts it, and brings no risk.', {
      Yes: true,
      No: false,
    }),
    figure('FX rate', foreign('fxRate'), 'Today’s rate, if not the FX factor’s last level.'),
    pick('Call or put', only('right', 'option'), 'European.', { Call: 'call', Put: 'put' }),
    figure('Strike', only('strike', 'option'), 'In the same units as the spot price.'),
    figure('Expiry', only('expiry', 'option'), 'In years from today.'),
    figure('Spot', only('spot', 'option'), 'Today’s price, if not the factor’s last level.'),
    figure(
      'Volatility',
      only('volatility', 'option'),
      'Today’s implied volatility, if not the volatility factor’s last level.',
      PERCENT,
    ),
    factor('Volatility factor', only('volatilityFactor', 'option', 'greeks'), 'The series that moves its volatility.'),
    figure('Rate', only('rate', 'option'), 'Today’s continuous rate, if not the rate factor’s last level.', PERCENT),
    factor('Rate factor', only('rateFactor', 'option'), 'The series that moves its rate.'),
    figure('Dividends', only('dividendYield', 'option'), 'A continuous yield.', PERCENT),
    figure('Coupon', only('coupon', 'bond'), 'A year, as a percentage of face value.', PERCENT),
    figure('Maturity', only('maturity', 'bond'), 'In years from today.'),
    figure('Coupons a year', only('frequency', 'bond'), '1, 2, 4 or 12; 2 if empty.'),
    {
      label: 'Curve',
      keyIn: only('curve', 'bond'),
      hint: 'A curve’s name, such as USD, or its zero rates with their tenors in years: USD 2Y = 2; USD 10Y = 10.',
      codec: byFactor(tenors),
      width: 240,
      options: [...curves.keys()].filter(Boolean),
    },
    factor('Spread factor', only('spreadFactor', 'bond'), 'A credit spread, added to every rate.'),
    pick('Compounding', only('compounding', 'bond'), 'How the curve’s rates compound; periodic if empty.', {
      Periodic: 'periodic',
      Continuous: 'continuous',
    }),
    {
      ...figure('Gamma', only('gamma', 'greeks'), 'Cash gamma: adds half of gamma × the relative change squared.'),
      width: 110,
    },
    figure('Vega', only('vega', 'greeks'), 'The profit when volatility rises by one point.'),
    {
      label: 'DV01s',
      keyIn: only('dv01s', 'ladder'),
      hint: 'Each rate with its DV01: USD 2Y = 200; USD 10Y = 900.',
      codec: byFactor(),
      width: 280,
    },
    {
      label: 'Formula',
      keyIn: only('formula', 'formula'),
      hint: 'The profit, such as 1e6 * max(change("Oil") - 0.1, 0). Use change(), bp() or level() of a factor.',
      codec: TEXT,
      width: 340,
    },
  ];
  return columns;
}
