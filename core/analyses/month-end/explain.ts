// Why a figure moved, by changing one thing at a time: the method, then the positions, then the market. The steps
// telescope, so they add up exactly. The order is a convention, under which the market's part is on today's positions.
import type { Outcome } from '../execute.ts';
import { analysisOf } from '../registry.ts';
import type { Change, Drivers } from './record.ts';

/** Amounts by name, in two arrays, since a large book has many for each scenario. */
export type Split = [names: readonly string[], amounts: ArrayLike<number>];

/** One number about a book, with what makes it up. `key` finds it again in another month. */
export interface Measured extends Pick<Change, 'name' | 'measure' | 'unit'> {
  key: string;
  value: number;
  byPosition?: Split;
  byFactor?: Split;
  /** Of a scenario. */
  coverage?: number;
  sets?: string[];
  /** Its analysis declares it, and `name` is the figure's own. */
  isDeclared?: boolean;
}

/** The same figures, measured at each step. */
export interface Steps {
  stored: readonly Measured[];
  /** Last month's positions and market, by today's method. */
  revised: readonly Measured[];
  between: readonly Measured[];
  after: readonly Measured[];
  /** `between` has the old positions on the new market, since the new ones cannot be valued on the old. */
  marketFirst?: boolean;
}

const MAX_DRIVERS = 5;
/** Their scenarios are the same from month to month. Other analyses find new ones each time. */
export const FIXED_SCENARIOS = ['value', 'replay', 'irrbb'];

type ByName = Record<string, number>;
interface Result extends Record<string, unknown> {
  contributions?: ByName;
  factorContributions?: ByName;
  scenarios?: { name: string; loss: number; parts?: ByName; coverage?: number }[];
}

const splitOf = (amounts?: ByName): Split | undefined => amounts && [Object.keys(amounts), Object.values(amounts)];

/** The figures of a run that are followed from month to month. `name` is the run's label. */
export function measuresOf({ kind, result }: Outcome, name: string): Measured[] {
  const { contributions, factorContributions, scenarios = [], ...fields } = result as Result;
  const splits = { byPosition: splitOf(contributions), byFactor: splitOf(factorContributions) };
  const tail = ['var', 'es'].flatMap((measure) => {
    const value = fields[measure];
    return typeof value === 'number' ? [{ key: measure, name, measure, value, ...splits }] : [];
  });
  const losses = (FIXED_SCENARIOS.includes(kind) ? scenarios : []).map(({ name, loss, parts, coverage }) => ({
    key: `loss ${name}`,
    name,
    measure: 'loss',
    value: loss,
    coverage,
    byPosition: splitOf(parts),
  }));
  const declared = (analysisOf(kind).measures?.(result) ?? []).flatMap(({ key, value, ...rest }) =>
    // A result of an earlier revision may lack the figure.
    typeof value === 'number' ? [{ ...rest, key: `declared ${key}`, measure: key, value, isDeclared: true }] : [],
  );
  return [...tail, ...losses, ...declared];
}

function driversOf(from: Split | undefined, to: Split | undefined, scale: number): Drivers {
  if (!from || !to || from === to) return [];
  const moved = new Map(to[0].map((name, k) => [name, to[1][k]]));
  from[0].forEach((name, k) => moved.set(name, (moved.get(name) ?? 0) - from[1][k]));
  return [...moved]
    .filter(([, amount]) => Math.abs(amount) > 1e-9 * scale)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .slice(0, MAX_DRIVERS);
}

/** A figure that some step lacks, such as a new scenario's loss, has no change. */
export function explain({ after, marketFirst, ...earlier }: Steps, source: Change['source']): Change[] {
  const steps = [earlier.stored, earlier.revised, earlier.between].map(
    (step) => new Map(step.map((one) => [one.key, one])),
  );
  return after.flatMap((last): Change[] => {
    const [stored, revised, between] = steps.map((step) => step.get(last.key));
    if (!stored || !revised || !between) return [];
    const [traded, moved] = marketFirst
      ? [
          [between, last],
          [revised, between],
        ]
      : [
          [revised, between],
          [between, last],
        ];
    const scale = Math.max(Math.abs(stored.value), Math.abs(last.value));
    const market = moved.every(({ byFactor }) => byFactor) ? 'byFactor' : 'byPosition';
    return [
      {
        name: last.name,
        measure: last.measure,
        ...(last.unit && { unit: last.unit }),
        source,
        before: stored.value,
        after: last.value,
        byMethod: revised.value - stored.value,
        byPositions: traded[1].value - traded[0].value,
        byMarket: moved[1].value - moved[0].value,
        drivers: {
          positions: driversOf(traded[0].byPosition, traded[1].byPosition, scale),
          market: driversOf(moved[0][market], moved[1][market], scale),
          marketBy: market === 'byFactor' ? 'factor' : 'position',
        },
      },
    ];
  });
}
