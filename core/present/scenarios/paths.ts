// A path's losses, period by period.
import type { Frame } from '../../analyses/execute.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { DEFAULT_PATH_FREQUENCY, PATH_PERIOD_WORDS, periodLabel } from '../../scenarios/path.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import type { XyChart } from '../chart.ts';
import { capitalise, moneyFormats, plural } from '../format.ts';
import { scenarioColour } from '../palette.ts';
import type { Table } from '../table.ts';
import { coverageCell } from './coverage.ts';

type Money = Pick<Frame, 'currency' | 'limits'>;

export interface ValuedPath {
  scenario: Pick<Recipe, 'path' | 'frequency'> & { name: string };
  /** Absent for a scenario that is not a path, or that cannot be valued. */
  periods?: readonly { loss: number; coverage?: number }[];
  worstPeriod?: number;
}

const wordOf = ({ frequency = DEFAULT_PATH_FREQUENCY }: Pick<Recipe, 'frequency'>): string =>
  PATH_PERIOD_WORDS[frequency];

/** "a path of 13 quarters" */
export const describePath = (recipe: Pick<Recipe, 'path' | 'frequency'>): string =>
  `a path of ${plural(recipe.path?.length ?? 0, wordOf(recipe))}`;

/** "a path of 13 quarters", "4 scenarios" */
export const countScenarios = (scenarios: readonly LibraryScenario[]): string =>
  scenarios.length === 1 && scenarios[0].path ? describePath(scenarios[0]) : plural(scenarios.length, 'scenario');

/** A row for each period, with the worst in bold. */
export const periodsTable = ({ scenario, periods = [], worstPeriod }: ValuedPath, frame: Money): Table => ({
  title: `“${scenario.name}”, period by period`,
  columns: [{ label: 'Period' }, { label: 'Loss', format: moneyFormats(frame).full }, { label: 'Coverage' }],
  rows: periods.map((period, t) => [
    { value: periodLabel(scenario, t + 1), strong: t + 1 === worstPeriod },
    period.loss,
    coverageCell(period),
  ]),
});

/** The paths of one frequency, that of the first. Null where none of the scenarios is a path. */
export function pathChart(valued: readonly ValuedPath[], frame: Money): XyChart | null {
  const all = valued.filter(({ periods }) => periods);
  if (!all.length) return null;
  const unit = wordOf(all[0].scenario);
  return {
    kind: 'xy',
    title: `Loss ${unit} by ${unit}`,
    x: { label: `${capitalise(unit)}s ahead`, min: 0 },
    y: { label: 'Loss', format: moneyFormats(frame).short },
    series: all
      .filter(({ scenario }) => wordOf(scenario) === unit)
      .map(({ scenario, periods = [] }, k) => ({
        name: scenario.name,
        colour: all.length > 1 ? scenarioColour(k) : 'loss',
        type: 'line',
        points: [0, ...periods.map(({ loss }) => loss)].map((loss, t): [number, number] => [t, loss]),
      })),
    marks: frame.limits.map(({ name, loss }) => ({ label: name, y: loss, colour: 'text' })),
  };
}
