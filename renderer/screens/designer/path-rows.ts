// The rows of a path's grid, as the book in view sees them.
import { type Factor, relativeChange, respond, riseInBp } from '../../../core/market/factor.ts';
import { tenorYears } from '../../../core/market/vocabulary/tenors.ts';
import { capitalise } from '../../../core/present/format.ts';
import type { GridRow } from '../../../core/scenarios/path-grid.ts';
import { ruleUnit } from '../../../core/scenarios/rule-choices.ts';
import { describeWhere } from '../../../core/scenarios/rule-words.ts';
import { matcherOf } from '../../../core/scenarios/rules.ts';
import { parseShock, type Shock, shockUnit } from '../../../core/scenarios/shocks.ts';
import { readShockIn } from '../../lib/typed-shock.ts';
import { tryMove } from './levels.ts';
import { meaningOf } from '../../../core/market/kinds.ts';

export interface ShownRow {
  row: GridRow;
  label: string;
  /** What a bare number is taken in. */
  unit: '%' | 'bp' | null;
  /** The factor itself, or the first that the rule matches, whose history the chart shows. */
  example?: Factor;
  /** It is a rule that matches nothing in the book. */
  isIdle: boolean;
}

/** `own` are the book's factors, most important first, and `all` the workspace's. */
export function showRow(row: GridRow, own: readonly Factor[], all: readonly Factor[]): ShownRow {
  if (!row.rule) {
    const example = own.find(({ name }) => name === row.factor) ?? all.find(({ name }) => name === row.factor);
    return {
      row,
      label: row.factor,
      unit: example
        ? (shockUnit(example) ?? (meaningOf(example).isPrice && Number(example.level) > 0 ? '%' : null))
        : null,
      example,
      isIdle: false,
    };
  }
  const { rule, tenor } = row;
  const matched = own.filter(matcherOf(rule.where));
  const gap = (factor: Factor): number => (tenor ? Math.abs((factor.tenor ?? 99) - tenorYears(tenor)) : 0);
  // A pair may be quoted the other way up from the rule.
  const example = rule.where.against ? undefined : matched.toSorted((a, b) => gap(a) - gap(b)).at(0);
  const label = capitalise(describeWhere(rule.where)) + (tenor ? `, ${tenor}` : '');
  return { row, label, unit: ruleUnit(rule.where), example, isIdle: !matched.length };
}

/** A cell's text as a shock; undefined where it is empty. */
export const readCell = (text: string, { unit }: Pick<ShownRow, 'unit'>): Shock | undefined =>
  text.trim() ? readShockIn(text, unit) : undefined;

/** A move of the row's example in the row's unit. */
export function inRowUnit(move: number, { unit, example }: ShownRow): number {
  if (!unit || !example) return move;
  return unit === '%' ? 100 * respond(relativeChange(example), move) : respond(riseInBp(example), move);
}

/** A shock's size in the row's unit; 0 for none, or for text that is not yet a shock. */
export function sizeOf(shock: Shock | undefined, shown: ShownRow): number {
  const parsed = shock === undefined ? null : parseShock(shock);
  if (!parsed) return 0;
  if (!shown.example || (parsed.unit === shown.unit && !parsed.toLevel)) return parsed.size;
  return inRowUnit(tryMove(shock, shown.example) ?? 0, shown);
}
