// A path as the designer edits it: a row for each named factor or rule, and a column for each period. Cells that were
// not typed are filled in on the line between those that were, and stay level after the last.
import type { PathPeriod, Recipe, Rule } from './recipe.ts';
import { scaledThroughout } from './scale.ts';
import { BOUND_SIGNS, parseShock, type Shock, signed } from './shocks.ts';

export type Path = NonNullable<Recipe['path']>;

/** A factor by name, or a rule. A rule by tenor has a row for each tenor. */
export type GridRow =
  | { factor: string; rule?: undefined; tenor?: undefined }
  | { factor?: undefined; rule: Omit<Rule, 'shock'>; tenor?: string };

export const rowKey = ({ factor, rule, tenor }: GridRow): string =>
  JSON.stringify(rule ? [rule.where, tenor ?? null] : factor);

/** In order of first appearance, with the factors first. */
export function gridRows(path: Path): GridRow[] {
  const stated = path.filter((period) => period !== null);
  const rows = [
    ...stated.flatMap(({ shocks }) => Object.keys(shocks).map((factor): GridRow => ({ factor }))),
    ...stated.flatMap(({ rules = [] }) =>
      rules.flatMap(({ shock, ...rule }): GridRow[] =>
        typeof shock === 'object' ? Object.keys(shock).map((tenor) => ({ rule, tenor })) : [{ rule }],
      ),
    ),
  ];
  return [...new Map(rows.map((row) => [rowKey(row), row])).values()];
}

const ruleIndex = ({ rules = [] }: PathPeriod, { rule, tenor }: GridRow): number =>
  rules.findLastIndex(
    ({ where, shock }) =>
      JSON.stringify(where) === JSON.stringify(rule?.where) && (typeof shock === 'object') === (tenor !== undefined),
  );

export function shockAt(period: PathPeriod | null, row: GridRow): Shock | undefined {
  if (!period) return undefined;
  if (!row.rule) return Object.hasOwn(period.shocks, row.factor) ? period.shocks[row.factor] : undefined;
  const shock = period.rules?.[ruleIndex(period, row)]?.shock;
  return typeof shock === 'object' ? shock[row.tenor as string] : shock;
}

/** Undefined where the cell is empty or was filled in. */
export const typedAt = (period: PathPeriod | null, row: GridRow): Shock | undefined =>
  period?.filled?.includes(rowKey(row)) ? undefined : shockAt(period, row);

const EDITED = ', edited';

function withShock(period: PathPeriod, row: GridRow, shock: Shock | undefined, isFilled: boolean): PathPeriod {
  const put = (shocks: Record<string, Shock>, key: string): Record<string, Shock> =>
    shock === undefined
      ? Object.fromEntries(Object.entries(shocks).filter(([own]) => own !== key))
      : { ...shocks, [key]: shock };
  const others = (period.filled ?? []).filter((key) => key !== rowKey(row));
  const marks = isFilled && shock !== undefined ? [...others, rowKey(row)] : others;
  const filled = marks.length ? marks : undefined;
  if (!row.rule) return { ...period, filled, shocks: put(period.shocks, row.factor) };
  const { rules = [] } = period;
  const at = ruleIndex(period, row);
  const own = row.tenor === undefined ? shock : put((rules[at]?.shock ?? {}) as Record<string, Shock>, row.tenor);
  const isEmpty = own === undefined || (typeof own === 'object' && !Object.keys(own).length);
  // A size that was typed over is no longer its source's.
  const given = (rules[at] ?? row.rule).source;
  const source = given && (at < 0 || given.endsWith(EDITED) ? given : given.slice(0, 490) + EDITED);
  const next = rules.toSpliced(
    at < 0 ? rules.length : at,
    1,
    ...(isEmpty ? [] : [{ ...(rules[at] ?? row.rule), ...(source && { source }), shock: own }]),
  );
  return { ...period, filled, rules: next.length ? next : undefined };
}

/** Two shocks can be interpolated only if they are written alike. Today, which has none, goes with any change. */
function between(before: Shock | undefined, after: Shock, weight: number): Shock | undefined {
  const to = parseShock(after);
  const from = before === undefined ? to && { ...to, size: 0, toLevel: false } : parseShock(before);
  if (!from || !to || from.unit !== to.unit || from.toLevel !== to.toLevel) return before;
  const size = Number((from.size + weight * (to.size - from.size)).toPrecision(6));
  const text = to.toLevel ? `=${size}` : to.unit ? signed(size, to.unit) : size;
  return to.bound ? `${BOUND_SIGNS[to.bound]}${text}` : text;
}

/** The row's shock in every period: as typed, or else filled in. */
export function rowShocks(path: Path, row: GridRow): (Shock | undefined)[] {
  const typed = path.map((period) => typedAt(period, row));
  return typed.map((own, t) => {
    const last = typed.findLastIndex((shock, k) => k < t && shock !== undefined);
    const next = typed.findIndex((shock, k) => k > t && shock !== undefined);
    return own ?? (next < 0 ? typed[last] : between(typed[last], typed[next] as Shock, (t - last) / (next - last)));
  });
}

/** Fills in the `edited` rows, and every row of the periods that have just come to be stated. */
function refilled(path: Path, before: Path, edited: readonly GridRow[]): Path {
  const rows = gridRows(path);
  const editedKeys = new Set(edited.map(rowKey));
  const lines = rows.map((row) => rowShocks(path, row));
  return path.map((period, t) => {
    const isTyped =
      period &&
      (period.label ||
        period.replay ||
        period.positions?.length ||
        rows.some((row) => typedAt(period, row) !== undefined));
    if (!isTyped && t < path.length - 1) return null;
    return rows.reduce<PathPeriod>(
      (result, row, r) => {
        const needsFilling = editedKeys.has(rowKey(row)) || !before[t] || result.filled?.includes(rowKey(row));
        return needsFilling && typedAt(result, row) === undefined && shockAt(result, row) !== lines[r][t]
          ? withShock(result, row, lines[r][t], true)
          : result;
      },
      period ?? { shocks: {} },
    );
  });
}

export interface CellEdit {
  row: GridRow;
  /** Counted from 0. */
  period: number;
  /** Undefined empties the cell. */
  shock: Shock | undefined;
}

export function withCells(path: Path, edits: readonly CellEdit[]): Path {
  const next = [...path];
  for (const { row, period, shock } of edits)
    next[period] = withShock(next[period] ?? { shocks: {} }, row, shock, false);
  return refilled(
    next,
    path,
    edits.map(({ row }) => row),
  );
}

/** With other shocks to positions in one period. An issuer that defaults then stays in default in the later ones. */
export function withPositions(path: Path, period: number, positions: PathPeriod['positions']): Path {
  const defaultsIn = (shocks: PathPeriod['positions'] = []): NonNullable<typeof shocks> =>
    shocks.filter(({ recovery }) => recovery !== undefined);
  const replaced = new Set(defaultsIn(path[period]?.positions).map(({ where }) => JSON.stringify(where)));
  const next = path.map((own, t) => {
    if (t === period) return { shocks: {}, ...own, positions };
    if (t < period || !own) return own;
    const kept = (own.positions ?? []).filter(
      ({ where, recovery }) => recovery === undefined || !replaced.has(JSON.stringify(where)),
    );
    const all = [...kept, ...defaultsIn(positions)];
    return { ...own, positions: all.length ? all : undefined };
  });
  return refilled(next, path, []);
}

/** Made longer, with every shock staying level, or cut short. */
export function withLength(path: Path, length: number): Path {
  const last = path[path.length - 1];
  if (length > path.length) {
    const end = {
      shocks: {},
      ...(last?.positions && { positions: last.positions }),
      ...(last?.replay && { replay: last.replay }),
    };
    return refilled([...path, ...new Array<null>(length - path.length - 1).fill(null), end], path, []);
  }
  const cells = gridRows(path).map((row) => ({ row, period: length - 1, shock: rowShocks(path, row)[length - 1] }));
  return withCells(path.slice(0, length), cells);
}

/** A path that builds up to `peak` in one period, counted from 1, and of which the share `left` remains at the end. */
export function peakAndRecovery(peak: PathPeriod, length: number, peakPeriod: number, left: number): Path {
  const path = new Array<PathPeriod | null>(length).fill(null);
  path[length - 1] = scaledThroughout(peak, left);
  path[peakPeriod - 1] = peak;
  return path;
}
