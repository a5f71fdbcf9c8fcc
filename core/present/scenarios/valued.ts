// Scenarios with their losses: shared by `value`, the library's sources, the designer and comparisons.
import type { Frame } from '../../analyses/execute.ts';
import type { Valuation, ValuedRecipe } from '../../methods/scenarios/valuation.ts';
import type { BarChart, Chart } from '../chart.ts';
import { moneyFormats, plural } from '../format.ts';
import type { Figure, Presentation, View } from '../presentation.ts';
import { type ByName, describeShocks, limitFigures, partsChart, partsTable, rankedWithRest } from '../shared.ts';
import { moveCell, type Table } from '../table.ts';
import { coverageCell, coverageFigures, coverageText, isLow, originNote } from './coverage.ts';

export type Valued = Valuation & Partial<ValuedRecipe> & { name: string };

/** The top level of the book's groups where it has several, and otherwise its parts. */
export function mainLosses({ parts, groups }: Valuation): ByName {
  const top = Object.entries(groups).filter(([path]) => !path.includes('/'));
  return top.length > 1 && Object.keys(parts).length > 12 ? Object.fromEntries(top) : parts;
}

/** Each part's loss starts where the last one ended, and the final bar is the total. */
export function waterfall(valuation: Valuation, frame: Pick<Frame, 'currency'>): BarChart {
  const steps = rankedWithRest(mainLosses(valuation), 10);
  let reached = 0;
  const starts = steps.map(([, loss]) => (reached += loss) - loss);
  return {
    kind: 'bars',
    title: 'How the loss builds up',
    categories: [...steps.map(([name]) => name), 'Total'],
    axis: { label: 'Loss', format: moneyFormats(frame).short },
    series: [{ name: 'Loss', values: [...steps.map(([, loss]) => loss), valuation.loss] }],
    starts: [...starts, 0],
  };
}

export function groupsTable({ groups }: Valuation, frame: Pick<Frame, 'currency'>, title = 'Losses by group'): Table[] {
  const rows = Object.entries(groups).sort(([a], [b]) => (a < b ? -1 : 1));
  return rows.length
    ? [{ title, columns: [{ label: 'Group' }, { label: 'Loss', format: moneyFormats(frame).full }], rows }]
    : [];
}

/** Factor by factor, a column for each scenario. Factors that none of them moves are left out. */
export function shocksTable(
  scenarios: readonly Pick<Valued, 'name' | 'moves' | 'origins'>[],
  { factors }: Pick<Frame, 'factors'>,
  title = 'Shocks',
): Table {
  const moved = factors.filter(({ name }) => scenarios.some(({ moves }) => moves[name]));
  return {
    title,
    columns: [{ label: 'Factor' }, ...scenarios.map(({ name }) => ({ label: name }))],
    rows: moved.map((factor) => [
      factor.name,
      ...scenarios.map(({ moves, origins }) => {
        const cell = moveCell(moves[factor.name] || null, factor);
        const origin = cell.value === null ? undefined : origins?.[factor.name];
        return { ...cell, text: `${cell.text}${originNote(origin)}` };
      }),
    ]),
  };
}

export function describeLoss(loss: number, frame: Pick<Frame, 'currency'>): string {
  const { short } = moneyFormats(frame);
  return loss === 0 ? 'loses nothing' : loss < 0 ? `gains ${short(-loss)}` : `loses ${short(loss)}`;
}

/** The loss, or the gain; then the limits and the coverage. */
export const lossFigures = (valued: Pick<Valued, 'loss' | 'coverage' | 'estimated'>, frame: Frame): Figure[] => [
  { label: valued.loss < 0 ? 'Gain' : 'Loss', text: moneyFormats(frame).short(Math.abs(valued.loss)) },
  ...limitFigures(Math.max(0, valued.loss), 'Loss', frame),
  ...coverageFigures(valued),
];

export function presentValued(scenarios: readonly Valued[], frame: Frame, view: View): Omit<Presentation, 'note'> {
  if (!scenarios.length)
    return {
      label: 'No scenarios',
      headline: 'There is no scenario in which the book loses.',
      figures: [],
      charts: [],
      tables: [],
    };
  const { short, full } = moneyFormats(frame);
  const worst = scenarios.reduce((a, b) => (b.loss > a.loss ? b : a));
  const shown = scenarios[Number(view.scenario)] ?? worst;
  const caution = isLow(worst) ? ` It reaches only ${coverageText(worst.coverage ?? 1)} of the book’s risk.` : '';
  const covered = worst.coverage !== undefined;
  const several = scenarios.length > 1;
  const options = scenarios.map(({ name }, i) => ({ value: String(i), label: name }));
  const controls = several
    ? [{ key: 'scenario', label: 'Scenario', value: String(scenarios.indexOf(shown)), options }]
    : [];
  const top = scenarios.toSorted((a, b) => b.loss - a.loss).slice(0, 12);
  const ranking: Chart = {
    ...partsChart(scenarios.length > top.length ? 'The worst scenarios' : 'Loss by scenario', {}, frame),
    categories: top.map(({ name }) => name),
    series: [{ name: 'Loss', values: top.map(({ loss }) => loss) }],
  };
  return {
    label: several ? plural(scenarios.length, 'scenario') : worst.name,
    headline:
      (several
        ? `The worst of ${scenarios.length} scenarios is “${worst.name}”, in which the book ${describeLoss(worst.loss, frame)}.`
        : `In “${worst.name}” the book ${describeLoss(worst.loss, frame)}.`) + caution,
    figures: [
      { label: several ? 'Worst loss' : 'Loss', value: worst.loss, text: short(worst.loss) },
      ...limitFigures(worst.loss, 'Loss', frame),
      ...coverageFigures(worst),
    ],
    charts: [...(several ? [ranking] : []), { ...waterfall(shown, frame), controls }],
    tables: [
      {
        title: 'Scenarios',
        columns: [
          { label: 'Scenario' },
          { label: 'Largest shocks' },
          { label: 'Loss', format: full },
          ...(covered ? [{ label: 'Coverage' }] : []),
        ],
        rows: scenarios.map((one) => [
          one.name,
          describeShocks(one.moves, frame),
          one.loss,
          ...(covered ? [coverageCell(one)] : []),
        ]),
      },
      shocksTable(scenarios.length > 6 ? [shown] : scenarios, frame),
      ...groupsTable(shown, frame, `Losses by group in “${shown.name}”`),
      partsTable(`Losses in “${shown.name}”`, shown.parts, frame),
    ],
  };
}
