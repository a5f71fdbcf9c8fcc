// Why a figure moved, by changing one thing at a time. The method goes first. Positions and market can then go in either
// order, and each is given the mean of its two steps (Shapley 1953, for two causes). Either order telescopes, so the
// parts add up exactly.
import type { Outcome } from '../execute.ts';
import type { Change, Drivers } from './record.ts';

/** Amounts by name, in two arrays, since a large book has many for each scenario. */
export type Split = [names: readonly string[], amounts: ArrayLike<number>];

/** One number about a book, with what makes it up. `key` finds it again in another month. */
export interface Measured extends Pick<Change, 'name' | 'measure'> {
  key: string;
  value: number;
  byPosition?: Split;
  byFactor?: Split;
  /** Of a scenario. */
  coverage?: number;
}

/** The same figures, measured at each step. */
export interface Steps {
  stored: readonly Measured[];
  /** Last month's positions and market, by today's method. */
  revised: readonly Measured[];
  /** New positions on the old market, and old positions on the new. Where one is null, the other's order is used alone. */
  traded: readonly Measured[] | null;
  moved: readonly Measured[] | null;
  after: readonly Measured[];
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
  return [...tail, ...losses];
}

type Step = [from: Measured, to: Measured];

const meanOf = (steps: Step[]): number =>
  steps.reduce((sum, [from, to]) => sum + (to.value - from.value), 0) / steps.length;

function driversOf(steps: Step[], by: 'byPosition' | 'byFactor', scale: number): Drivers {
  const amounts = new Map<string, number>();
  const add = ([names, own]: Split, weight: number): void =>
    names.forEach((name, k) => amounts.set(name, (amounts.get(name) ?? 0) + weight * own[k]));
  for (const [{ [by]: from }, { [by]: to }] of steps) {
    if (!from || !to || from === to) continue;
    add(to, 1 / steps.length);
    add(from, -1 / steps.length);
  }
  return [...amounts]
    .filter(([, amount]) => Math.abs(amount) > 1e-9 * scale)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .slice(0, MAX_DRIVERS);
}

/** A figure that some step lacks, such as a new scenario's loss, has no change. */
export function explain(steps: Steps, source: Change['source']): Change[] {
  const earlier = [steps.stored, steps.revised, steps.traded, steps.moved].map(
    (step) => new Map(step?.map((one) => [one.key, one])),
  );
  return steps.after.flatMap((last): Change[] => {
    const [stored, revised, traded, moved] = earlier.map((step) => step.get(last.key));
    if (!stored || !revised || !(traded ?? moved)) return [];
    const [ofPositions, ofMarket]: Step[][] = [[], []];
    if (traded) {
      ofPositions.push([revised, traded]);
      ofMarket.push([traded, last]);
    }
    if (moved) {
      ofMarket.push([revised, moved]);
      ofPositions.push([moved, last]);
    }
    const scale = Math.max(Math.abs(stored.value), Math.abs(last.value));
    const market = ofMarket.flat().every(({ byFactor }) => byFactor) ? 'byFactor' : 'byPosition';
    return [
      {
        name: last.name,
        measure: last.measure,
        source,
        before: stored.value,
        after: last.value,
        byMethod: revised.value - stored.value,
        byPositions: meanOf(ofPositions),
        byMarket: meanOf(ofMarket),
        joint: traded && moved ? last.value - moved.value - (traded.value - revised.value) : null,
        drivers: {
          positions: driversOf(ofPositions, 'byPosition', scale),
          market: driversOf(ofMarket, market, scale),
          marketBy: market === 'byFactor' ? 'factor' : 'position',
        },
      },
    ];
  });
}
