// The series that the macro model is fitted to, and a supervisory scenario in the same terms.
import { InputError, listNames, located, type Warn } from '../../errors.ts';
import { isoToDay, spacingOf, usualStep } from '../../market/calendar.ts';
import { type Factor, factorIndex } from '../../market/factor.ts';
import type { History } from '../../market/history/history.ts';
import { type Shock, type Shocks, shockToMove } from '../../scenarios/shocks.ts';

export interface MacroData {
  /** As modelled: a series used as it stands has given moves. */
  variables: Factor[];
  /** rows × variables */
  values: Float64Array;
  /** The same series as the history holds them. */
  sources: Factor[];
}

export function macroData(
  history: History,
  named: string[] | undefined,
  asTheyStand: string[] | undefined,
  warn: Warn,
): MacroData {
  const { factors, rows } = history;
  const columns = named
    ? [...new Set(named)].map((name) => factorIndex(factors, name, 'variables'))
    : [...factors.keys()];
  const sources = columns.map((j) => factors[j]);
  asTheyStand?.forEach((name) => factorIndex(sources, name, 'asTheyStand'));
  const standing = sources.filter(
    ({ name, move, tags }) => move !== 'given' && (asTheyStand?.includes(name) ?? tags?.measure === 'growth'),
  );
  if (standing.length && !asTheyStand) {
    const names = listNames(
      standing.map(({ name }) => name),
      4,
    );
    warn(`${names} are tagged as growth rates, so they are used as they stand and not differenced.`);
  }
  const values = new Float64Array(rows * columns.length);
  columns.forEach((j, k) => {
    const from = standing.includes(sources[k]) ? history.levels : history.moves;
    for (let t = 0; t < rows; t++) values[t * columns.length + k] = from[t * factors.length + j];
  });
  const variables = sources.map((factor): Factor =>
    standing.includes(factor) ? { name: factor.name, move: 'given', unit: factor.unit, kind: 'macro' } : factor,
  );
  return { variables, values, sources };
}

/** The word for one row, from the dates themselves. */
export function periodWord({ dates }: History): string {
  const usual = dates && dates.length > 1 ? usualStep(dates.map(isoToDay)) : 0;
  const periods = Object.entries({ day: 1, week: 7, month: 30, quarter: 91, year: 365 });
  return periods.find(([, days]) => Math.abs(usual - days) <= 0.1 * days)?.[0] ?? 'period';
}

/** Warns of a scenario that does not start in the period after the history. */
export function checkStart({ dates }: History, start: string | undefined, warn: Warn): void {
  if (!dates || !start) return;
  const last = dates[dates.length - 1];
  const step = isoToDay(start) - isoToDay(last);
  if (step > 0 && step <= spacingOf(dates.map(isoToDay)).regular) return;
  warn(
    `The scenario starts on ${start}, but the history ends on ${last}. Its changes and residuals are measured from there, so end the history in the period before the scenario.`,
  );
}

function modelledValue(shock: Shock, variable: Factor, source: Factor): number {
  if (variable.move !== 'given') return shockToMove(shock, variable);
  // "=2.5" is the value itself. Any other shock to a series held as levels is a move from its last level.
  if (typeof shock === 'string' && shock.trim().startsWith('='))
    return shockToMove(shock, { ...variable, move: 'absolute', level: 0 });
  const move = shockToMove(shock, source);
  if (source.level === undefined) return move;
  return source.move === 'absolute'
    ? source.level + move
    : source.level * (source.move === 'log' ? Math.exp(move) : 1 + move);
}

/** Null for a variable that the scenario does not name. */
export function scenarioValues({ variables, sources }: MacroData, shocks: Shocks, warn: Warn): (number | null)[] {
  const values = variables.map((variable, j) => {
    try {
      return Object.hasOwn(shocks, variable.name) ? modelledValue(shocks[variable.name], variable, sources[j]) : null;
    } catch (error) {
      throw located(error, `supervisory shock "${variable.name}"`);
    }
  });
  if (values.every((value) => value === null)) {
    const message = `It names none of the variables (${listNames(
      variables.map(({ name }) => name),
      4,
    )}). Give it shocks, or choose the variables that it covers.`;
    throw new InputError('unknown-factor', message, 'supervisory');
  }
  const missing = variables.filter((_, j) => values[j] === null).map(({ name }) => name);
  if (missing.length) warn(`The supervisory scenario gives no value for ${listNames(missing, 4)}.`);
  return values;
}
