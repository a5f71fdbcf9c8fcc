import type { solvency } from '../../analyses/regulatory/solvency.ts';
import type { Chart } from '../chart.ts';
import { capitalise, fixed, type Format, moneyFormats, number, percent, share } from '../format.ts';
import type { Presented, Presenter, View } from '../presentation.ts';
import type { Cell, Table } from '../table.ts';
import { NOT_A_CLAIM, workingTables } from './breakdown.ts';

type Result = Presented<typeof solvency>['result'];
type Position = Result['positions'][number];

const MODULES = {
  interest: ['Interest rate', '165'],
  equity: ['Equity', '168'],
  property: ['Property', '174'],
  spread: ['Spread', '175'],
  currency: ['Currency', '188'],
  concentration: ['Concentration', '182'],
} as const;
const KEYS = Object.keys(MODULES) as (keyof typeof MODULES)[];

const LOSSES = {
  interestUp: 'Rates up',
  interestDown: 'Rates down',
  equity: 'Equity',
  property: 'Property',
  spread: 'Spread',
  currency: 'Currency',
} as const;

const rate: Format = (level) => percent(level, 3);
const totalOf = (positions: Position[], key: keyof typeof LOSSES | 'value'): number =>
  positions.reduce((total, position) => total + (position[key] ?? 0), 0);

/** In the order of the market risk template, S.26.01. */
function chargesTable(result: Result, hasConcentration: boolean, full: Format, benefit: number): Table {
  const of = (label: string, loss: number): Cell[] => [{ value: `· ${label}`, tone: 'muted' }, '', loss, ''];
  const { acrossCurrencies: across } = result;
  const netting =
    across && Object.keys(result.interestUp.currencies).length > 1
      ? [of('With netting across currencies', across.netted), of('Without netting', across.unnetted)]
      : [];
  const sides = (label: string, { loss, currencies }: Result['interestUp']): Cell[][] => [
    of(label, loss),
    ...(Object.keys(currencies).length > 1
      ? Object.entries(currencies).map(([code, own]) => of(`${label}, ${code}`, own))
      : []),
  ];
  const details: Partial<Record<keyof typeof MODULES, Cell[][]>> = {
    interest: [...sides('Rates down', result.interestDown), ...sides('Rates up', result.interestUp), ...netting],
    equity: [of('Type 1', result.equityTypes.type1), of('Type 2', result.equityTypes.type2)],
    currency: result.currencies.map(({ currency, shock, loss }) =>
      of(`${currency} ${shock > 0 ? 'up' : 'down'} ${percent(Math.abs(shock))}`, loss),
    ),
  };
  return {
    title: 'Capital requirement for market risk',
    columns: [
      { label: 'Risk' },
      { label: 'Article' },
      { label: 'Loss', format: full },
      { label: 'Charge', format: full },
    ],
    rows: [
      ...KEYS.flatMap((key): Cell[][] => [
        [
          ...MODULES[key],
          '',
          key === 'concentration' && !hasConcentration ? { value: null, text: 'Left out', tone: 'warn' } : result[key],
        ],
        ...(details[key] ?? []),
      ]),
      ['Diversification', '164', '', benefit],
    ],
    total: ['Market risk', '', '', result.total],
  };
}

function curvesChart({ rates }: Result, view: View): Chart[] {
  const byCurrency = Map.groupBy(rates, ({ currency }) => currency);
  const options = [...byCurrency].filter(([, own]) => own.length > 1).map(([value]) => ({ value, label: value }));
  const currency = (options.find(({ value }) => value === view.currency) ?? options[0])?.value;
  const own = byCurrency.get(currency)?.toSorted((a, b) => a.years - b.years);
  if (!own) return [];
  const lines = [
    ['up', 'Up'],
    ['level', 'Today'],
    ['down', 'Down'],
  ] as const;
  return [
    {
      kind: 'xy',
      title: `The shocked ${currency} curve`,
      wide: true,
      controls: options.length > 1 ? [{ key: 'currency', label: 'Currency', value: currency, options }] : [],
      x: { label: 'Years', min: 0 },
      y: { label: 'Rate', format: (level) => percent(level, 1) },
      series: lines.map(([key, name]) => ({
        name,
        type: 'line',
        dashed: key !== 'level',
        points: own.map((point) => [point.years, point[key]]),
      })),
    },
  ];
}

function positionTables({ positions }: Result, full: Format): Table[] {
  const keys = (Object.keys(LOSSES) as (keyof typeof LOSSES)[]).filter((key) => positions.some((one) => one[key]));
  const size = (one: Position): number => Math.max(0, ...keys.map((key) => Math.abs(one[key])));
  const credits = positions.filter(({ step }) => step !== null).sort((a, b) => b.spread - a.spread);
  const classed = positions.some((one) => one.class);
  const spreads: Table = {
    title: 'Spread charge by position',
    columns: [
      { label: 'Position' },
      { label: 'Credit quality' },
      { label: 'Duration', format: (years) => fixed(years) },
      { label: 'Stress', format: (stress) => percent(stress, 2) },
      { label: 'Value', format: full },
      { label: 'Charge', format: full },
    ],
    rows: credits.map(({ name, step, duration, spreadStress, value, spread }) => [
      name,
      typeof step === 'number' ? `Step ${step}` : capitalise(step ?? ''),
      duration,
      spreadStress,
      value,
      spread,
    ]),
    total: ['Total', '', null, null, totalOf(credits, 'value'), totalOf(credits, 'spread')],
  };
  return [
    {
      title: 'Loss by position',
      columns: [
        { label: 'Position' },
        ...(classed ? [{ label: 'Class' }] : []),
        ...['Value', ...keys.map((key) => LOSSES[key])].map((label) => ({ label, format: full })),
      ],
      rows: positions
        .toSorted((a, b) => size(b) - size(a))
        .map((one) => [
          one.name,
          ...(classed ? [capitalise(one.class ?? '')] : []),
          one.value,
          ...keys.map((key) => one[key]),
        ]),
      total: [
        'Total',
        ...(classed ? [''] : []),
        totalOf(positions, 'value'),
        ...keys.map((key) => totalOf(positions, key)),
      ],
    },
    ...(credits.length ? [spreads] : []),
  ];
}

export const presentSolvency: Presenter<typeof solvency> = ({ result, settings, frame }, view) => {
  const { short, full } = moneyFormats(frame);
  const { total, value } = result;
  const hasConcentration = settings.concentration !== undefined;
  const charged = KEYS.filter((key) => result[key] > 0);
  const gross = charged.reduce((sum, key) => sum + result[key], 0);
  const largest = KEYS.reduce((a, b) => (result[b] > result[a] ? b : a));
  const sizes = [...charged.map((key) => result[key]), total - gross];
  const starts = sizes.map((_, k) => sizes.slice(0, k).reduce((sum, size) => sum + size, 0));
  const waterfall: Chart = {
    kind: 'bars',
    title: 'From the charges to the total',
    wide: true,
    categories: [...charged.map((key) => MODULES[key][0]), 'Diversification', 'Market risk'],
    axis: { label: 'Charge', format: short },
    starts: [...starts, 0],
    series: [
      {
        name: 'Charge',
        values: [...sizes, total],
        colour: 'loss',
        colours: [...charged.map(() => 'loss' as const), 'gain', 'neutral'],
      },
    ],
  };
  const rates: Table = {
    title: 'Shocked rates',
    columns: [
      { label: 'Rate' },
      { label: 'Years', format: number },
      ...['Today', 'Up', 'Down'].map((label) => ({ label, format: rate })),
    ],
    rows: result.rates.map(({ factor, years, level, up, down }) => [factor, years, level, up, down]),
  };
  return {
    label: result.edition === '2027' ? 'Rules from 30 January 2027' : 'Rules until 29 January 2027',
    headline: total
      ? `Market risk needs ${short(total)} of capital${hasConcentration ? '' : ', with concentration left out'}; the largest charge is ${MODULES[largest][0].toLowerCase()} risk, at ${short(result[largest])}.`
      : 'No shock of the market risk module lowers own funds, with concentration left out.',
    figures: [
      {
        label: 'Market risk',
        value: total,
        text: short(total),
        detail: value > 0 ? `${share(total / value)} of net assets of ${short(value)}` : undefined,
      },
      {
        label: 'Interest rate',
        value: result.interest,
        text: short(result.interest),
        detail: result.interest ? `Set by the ${result.direction === 'up' ? 'rise' : 'fall'} in rates` : undefined,
      },
      {
        label: 'Diversification',
        value: gross - total,
        text: short(gross - total),
        detail: `Off ${short(gross)} of charges`,
      },
    ],
    charts: [...(total ? [waterfall] : []), ...curvesChart(result, view)],
    tables: [
      chargesTable(result, hasConcentration, full, total - gross),
      ...positionTables(result, full),
      ...(result.rates.length ? [rates] : []),
      ...workingTables(result),
      {
        title: 'Correlations',
        expert: true,
        columns: [
          { label: 'Risk' },
          ...KEYS.map((key) => ({ label: MODULES[key][0], format: (rho: number) => fixed(rho) })),
        ],
        rows: KEYS.map((key, i) => [MODULES[key][0], ...result.correlations[i]]),
      },
    ],
    note: `Each charge is the fall in assets less liabilities. ${hasConcentration ? 'The concentration charge is yours.' : 'Concentration risk is left out.'} Funds are not looked through, and neither technical provisions nor deferred taxes absorb any loss. ${NOT_A_CLAIM}`,
    scenarios: result.scenarios.map(({ name, recipe }) => ({
      name: `Solvency II ${name.toLowerCase()}`,
      ...recipe,
      narrative: `The standard formula’s shock, at the levels of ${frame.asOf ?? 'the run'}.`,
    })),
  };
};
