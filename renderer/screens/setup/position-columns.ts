// The editor's columns. Those of each type's own terms come from its instrument's fields.
import { COMMON_FIELDS, type Field, field, type Input } from '../../../core/books/instruments/fields.ts';
import { INSTRUMENTS, type PositionType } from '../../../core/books/positions.ts';
import { curvesOf } from '../../../core/market/curves.ts';
import type { Factor } from '../../../core/market/factor.ts';
import { choice, type GridColumn, NUMBER, PERCENT, type Row, TEXT, YES_NO } from '../../grid/grid.ts';
import { byFactor, CALLS, curveCodec, FLOWS, MARGIN, MATURITY, MONEY, PROXY, RECORD, TAGS } from './position-codecs.ts';

const TYPES = Object.fromEntries(Object.entries(INSTRUMENTS).map(([type, { title }]) => [title, type]));

/** A row without a type is linear. */
const typeOf = (row: Row): PositionType => (row.type ?? 'linear') as PositionType;
const isKnown = (row: Row): boolean => Object.hasOwn(INSTRUMENTS, typeOf(row));
const sizeFieldOf = (row: Row): string | null => (isKnown(row) ? INSTRUMENTS[typeOf(row)].sizeField : null);

export interface PositionColumn extends GridColumn {
  /** Shown whatever the book holds. */
  always?: boolean;
  /** Whether this row is a reason to show the column. */
  showsFor(row: Row): boolean;
}

type Look = Pick<GridColumn, 'codec' | 'width' | 'options'>;

function looksFor(factors: readonly Factor[], ownCurves: readonly string[]): Record<Input, Look> {
  const curves = curvesOf(factors);
  const tenors = (name: string): [string, number][] => {
    const years = factors.find((factor) => factor.name === name)?.tenor;
    return curves.get(name)?.map((point) => [point.factor.name, point.years]) ?? (years ? [[name, years]] : []);
  };
  return {
    text: { codec: TEXT, width: 130 },
    amount: { codec: NUMBER, width: 116 },
    number: { codec: NUMBER, width: 86 },
    percent: { codec: PERCENT, width: 86 },
    when: { codec: MATURITY, width: 112 },
    'yes-no': { codec: YES_NO, width: 96, options: ['Yes', 'No'] },
    factor: { codec: TEXT, width: 130, options: factors.map(({ name }) => name) },
    curve: {
      codec: curveCodec(ownCurves, tenors),
      width: 150,
      options: [...new Set([...ownCurves, ...curves.keys()])].filter(Boolean),
    },
    formula: { codec: TEXT, width: 340 },
    'by-factor': { codec: byFactor(), width: 280 },
    flows: { codec: FLOWS, width: 280 },
    calls: { codec: CALLS, width: 200 },
    margin: { codec: MARGIN, width: 110 },
    money: { codec: MONEY, width: 140 },
    record: { codec: RECORD, width: 200 },
  };
}

/** A row's key and field for one column, or undefined where the column does not apply to it. */
type Finder = (row: Row) => [key: string, field: Field] | undefined;

/** For each label, in order of first use: an example of its field, and how to find it in a row. */
function ownFields(): Map<string, [Field, Finder]> {
  const all = Object.entries(INSTRUMENTS).flatMap(([type, { fields }]) =>
    Object.entries(fields).map((entry) => ({ type, entry })),
  );
  const byLabel = Map.groupBy(all, ({ entry: [, { label }] }) => label);
  return new Map(
    [...byLabel].map(([label, uses]) => {
      const byType = new Map(uses.map(({ type, entry }) => [type, entry]));
      return [label, [uses[0].entry[1], (row) => byType.get(typeOf(row))]];
    }),
  );
}

const FOREIGN_FIELDS = {
  fx: field('FX factor', 'factor', 'The price of one unit of the position’s currency, in the book’s.'),
  fxInverted: field('FX inverted', 'yes-no', 'Yes if the FX factor is quoted the other way up.'),
  hedged: field('Hedged', 'yes-no', 'Yes if the exchange rate only converts it, and brings no risk.'),
  fxRate: field('FX rate', 'number', 'Today’s rate, if not the FX factor’s last level.'),
};

export function positionColumns(
  factors: readonly Factor[],
  currency: unknown,
  ownCurves: readonly string[] = [],
): PositionColumn[] {
  const looks = looksFor(factors, ownCurves);
  function columnOf([{ label, input, hint }, find]: [Field, Finder]): PositionColumn {
    const choices = typeof input === 'string' ? [] : Object.keys(input);
    const width = Math.max(96, ...choices.map(({ length }) => 7 * length + 20));
    return {
      label,
      ...(typeof input === 'string' ? looks[input] : { codec: choice(input), width, options: choices }),
      keyIn: (row) => find(row)?.[0],
      hint: (row) => find(row)?.[1].hint ?? hint,
      showsFor(row) {
        const found = find(row);
        return !!found && (!found[1].rare || found[0] in row);
      },
    };
  }
  const everywhere = (key: string, column: Omit<GridColumn, 'keyIn'>): PositionColumn => ({
    ...column,
    keyIn: () => key,
    showsFor: () => true,
  });

  /** A new type keeps the size and whatever else still applies. */
  function retype(changed: Row, before: Row): Row {
    if (!isKnown(changed)) return changed;
    const keys = new Set(columns.map((column) => column.keyIn(changed)));
    const from = sizeFieldOf(before);
    const to = sizeFieldOf(changed);
    return Object.fromEntries(
      Object.entries(changed)
        .filter(([key]) => key === from || key !== to || !(from && from in changed))
        .map(([key, value]) => [key === from && to ? to : key, value] as const)
        .filter(([key]) => keys.has(key)),
    );
  }

  const own = [...ownFields().values()].map(columnOf);
  const isFirst = ({ label }: PositionColumn): boolean => label === 'Factor' || label === 'Value';
  const isForeign = (row: Row, key: string): boolean => (row.currency ?? currency) !== currency || key in row;
  const first = [
    everywhere('name', { label: 'Name', codec: TEXT, width: 180 }),
    everywhere('type', {
      label: 'Type',
      codec: choice(TYPES),
      width: 96,
      options: Object.keys(TYPES),
      hint: `${Object.keys(TYPES).join(', ')}. Each type brings its own columns; an empty type is linear.`,
      after: retype,
    }),
    ...own.filter(isFirst),
    everywhere('group', {
      label: 'Group',
      hint: 'A path such as Rates/Swaps, by which results roll up.',
      codec: TEXT,
      width: 150,
    }),
    everywhere('currency', {
      label: 'Currency',
      hint: 'Leave it empty for the book’s own.',
      codec: { read: (text) => text.toUpperCase(), write: String },
      width: 76,
    }),
  ];
  const columns: PositionColumn[] = [
    ...first.map((column) => ({ ...column, always: true })),
    ...own.filter((column) => !isFirst(column)),
    ...Object.entries(FOREIGN_FIELDS).map(([key, one]) =>
      columnOf([one, (row) => (isForeign(row, key) ? [key, one] : undefined)]),
    ),
    ...Object.entries(COMMON_FIELDS).map(([key, one]) => columnOf([one, () => [key, one]])),
    everywhere('tags', {
      label: 'Tags',
      hint: 'Such as rating = BBB; sector = Banking; solvency = type 2.',
      codec: TAGS,
      width: 260,
    }),
    {
      label: 'Proxied',
      keyIn: (row) => ('proxy' in row ? 'proxy' : undefined),
      showsFor: (row) => 'proxy' in row,
      hint: 'Its factor stands in for its own history: for = TICKER; beta = 1.2; residual = 0.25. Empty it once it has its own.',
      codec: PROXY,
      width: 180,
    },
  ];
  return columns;
}
