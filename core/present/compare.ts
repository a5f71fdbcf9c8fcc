// Runs side by side: what went in, and what came out.
import type { Run } from '../../db/runs.ts';
import type { describeSettings } from '../analyses/describe.ts';
import type { Frame } from '../analyses/execute.ts';
import type { Difference } from '../files/differences.ts';
import type { BarChart, Chart, XyChart } from './chart.ts';
import {
  capitalise,
  count,
  MISSING,
  moneyFormats,
  number,
  percent,
  plural,
  timestamp,
  valuationDate,
} from './format.ts';
import { present } from './index.ts';
import type { Presentation } from './presentation.ts';
import type { Cell, Table } from './table.ts';

/** A run with its settings in words, and how its book differs from the first run's. */
interface Compared extends Run {
  title: string;
  settings: ReturnType<typeof describeSettings>;
  bookChanges: Difference[];
  bookChangeCount: number;
}

type Entries = [label: string, cell: Cell][];

const nameOf = ({ id }: Compared): string => `Run ${id}`;
const textOf = (cell: Cell | undefined): string =>
  typeof cell === 'object' ? (cell?.text ?? MISSING) : String(cell ?? MISSING);

/** A row for each label and a column for each run. */
function lineUp(entries: Entries[]): Cell[][] {
  const maps = entries.map((own) => new Map(own));
  return [...new Set(entries.flat().map(([label]) => label))].map((label) => [
    label,
    ...maps.map((map) => map.get(label) ?? null),
  ]);
}

const differs = ([, ...cells]: Cell[]): boolean => new Set(cells.map(textOf)).size > 1;

function inputsOf({
  title,
  inputs: [book, ...data],
  outcome: { frame },
  settings,
  version,
  revision,
}: Compared): Entries {
  return [
    ['Analysis', title],
    ['Book', `${book.name}, revision ${book.revision}`],
    ...data.map(({ name, revision }): Entries[number] => [`Data: ${name}`, `Revision ${revision}`]),
    ['Valuation date', valuationDate(frame)],
    ['History', frame.first ? `${frame.first} to ${frame.last}` : null],
    ['Moves', `${count(frame.rows)}, ${frame.frequency}`],
    ...settings,
    ['Method revision', String(revision)],
    ['Breakwater', version],
  ];
}

/** Amounts are written in full, since shortening could hide the difference between two runs. */
export function figuresInFull(
  { figures }: Presentation,
  frame: Frame,
): [string, { value: number | string; text: string }][] {
  const { short, full } = moneyFormats(frame);
  return figures.map(({ label, value, text }) => [
    label,
    { value: value ?? text, text: value !== undefined && text === short(value) ? full(value) : text },
  ]);
}

export function describeValue(value: unknown): string {
  if (value === undefined || value === null) return MISSING;
  if (typeof value === 'number') return number(value, 10);
  if (Array.isArray(value)) return value.map(describeValue).join(', ') || 'None';
  return typeof value === 'object'
    ? Object.entries(value)
        .map(([key, inner]) => `${key} ${describeValue(inner)}`)
        .join(', ')
    : String(value);
}

export const describePath = ({ path }: Pick<Difference, 'path'>): string => capitalise(path.join(' › '));

function bookRows(runs: Compared[]): Cell[][] {
  const changes = new Map(
    runs.flatMap(({ bookChanges }) => bookChanges.map((change) => [describePath(change), change.before] as const)),
  );
  const own = runs.map(({ bookChanges }) => new Map(bookChanges.map((change) => [describePath(change), change.after])));
  return [...changes].map(([path, before]) => [
    path,
    ...own.map((changed) => describeValue(changed.has(path) ? changed.get(path) : before)),
  ]);
}

function overlayXy(charts: XyChart[], names: string[]): XyChart {
  const isLine = ({ type }: XyChart['series'][number]): boolean => type === 'line' || type === 'step';
  const series = charts.flatMap((chart, r) => {
    // Backdrops such as history's points would hide the runs' own lines.
    const own = chart.series.some(isLine) ? chart.series.filter(isLine).slice(0, 2) : chart.series.slice(-1);
    return own.map((one, s) => ({
      ...one,
      name: `${names[r]}: ${one.name}`,
      colour: r,
      dashed: s > 0,
      ...(one.type === 'bar' && { type: 'step' as const }),
    }));
  });
  const marks = charts.flatMap(
    (chart, r) =>
      chart.marks?.slice(0, 1).map((mark) => ({ ...mark, label: `${names[r]}: ${mark.label}`, colour: r })) ?? [],
  );
  return {
    ...charts[0],
    series,
    marks,
    bands: [],
    controls: [],
    caption: undefined,
    x: { ...charts[0].x, min: undefined, max: undefined },
    y: { ...charts[0].y, min: undefined, max: undefined },
  };
}

function overlayBars(charts: BarChart[], names: string[]): BarChart {
  const categories = [...new Set(charts.flatMap((chart) => chart.categories))].slice(0, 14);
  const series = charts.map((chart, r) => ({
    name: names[r],
    colour: r,
    values: categories.map((category) => chart.series[0].values[chart.categories.indexOf(category)] ?? null),
  }));
  return { kind: 'bars', title: charts[0].title, axis: charts[0].axis, categories, series };
}

/** Charts that every run has, with the same axes. */
function overlays(shown: Presentation[], names: string[]): Chart[] {
  const shape = (chart: Chart): string | null => {
    if (chart.kind === 'xy' && !chart.series.some(({ type }) => type === 'area'))
      return [chart.title, chart.x.label, chart.y.label].join('\n');
    return chart.kind === 'bars' && chart.series.length === 1 ? [chart.title, chart.axis.label].join('\n') : null;
  };
  return shown[0].charts.flatMap((first) => {
    const same = shown.flatMap(
      ({ charts }) => charts.find((chart) => shape(chart) !== null && shape(chart) === shape(first)) ?? [],
    );
    if (same.length < shown.length) return [];
    return [first.kind === 'xy' ? overlayXy(same as XyChart[], names) : overlayBars(same as BarChart[], names)];
  });
}

function relativeChange(before: Cell, after: Cell): Cell {
  const [a, b] = [before, after].map((cell) => (typeof cell === 'object' ? cell?.value : null));
  if (typeof a !== 'number' || typeof b !== 'number' || (a === 0 && b !== 0)) return null;
  const change = a === b ? 0 : (b - a) / Math.abs(a);
  return { value: change, text: `${change > 0 ? '+' : ''}${percent(change, 1)}`, tone: change ? undefined : 'muted' };
}

export function presentComparison(runs: Compared[]): Presentation {
  const names = runs.map(nameOf);
  const shown = runs.map(({ outcome }) => present(outcome));
  const table = (title: string, first: string, rows: Cell[][], more: string[] = []): Table => ({
    title,
    columns: [first, ...names, ...more].map((label) => ({ label })),
    rows,
  });
  const figures = lineUp(shown.map((one, r) => figuresInFull(one, runs[r].outcome.frame)));
  const inputs = lineUp(runs.map(inputsOf)).filter(differs);
  const book = bookRows(runs);
  const oneCurrency = new Set(runs.map(({ outcome }) => outcome.frame.currency)).size === 1;
  const pair = runs.length === 2 && oneCurrency;
  const lead = figures.find((row) => differs(row) && !row.includes(null));
  const causes = inputs.map(([label]) =>
    String(label)
      .replace(/^Data: .*/, 'data')
      .toLowerCase(),
  );
  const outcome = lead
    ? `${String(lead[0])} goes from ${textOf(lead[1])} to ${lead.slice(2).map(textOf).join(' and ')}`
    : figures.some(differs)
      ? 'The runs share no figure that differs'
      : 'The headline figures are the same';
  const most = Math.max(...runs.map(({ bookChangeCount }) => bookChangeCount));
  return {
    label: names.join(', '),
    headline: `${outcome}. ${causes.length ? `The runs differ in ${[...new Set(causes)].join(', ')}.` : 'The runs have the same inputs.'}`,
    figures: [],
    charts: oneCurrency ? overlays(shown, names) : [],
    tables: [
      table(
        'Results',
        'Figure',
        pair ? figures.map((row) => [...row, relativeChange(row[1], row[2])]) : figures,
        pair ? ['Change'] : [],
      ),
      table('Differences in data and settings', 'Input', inputs),
      ...(book.length
        ? [
            {
              ...table('Differences in the book', 'Field', book),
              caption:
                most > book.length ? `The first ${count(book.length)} of ${plural(most, 'difference')}.` : undefined,
            },
          ]
        : []),
      {
        title: 'The runs',
        columns: ['Run', 'Made', 'Finding'].map((label) => ({ label })),
        rows: runs.map((run, r) => [names[r], timestamp(run.createdAt), shown[r].headline]),
      },
    ],
    note: oneCurrency
      ? 'Charts are overlaid where every run has the same one. Only inputs that differ are listed.'
      : 'The runs are in different currencies, so their charts are not overlaid. Only inputs that differ are listed.',
  };
}
