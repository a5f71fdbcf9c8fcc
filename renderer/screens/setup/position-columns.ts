import { dayCountSchema } from '../../../core/books/fixed-income/schedule.ts';
import type { Position } from '../../../core/books/positions.ts';
import { curvesOf } from '../../../core/market/curves.ts';
import type { Factor } from '../../../core/market/factor.ts';
import { choice, type GridColumn, NUMBER, PERCENT, type Row, TEXT, YES_NO } from '../../grid/grid.ts';
import { byFactor, curveCodec, FLOWS, MATURITY, PROXY, TAGS } from './position-codecs.ts';

type Type = Position['type'];

const TYPES: Record<string, Type> = {
  Linear: 'linear',
  Rate: 'rate',
  'DV01 ladder': 'ladder',
  Bond: 'bond',
  Swap: 'swap',
  'Cash flows': 'cashflows',
  Cash: 'cash',
  Option: 'option',
  Greeks: 'greeks',
  Formula: 'formula',
};

/** The key of each type's size, which a change of type carries over. */
const SIZES: Partial<Record<Type, string>> = {
  linear: 'value',
  cash: 'value',
  rate: 'dv01',
  bond: 'notional',
  swap: 'notional',
  option: 'quantity',
  greeks: 'delta',
};

/** A row without a type is linear. */
export const typeOf = (row: Row): Type => (row.type ?? 'linear') as Type;
const sizeOf = (row: Row): string | undefined => (Object.hasOwn(SIZES, typeOf(row)) ? SIZES[typeOf(row)] : undefined);

export interface PositionColumn extends GridColumn {
  /** Shown whatever the book holds. */
  always?: boolean;
}

export function positionColumns(
  factors: readonly Factor[],
  currency: unknown,
  ownCurves: readonly string[] = [],
): PositionColumn[] {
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
  const amount = (label: string, keyIn: GridColumn['keyIn'], hint: string): PositionColumn => ({
    ...figure(label, keyIn, hint),
    width: 110,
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
    const from = sizeOf(before);
    const to = sizeOf(changed);
    return Object.fromEntries(
      Object.entries(changed)
        .filter(([key]) => key === from || key !== to || !(from && from in changed))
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
      label: 'Value',
      keyIn: only('value', 'linear', 'cash', 'bond'),
      hint: (row) =>
        typeOf(row) === 'bond'
          ? 'Market value with accrued interest, if known. It sets the bond’s spread.'
          : 'Market value; negative for a short. 2.5m and 300k work too.',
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
    amount('DV01', only('dv01', 'rate'), 'The loss when the rate rises by one basis point.'),
    amount('Notional', only('notional', 'bond', 'swap'), 'Face value; negative for a short bond.'),
    amount('Quantity', only('quantity', 'option'), 'Units of the underlying; negative for a written option.'),
    amount('Cash delta', only('delta', 'greeks'), 'The profit is delta × the factor’s relative change.'),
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
    pick('Receive', only('receive', 'swap'), 'The leg that the book receives.', {
      Fixed: 'fixed',
      Floating: 'floating',
    }),
    {
      ...figure('Rate', only('rate', 'option', 'swap'), '', PERCENT),
      hint: (row) =>
        typeOf(row) === 'swap' ? 'The fixed rate.' : 'Today’s continuous rate, if not the rate factor’s last level.',
    },
    factor('Rate factor', only('rateFactor', 'option'), 'The series that moves its rate.'),
    figure('Dividends', only('dividendYield', 'option'), 'A continuous yield.', PERCENT),
    figure('Coupon', only('coupon', 'bond'), 'A year, as a percentage of face value.', PERCENT),
    {
      ...figure(
        'Maturity',
        only('maturity', 'bond', 'swap'),
        'A date such as 2035-05-15, or years from today.',
        MATURITY,
      ),
      width: 100,
    },
    figure('Price', only('price', 'bond'), 'Clean, per 100. It sets the spread, unless a value is given.'),
    figure('Coupons a year', only('frequency', 'bond', 'swap'), '1, 2, 4 or 12; 2 if empty.'),
    pick(
      'Day count',
      only('dayCount', 'bond', 'swap'),
      'For accrued interest, where the maturity is a date.',
      Object.fromEntries(dayCountSchema.options.map((name) => [name, name])),
    ),
    figure('Fixing', only('fixing', 'swap'), 'The floating rate under way; the curve’s if empty.', PERCENT),
    {
      label: 'Flows',
      keyIn: only('flows', 'cashflows'),
      hint: 'Each date or number of years with its amount, negative if paid: 2030-06-30 = -2m; 10 = -5m.',
      codec: FLOWS,
      width: 280,
    },
    {
      label: 'Curve',
      keyIn: only('curve', 'bond', 'swap', 'cashflows'),
      hint: 'One of the book’s curves; the first in its currency if empty. A bond may have zero rates of its own: USD 2Y = 2; USD 10Y = 10.',
      codec: curveCodec(ownCurves, tenors),
      width: 150,
      options: [...new Set([...ownCurves, ...curves.keys()])].filter(Boolean),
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
    {
      label: 'Tags',
      keyIn: () => 'tags',
      hint: 'Such as rating = BBB; sector = Banking; solvency = type 2.',
      codec: TAGS,
      width: 260,
    },
    {
      label: 'Proxied',
      keyIn: (row) => ('proxy' in row ? 'proxy' : undefined),
      hint: 'Its factor stands in for its own history: for = TICKER; beta = 1.2; residual = 0.25. Empty it once it has its own.',
      codec: PROXY,
      width: 180,
    },
  ];
  return columns;
}
