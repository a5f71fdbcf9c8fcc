// What changed in a roll, and why.
import type { Change, Drivers, RollRecord, MonthFigures } from '../../analyses/month-end/record.ts';
import type { BarChart } from '../chart.ts';
import { type Format, money, percent, shortMoney } from '../format.ts';
import type { Figure, Presentation, View } from '../presentation.ts';
import type { Table } from '../table.ts';
import { longDate, oneScale, signed } from './scale.ts';

export type Explained = Pick<RollRecord, 'changes' | 'trades'> & {
  before: Pick<MonthFigures, 'asOf'> | null;
  after: Pick<MonthFigures, 'asOf' | 'currency'>;
};

const MEASURES: Record<string, string> = { var: 'VaR', es: 'ES', value: 'Value' };

/** A ratio is written as a percentage, and anything else by `ofMoney`. */
const formatOf = ({ unit }: Change, ofMoney: Format): Format => (unit ? (value) => percent(value, 2) : ofMoney);

export const hasMoved = ({ before, after, byPositions, byMarket }: Change): boolean =>
  [after - before, byPositions, byMarket].some(
    (step) => Math.abs(step) > 1e-12 * Math.max(Math.abs(before), Math.abs(after)),
  );

export function labelOf({ name, measure, source }: Change): string {
  if (measure === 'loss' || !Object.hasOwn(MEASURES, measure)) return name;
  return source === 'run' ? `${MEASURES[measure]}: ${name}` : MEASURES[measure];
}

/** The chosen VaR and ES and the value; then the regulatory figures; then the scenarios, worst first; then the other runs. */
export function inOrder(changes: readonly Change[]): Change[] {
  const rank = ({ source, measure }: Change): number =>
    source === 'headline'
      ? 0
      : source === 'book'
        ? 1
        : measure === 'loss'
          ? source === 'library'
            ? 3
            : 4
          : Object.hasOwn(MEASURES, measure)
            ? 5
            : 2;
  return changes.toSorted((a, b) => rank(a) - rank(b) || (a.measure === 'loss' ? b.after - a.after : 0));
}

function stepsOf({ byMethod, byPositions, byMarket }: Change): [string, number][] {
  const method: [string, number][] = byMethod ? [['Revised method', byMethod]] : [];
  return [...method, ['Positions', byPositions], ['Market', byMarket]];
}

/** "VaR rose 48% to $43.4k: changes in positions added $9.41k, led by Shares, and the market added $4.71k, led by SPX." */
export function describeChange(change: Change, currency: string | null): string {
  const { before, after, measure, drivers } = change;
  const short = formatOf(change, (value) => shortMoney(value, currency));
  const subject = measure === 'loss' ? `The loss in “${change.name}”` : labelOf(change);
  if (!hasMoved(change)) return `${subject} is unchanged at ${short(after)}.`;
  const ratio = Math.abs(after / before - 1);
  const moved =
    before > 0 && after > 0 && ratio < 10 && !change.unit
      ? `${percent(ratio, ratio < 0.1 ? 1 : 0)} to ${short(after)}`
      : `from ${short(before)} to ${short(after)}`;
  const clause = (cause: string, amount: number, all: Drivers = []): string[] => {
    if (Math.abs(amount) <= 1e-9 * Math.abs(after)) return [];
    const leader = all.find(([, own]) => own * amount > 0)?.[0];
    return [
      `${cause} ${amount > 0 ? 'added' : 'took off'} ${short(Math.abs(amount))}${leader ? ` (led by ${leader})` : ''}`,
    ];
  };
  const clauses = [
    ...clause('a revised method', change.byMethod),
    ...clause('changes in positions', change.byPositions, drivers.positions),
    ...clause('the market', change.byMarket, drivers.market),
  ];
  const why = clauses.length > 1 ? `${clauses.slice(0, -1).join(', ')}, and ${clauses.at(-1)}` : clauses[0];
  return `${subject} ${after > before ? 'rose' : 'fell'} ${moved}${why ? `: ${why}` : ''}.`;
}

export function changeWaterfall(change: Change, { before, after }: Explained): BarChart {
  const steps = stepsOf(change);
  const amounts = steps.map(([, amount]) => amount);
  const format = formatOf(change, (value) => shortMoney(value, after.currency));
  let reached = change.before;
  const moved = before?.asOf && after.asOf && before.asOf !== after.asOf;
  const values = [change.before, ...amounts, change.after];
  // More value is a gain, and more of anything else is a loss.
  const isLoss = (amount: number): boolean => amount > 0 !== (change.measure === 'value');
  return {
    kind: 'bars',
    title: `${labelOf(change)}, step by step`,
    categories: [
      moved ? (before.asOf as string) : 'Before',
      ...steps.map(([name]) => name),
      moved ? (after.asOf as string) : 'After',
    ],
    axis: {
      label: change.measure === 'loss' ? 'Loss' : (MEASURES[change.measure] ?? ''),
      format: formatOf(change, (value) => shortMoney(value, after.currency)),
    },
    series: [
      {
        name: labelOf(change),
        values,
        labels: [format(change.before), ...amounts.map(signed(format)), format(change.after)],
        colours: [
          'neutral',
          ...amounts.map((amount) => (isLoss(amount) ? ('loss' as const) : ('gain' as const))),
          'neutral',
        ],
      },
    ],
    starts: [0, ...amounts.map((amount) => (reached += amount) - amount), 0],
  };
}

export function driversTable({ drivers, measure }: Change, currency: string | null, most = 5): Table {
  const rows = [
    ...drivers.positions.slice(0, most).map(([name, amount]) => ['Positions', name, amount]),
    ...drivers.market.slice(0, most).map(([name, amount]) => ['Market', name, amount]),
  ];
  const tail = measure === 'var' || measure === 'es';
  const format = signed(
    oneScale(
      rows.map((row) => row[2] as number),
      currency,
    ),
  );
  return {
    title: 'Largest contributions',
    caption: measure === 'var' ? 'By contribution to ES, which is steadier than one to VaR.' : undefined,
    columns: [{ label: 'Step' }, { label: 'Position or factor' }, { label: tail ? 'Change in ES' : 'Change', format }],
    rows,
  };
}

/** With `scaled`, amounts are short, as in a sentence; otherwise amounts are in full. */
export function changesTable(changes: readonly Change[], { before, after }: Explained, scaled = false): Table {
  const full: Format = (value) => money(value, after.currency);
  const method = changes.some(({ byMethod }) => byMethod);
  const dated = before?.asOf && after.asOf && before.asOf !== after.asOf;
  const labels = [
    dated ? (before.asOf as string) : 'Before',
    ...(method ? ['Method'] : []),
    'Positions',
    'Market',
    dated ? (after.asOf as string) : 'After',
  ];
  return {
    title: 'Every figure',
    columns: [{ label: 'Figure' }, ...labels.map((label) => ({ label, format: full }))],
    rows: changes.map((change) => {
      const format = formatOf(change, scaled ? (value) => shortMoney(value, after.currency) : full);
      const steps = [...(method ? [change.byMethod] : []), change.byPositions, change.byMarket];
      return [
        labelOf(change),
        { value: change.before, text: format(change.before) },
        ...steps.map((value) => ({ value, text: signed(format)(value) })),
        { value: change.after, text: format(change.after), strong: true },
      ];
    }),
  };
}

export function describeTrades({ bought, sold, changed }: RollRecord['trades']): string {
  const counts = [bought && `${bought} new`, sold && `${sold} sold`, changed && `${changed} changed in size`].filter(
    Boolean,
  );
  return counts.length ? `Positions: ${counts.join(', ')}` : 'No position changed in size';
}

export const CHANGE_NOTE =
  'The new quantities are measured at the old prices, and then the market is brought up to date, so the parts add up exactly. Where a file gives market values without quantities, price moves count under Positions.';

/** `view.figure` picks the figure that is drawn. */
export function presentChange(record: Explained, view: View = {}): Presentation {
  const { before, after } = record;
  const changes = inOrder(record.changes);
  const dates = [before?.asOf !== after.asOf && before?.asOf, after.asOf].flatMap((date) =>
    date ? [longDate(date)] : [],
  );
  const about = {
    label: 'What changed',
    dates: [dates.join(' to '), describeTrades(record.trades)].filter(Boolean).join(' · '),
    note: CHANGE_NOTE,
  };
  const lead = changes.find(hasMoved) ?? changes.at(0);
  if (!lead)
    return { ...about, headline: 'There are no earlier figures to compare with.', figures: [], charts: [], tables: [] };
  const shown = changes[Number(view.figure)] ?? lead;
  const worst = changes.find(({ measure }) => measure === 'loss');
  const main = [
    ...changes.filter(({ source }) => source === 'headline' || source === 'book'),
    ...(worst ? [worst] : []),
  ];
  const format: Format = (value) => shortMoney(value, after.currency);
  const figures = main.map((change): Figure => ({
    label: change === worst ? `Loss in “${change.name}”` : labelOf(change),
    value: change.after,
    text: format(change.after),
    detail: hasMoved(change)
      ? `${signed(format)(change.after - change.before)} from ${format(change.before)}`
      : 'Unchanged',
  }));
  const options = changes.map((change, k) => ({ value: String(k), label: labelOf(change) }));
  const controls = [{ key: 'figure', label: 'Figure', value: String(changes.indexOf(shown)), options }];
  const drivers = driversTable(shown, after.currency);
  return {
    ...about,
    headline: describeChange(shown, after.currency),
    figures,
    charts: [{ ...changeWaterfall(shown, record), controls }],
    tables: [...(drivers.rows.length ? [drivers] : []), changesTable(changes, record)],
  };
}
