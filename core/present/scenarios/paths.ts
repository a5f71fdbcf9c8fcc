// A supervisor's path is stored as a scenario for each period, so that each can be approved, exported and compared.
// A library shows it as one entry, at its worst period.
import type { Frame } from '../../analyses/execute.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import type { XyChart } from '../chart.ts';
import { capitalise, moneyFormats, period, plural } from '../format.ts';
import { scenarioColour } from '../palette.ts';
import type { Cell, Table } from '../table.ts';
import { libraryTable, type Row } from './library.ts';

type Heading = Pick<LibraryScenario, 'name' | 'sets' | 'horizon' | 'status'>;

interface Step {
  scenario: Heading;
  loss: number | null;
}

export interface Entry<One> {
  /** The path's name, or the scenario's. */
  name: string;
  /** The scenario itself, or the path's worst period. */
  worst: One;
  /** In order of time; just the one for an ordinary scenario. */
  steps: One[];
}

const PERIOD = /^(.+), ((\d{4})(?: Q([1-4])|-(\d\d))?)$/;

/** Null unless it is a period of a path. Two years' paths of one name differ in where they start. */
export function stepOf({ name, sets, horizon }: Heading): { path: string; label: string; key: string } | null {
  const [, path, label, year, quarter, month] = PERIOD.exec(name) ?? [];
  if (!sets.includes(path) || !['quarterly', 'monthly'].includes(horizon.frequency)) return null;
  const end = 12 * Number(year) + (quarter ? 3 * Number(quarter) : Number(month ?? 12));
  return { path, label, key: `${end - horizon.periods * (horizon.frequency === 'quarterly' ? 3 : 1)} ${path}` };
}

export function foldPaths<One extends Step>(rows: readonly One[]): Entry<One>[] {
  const seen = new Map<string, number>();
  const groups = Map.groupBy(rows, (row) => {
    const step = stepOf(row.scenario);
    if (!step) return row;
    // A file imported twice makes two paths.
    const copy = (seen.get(step.key + step.label) ?? 0) + 1;
    seen.set(step.key + step.label, copy);
    return `${copy} ${step.key}`;
  });
  return [...groups.values()].map((own) => {
    const steps = own.toSorted((a, b) => a.scenario.horizon.periods - b.scenario.horizon.periods);
    const worst = steps.reduce((a, b) => ((b.loss ?? -Infinity) > (a.loss ?? -Infinity) ? b : a));
    return { name: (steps.length > 1 && stepOf(worst.scenario)?.path) || worst.scenario.name, worst, steps };
  });
}

/** Each entry as one row. A path is approved only when all of its periods are. */
export const entryRows = <One extends Step>(entries: readonly Entry<One>[]): One[] =>
  entries.map(({ name, worst, steps }) => {
    if (steps.length === 1) return worst;
    const status = steps.every(({ scenario }) => scenario.status === worst.scenario.status)
      ? worst.scenario.status
      : 'draft';
    const label = worst.loss === null ? '' : `, worst in ${stepOf(worst.scenario)?.label}`;
    return { ...worst, scenario: { ...worst.scenario, name: name + label, status } };
  });

/** "1 path of 13 quarters", "4 scenarios" */
export function countEntries(entries: readonly Entry<Step>[]): string {
  const [first] = entries;
  if (entries.length !== 1 || first.steps.length === 1) return plural(entries.length, 'scenario');
  return `a path of ${plural(first.steps.length, period({ frequency: first.worst.scenario.horizon.frequency, factors: [] }))}`;
}

/** A row for each period, with the worst in bold. */
export const stepsTable = ({ worst, steps }: Entry<Row>, frame: Pick<Frame, 'currency' | 'limits'>): Table => {
  const table = libraryTable(steps, frame, 'Period by period');
  const label = (step: Row): Cell => ({
    value: stepOf(step.scenario)?.label ?? step.scenario.name,
    strong: step === worst,
  });
  return {
    ...table,
    columns: [{ label: 'Period' }, ...table.columns.slice(1)],
    rows: table.rows.map((row, i) => [label(steps[i]), ...row.slice(1)]),
  };
};

/** Null where no entry is a path. */
export function pathChart(entries: readonly Entry<Step>[], frame: Pick<Frame, 'currency' | 'limits'>): XyChart | null {
  const all = entries.filter(({ steps }) => steps.length > 1);
  if (!all.length) return null;
  const { frequency } = all[0].worst.scenario.horizon;
  const unit = period({ frequency, factors: [] });
  return {
    kind: 'xy',
    title: `Loss ${unit} by ${unit}`,
    x: { label: `${capitalise(unit)}s ahead`, min: 0 },
    y: { label: 'Loss', format: moneyFormats(frame).short },
    series: all
      .filter(({ worst }) => worst.scenario.horizon.frequency === frequency)
      .map(({ name, steps }, k) => ({
        name,
        colour: all.length > 1 ? scenarioColour(k) : 'loss',
        type: 'line',
        points: [
          [0, 0],
          ...steps.map(({ scenario, loss }): [number, number | null] => [scenario.horizon.periods, loss]),
        ],
      })),
    marks: frame.limits.map(({ name, loss }) => ({ label: name, y: loss, colour: 'text' })),
  };
}
