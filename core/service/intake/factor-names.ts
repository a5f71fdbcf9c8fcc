// Where books and scenarios name a factor, so that it can be renamed without leaving them behind.

/** Objects whose keys are factors, and keys whose values are a factor or a list of them. */
const KEYED = new Set(['shocks', 'dv01s', 'points', 'curve', 'exposures', 'durations', 'weights']);
const NAMING = new Set([
  'factor',
  'factors',
  'spreadFactor',
  'volatilityFactor',
  'rateFactor',
  'fx',
  'series',
  'with',
  'proxy',
]);

/** The same object where it names none of the factors. */
export function withFactorsRenamed<Body>(body: Body, names: ReadonlyMap<string, string>, key = ''): Body {
  if (typeof body === 'string') return ((NAMING.has(key) && names.get(body)) || body) as Body;
  if (typeof body !== 'object' || body === null || key === 'tags') return body;
  const entries = Object.entries(body);
  const renamed = entries.map(([inner, value]): [string, unknown] => [
    (KEYED.has(key) && names.get(inner)) || inner,
    withFactorsRenamed<unknown>(value, names, Array.isArray(body) ? key : inner),
  ]);
  if (renamed.every(([inner, value], k) => inner === entries[k][0] && value === entries[k][1])) return body;
  return (Array.isArray(body) ? renamed.map(([, value]) => value) : Object.fromEntries(renamed)) as Body;
}

export const namesFactor = (body: unknown, name: string): boolean =>
  withFactorsRenamed(body, new Map([[name, `${name}'`]])) !== body;
