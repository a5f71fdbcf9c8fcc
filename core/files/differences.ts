export interface Difference {
  /** Keys from the root. Entries of a list that have names are keyed by name. */
  path: string[];
  /** Undefined where the key is absent. */
  before: unknown;
  after: unknown;
  /** Whether the last key is an entry of a list. */
  inList: boolean;
  /** How many entries the list or object of `before` has. */
  siblings: number;
  /** The size of the largest number in the list or object of `after`. */
  scale: number;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

export const largestIn = (container: object): number =>
  Object.values(container).reduce(
    (most: number, value) => (typeof value === 'number' ? Math.max(most, Math.abs(value)) : most),
    0,
  );

function entriesOf(value: Record<string, unknown>): Map<string, unknown> {
  const named =
    Array.isArray(value) && new Map(value.map((entry: unknown) => [isObject(entry) ? entry.name : null, entry]));
  const byName = named && named.size === value.length && [...named.keys()].every((name) => typeof name === 'string');
  return byName ? (named as Map<string, unknown>) : new Map(Object.entries(value));
}

/** Where two JSON values differ. Numbers count as equal within `tolerance`, relative to their size. */
export function* differences(
  before: unknown,
  after: unknown,
  tolerance = 0,
  path: string[] = [],
  place = { inList: false, siblings: 0, scale: 0 },
): Generator<Difference> {
  if (isObject(before) && isObject(after)) {
    const a = entriesOf(before);
    const b = entriesOf(after);
    const inner = { inList: Array.isArray(before), siblings: a.size, scale: largestIn(after) };
    for (const key of new Set([...a.keys(), ...b.keys()])) {
      if (a.get(key) !== b.get(key)) yield* differences(a.get(key), b.get(key), tolerance, [...path, key], inner);
    }
  } else if (typeof before === 'number' && typeof after === 'number') {
    if (Math.abs(before - after) > tolerance * Math.max(Math.abs(before), Math.abs(after), 1e-6))
      yield { path, before, after, ...place };
  } else if (before !== after) {
    yield { path, before, after, ...place };
  }
}
