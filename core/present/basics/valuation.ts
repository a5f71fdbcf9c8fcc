import type { ResultOf } from '../../analyses/analysis.ts';
import type { valuation } from '../../analyses/basics/valuation.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { Exposure } from '../../methods/valuation/sensitivities.ts';
import type { BarChart } from '../chart.ts';
import { count, fixed, type Format, moneyFormats, percent, plural, share } from '../format.ts';
import type { Figure, Presenter } from '../presentation.ts';
import { rankedWithRest } from '../shared.ts';
import type { Cell, Table } from '../table.ts';

type Valuation = ResultOf<typeof valuation>;
type Measure = 'dv01' | 'cs01' | 'delta';

const MEASURES: Record<Measure, [label: string, meaning: string]> = {
  dv01: ['DV01', 'Loss if rates rise by 1 bp'],
  cs01: ['CS01', 'Loss if spreads widen by 1 bp'],
  delta: ['1% fall', 'Loss if prices fall by 1%'],
};

const bp: Format = (spread) => `${fixed(1e4 * spread, 0)}\u00a0bp`;
const yearly: Format = (rate) => percent(rate, 2);

/** Only those that some position has. */
const measuresOf = ({ positions }: Valuation): Measure[] =>
  (Object.keys(MEASURES) as Measure[]).filter((key) => positions.some((position) => position[key]));

function exposureTable(
  title: string,
  label: string,
  totals: Record<string, Exposure>,
  result: Valuation,
  frame: Frame,
): Table[] {
  if (Object.keys(totals).length < 2) return [];
  const { full } = moneyFormats(frame);
  const measures = measuresOf(result);
  const cells = (name: string, own: Omit<Exposure, 'positions'>, positions: number): Table['rows'][number] => [
    name,
    positions,
    own.value,
    result.value > 0 ? own.value / result.value : null,
    ...measures.map((key) => own[key]),
  ];
  const columns = [
    { label },
    { label: 'Positions', format: count },
    { label: 'Value', format: full },
    { label: 'Share', format: share },
    ...measures.map((key) => ({ label: MEASURES[key][0], format: full })),
  ];
  const rows = Object.entries(totals).map(([name, own]) => cells(name, own, own.positions));
  return [{ title, columns, rows, total: cells('Total', result, result.positions.length) }];
}

export const POSITIONS = 'Positions';

type Valued = Valuation['positions'][number];
type Shown = Measure | 'value' | 'exposure' | 'accrued' | 'yield' | 'duration' | 'effectiveDuration' | 'spread';

/** Whether a floating coupon, a call or prepayments make some position's duration at its yield misleading. */
const needsEffectiveDuration = ({ positions }: Valuation): boolean =>
  positions.some(
    ({ duration, effectiveDuration = null, type }) =>
      (type === 'bond' || type === 'deposit') &&
      effectiveDuration !== null &&
      Math.abs(effectiveDuration - (duration ?? 0)) > 0.1 + 0.15 * (duration ?? 0),
  );

/** A mean yield says nothing of a book whose assets and liabilities nearly cancel. */
function hasMeanYield({ positions }: Valuation): boolean {
  const values = positions.flatMap((position) => (position.yield === null ? [] : (position.value ?? 0)));
  return (
    Math.abs(values.reduce((total, value) => total + value, 0)) >
    values.reduce((total, value) => total + Math.abs(value), 0) / 2
  );
}

function kindCell({ kind, fitted, proxied }: Valued): Cell {
  return { value: kind, text: [kind, proxied && 'proxied', fitted && 'fitted'].filter(Boolean).join(' · ') };
}

function positionsTable(result: Valuation, frame: Frame): Table {
  const { full } = moneyFormats(frame);
  const { positions } = result;
  const years: Format = (duration) => fixed(duration, 2);
  type Column = [key: Shown, label: string, format: Format];
  const hasDerivatives = positions.some(({ exposure = null, value }) => exposure !== null && exposure !== value);
  const all: Column[] = [
    ['value', 'Value', full],
    ...(hasDerivatives ? [['exposure', 'Exposure', full] as Column] : []),
    ['accrued', 'Accrued', full],
    ['yield', 'Yield', yearly],
    needsEffectiveDuration(result)
      ? ['effectiveDuration', 'Effective duration', years]
      : ['duration', 'Duration', years],
    ['spread', 'Spread', bp],
    ...measuresOf(result).map((key): Column => [key, MEASURES[key][0], full]),
  ];
  const shown = all.filter(([key]) => key === 'value' || positions.some((position) => position[key]));
  const totalOf = (key: Shown): number | null =>
    key === 'exposure' || ((key === 'yield' || key === 'spread') && !hasMeanYield(result)) ? null : result[key];
  return {
    title: POSITIONS,
    columns: [{ label: 'Position' }, { label: 'Kind' }, ...shown.map(([, label, format]) => ({ label, format }))],
    rows: positions
      .toSorted((a, b) => Math.abs(b.value ?? 0) - Math.abs(a.value ?? 0))
      .map((position) => [
        position.name,
        kindCell(position),
        ...shown.map(([key]) => (key in MEASURES && !position[key] ? null : position[key])),
      ]),
    total: ['Total', '', ...shown.map(([key]) => totalOf(key))],
  };
}

const bars = (title: string, label: string, entries: [string, number][], format: Format, colour?: 0): BarChart[] =>
  entries.length < 2
    ? []
    : [
        {
          kind: 'bars',
          title,
          categories: entries.map(([name]) => name),
          axis: { label, format },
          series: [{ name: label, colour, values: entries.map(([, value]) => value) }],
        },
      ];

export const presentValuation: Presenter<typeof valuation> = ({ result, frame }) => {
  const { short } = moneyFormats(frame);
  const { value, duration, effectiveDuration, dv01, exposures, positions } = result;
  const isEffective = needsEffectiveDuration(result);
  const unvalued = positions.filter((position) => position.value === null).length;
  const figures: (Figure | false)[] = [
    {
      label: 'Value',
      value,
      text: short(value),
      detail: unvalued
        ? `Without ${plural(unvalued, 'position')} held as sensitivities`
        : plural(positions.length, 'position'),
    },
    isEffective &&
      !!effectiveDuration && {
        label: 'Effective duration',
        value: effectiveDuration,
        text: fixed(effectiveDuration, 2),
        detail: 'In years',
      },
    !isEffective &&
      !!duration && { label: 'Duration', value: duration, text: fixed(duration, 2), detail: 'Modified, in years' },
    result.yield !== null &&
      hasMeanYield(result) && {
        label: 'Yield',
        value: result.yield,
        text: yearly(result.yield),
        detail: result.spread === null ? undefined : `${bp(result.spread)} over the curve`,
      },
    ...measuresOf(result).map((key) => ({
      label: MEASURES[key][0],
      value: result[key],
      text: short(result[key]),
      detail: MEASURES[key][1],
    })),
  ];
  const [title, split] =
    Object.keys(exposures.byGroup).length > 1 ? ['group', exposures.byGroup] : ['kind', exposures.byKind];
  const values = Object.fromEntries(
    Object.entries(split).flatMap(([name, own]) => (own.value ? [[name, own.value]] : [])),
  );
  const keyRates = Object.entries(result.keyRateDv01s);
  const worth = unvalued < positions.length ? `is worth ${short(value)}` : 'is held as sensitivities';
  const [risk, when] = dv01 ? [dv01, 'rates rise by 1 bp'] : [result.delta, 'prices fall by 1%'];
  return {
    label: result.asOf ?? 'Today',
    headline: `The book ${worth}${risk ? `, and ${risk > 0 ? 'loses' : 'gains'} ${short(Math.abs(risk))} if ${when}` : ''}.`,
    figures: figures.filter((one) => one !== false),
    charts: [
      ...bars(`Value by ${title}`, 'Value', rankedWithRest(values, 9), short, 0),
      ...bars(
        'Key-rate DV01s',
        'Loss for 1 bp',
        keyRates.length > 16 ? rankedWithRest(result.keyRateDv01s, 15) : keyRates,
        short,
      ),
    ],
    tables: [
      ...exposureTable('By group', 'Group', exposures.byGroup, result, frame),
      positionsTable(result, frame),
      ...exposureTable('By kind', 'Kind', exposures.byKind, result, frame),
      ...exposureTable('By currency', 'Currency', exposures.byCurrency, result, frame),
    ],
    note: 'Values include accrued interest. A bond with a price keeps the spread over its curve that gives that price. Duration is modified duration at each position’s yield, averaged by value. Effective duration is DV01 over value, and allows for floating coupons, calls and prepayments. Exposure is the amount of its underlying that a derivative stands for. Sensitivities come from revaluing the book in full.',
  };
};
