// Scenarios as a file states them, in the file's own variables, and how those become shocks to factors.
import { z } from 'zod';
import { InputError, located } from '../../errors.ts';
import type { Account } from '../../market/data/account.ts';
import { BP_PER_UNIT, type Factor, inPoints, levelChange, moveFor, riseInBp } from '../../market/factor.ts';
import { type LibraryScenario, libraryScenarioSchema } from '../../scenarios/library.ts';
import type { Rule } from '../../scenarios/recipe.ts';
import { type Shock, signed, withUnit } from '../../scenarios/shocks.ts';
import { nameSchema, parse } from '../../schema.ts';
import type { PeriodPlace } from '../../scenarios/join-periods.ts';

export type Change =
  /** A fraction of the level. */
  | { kind: 'relative'; fraction: number }
  /** Percentage points of a rate or a volatility. */
  | { kind: 'points'; points: number }
  /** A quarter's annualised growth in percent; its change since the last actual quarter; and the fraction compounded since. */
  | { kind: 'growth'; rate: number; points: number; fraction: number }
  /** A bare number under a header that says %: a share of a price, but percentage points of a rate. */
  | { kind: 'percent'; size: number }
  /** A bare number in the factor's usual unit: basis points of a rate, and percent of anything else. */
  | { kind: 'usual'; size: number }
  /** A change in the level, in the factor's own quote. */
  | { kind: 'amount'; amount: number }
  /** Already a shock. A level to reach may come with the `fraction` by which the file's own level rises to it. */
  | { kind: 'shock'; shock: Shock; fraction?: number };

/** A rule, with the file's variables that size it. */
export type SourcedRule = Rule & { variables: string[] };

export interface SourceScenario {
  about: Omit<z.input<typeof libraryScenarioSchema>, 'shocks'>;
  changes: Map<string, Change>;
  rules?: SourcedRule[];
  /** Where it is one period of a path. */
  period?: PeriodPlace;
}

export type SourceFormat = 'fed' | 'path' | 'boe' | 'ngfs' | 'ore' | 'table' | 'breakwater';

export interface ScenarioSource {
  format: SourceFormat;
  scenarios: SourceScenario[];
  warnings: string[];
  accounts: Account[];
}

/** By factor, since one variable may drive several. `invert` is for a price quoted the other way up. */
export const mappingSchema = z.record(
  nameSchema,
  z.strictObject({ variable: z.string(), invert: z.boolean().default(false) }),
);
export type Mapping = z.output<typeof mappingSchema>;

export const variablesOf = ({ scenarios }: ScenarioSource): string[] => [
  ...new Set(scenarios.flatMap(({ changes }) => [...changes.keys()])),
];

/** Enough to keep a file's figures, without the noise of their subtraction. */
export const DIGITS = 12;

export const movesInPoints = ({ move, unit }: Factor): boolean => move === 'absolute' && unit !== undefined;

function toShock(change: Change, factor: Factor, invert: boolean): Shock {
  const ofLevel = (fraction: number): string => signed(100 * (invert ? 1 / (1 + fraction) - 1 : fraction), '%', DIGITS);
  const compounds = factor.move === 'relative' || factor.move === 'log';
  if (change.kind === 'relative' || (change.kind === 'growth' && compounds)) return ofLevel(change.fraction);
  const sized = change.kind === 'percent' || change.kind === 'usual';
  if (sized && !movesInPoints(factor)) return ofLevel(change.size / 100);
  if (invert) throw new InputError('bad-mapping', 'Only a price or an exchange rate can be inverted. Untick it.');
  if (sized) return signed(change.size * (change.kind === 'percent' ? 100 : 1), 'bp', DIGITS);
  if (change.kind === 'shock') return change.shock;
  if (change.kind === 'amount') return moveFor(levelChange(factor), change.amount);
  if (change.kind === 'growth' && factor.move === 'given')
    return (change.rate * 100) / BP_PER_UNIT[factor.unit ?? 'percent'];
  if (factor.unit) return signed(change.points * 100, 'bp', DIGITS);
  if (factor.kind === 'volatility' && factor.level) return moveFor(riseInBp(inPoints(factor)), change.points * 100);
  throw new InputError(
    'bad-mapping',
    'The file gives a change in percentage points, but the factor has no unit. Give it one on Market data, or map another variable.',
  );
}

/** One for each of the source's, so a path is still in its periods. Our own exports keep every shock as it is. */
export function mapScenarios(
  { format, scenarios }: ScenarioSource,
  mapping: Mapping,
  factors: readonly Factor[],
): LibraryScenario[] {
  return scenarios.map(({ about, changes, rules: sourced = [] }) => {
    const rules = sourced.map(({ variables, source = variables.join(', ').slice(0, 500), ...rule }) => ({
      ...rule,
      source,
    }));
    const own =
      format === 'breakwater' ? [...changes].map(([name, change]) => [name, (change as { shock: Shock }).shock]) : [];
    const mapped = factors.flatMap((factor) => {
      const entry = Object.hasOwn(mapping, factor.name) ? mapping[factor.name] : undefined;
      const change = entry && changes.get(entry.variable);
      try {
        return change ? [[factor.name, withUnit(toShock(change, factor, entry.invert), factor)]] : [];
      } catch (error) {
        throw located(error, `"${entry?.variable}" onto "${factor.name}"`);
      }
    });
    try {
      return parse(libraryScenarioSchema, {
        ...about,
        ...(rules.length > 0 && { rules }),
        shocks: Object.fromEntries([...own, ...mapped]) as unknown,
      });
    } catch (error) {
      throw located(error, `scenario "${about.name}"`);
    }
  });
}
