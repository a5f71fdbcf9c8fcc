// How a file's scenarios land on a book: which factors follow a variable by name, and what each variable reaches.
import { InputError, listNames } from '../../errors.ts';
import { type Factor, factorNames, unknownFactor } from '../../market/factor.ts';
import type { Where } from '../../scenarios/recipe.ts';
import type { Resolved } from '../../methods/scenarios/resolver.ts';
import { withoutUnit } from '../read/units.ts';
import { regulatorRules, sameThings } from './regulator-rules.ts';
import { type Mapping, movesInPoints, type ScenarioSource, variablesOf } from './source.ts';

const isRegulators = ({ format }: ScenarioSource): boolean => ['fed', 'path', 'boe'].includes(format);

/** With a regulator's variables as rules, or with no rules at all. Our own exports keep theirs. */
export const withRules = (source: ScenarioSource, wanted: boolean): ScenarioSource => ({
  ...source,
  scenarios: source.scenarios.map((one) => ({
    ...one,
    rules: !wanted ? [] : isRegulators(source) ? regulatorRules(one.changes, source.format) : one.rules,
  })),
});

/** The choice `kept` from last time; else the variable of the factor's name; else one that is the same thing. */
export function suggestMapping(source: ScenarioSource, factors: readonly Factor[], kept: Mapping): Mapping {
  const variables = variablesOf(source);
  // "EQ (%)" is EQ, unless a variable has that very name.
  const byName = new Map(
    [withoutUnit, String].flatMap((spell) =>
      variables.toReversed().map((variable) => [spell(variable).toLowerCase(), variable] as const),
    ),
  );
  // ORE's `RIC:*` stands for every name that starts so. The longest prefix is the closest match.
  const prefixes = variables
    .filter((variable) => source.format === 'ore' && variable.endsWith('*'))
    .sort((a, b) => b.length - a.length);
  const suggested = factors.flatMap(({ name }): [string, Mapping[string]][] => {
    if (Object.hasOwn(kept, name) && variables.includes(kept[name].variable)) return [[name, kept[name]]];
    const variable = byName.get(name.toLowerCase()) ?? prefixes.find((key) => name.startsWith(key.slice(0, -1)));
    return variable === undefined ? [] : [[name, { variable, invert: false }]];
  });
  const same = isRegulators(source) ? sameThings(source.scenarios[0].changes, source.format, factors) : {};
  return { ...same, ...Object.fromEntries(suggested) };
}

export function checkMapping(mapping: Mapping, source: ScenarioSource, factors: readonly Factor[]): void {
  const variables = variablesOf(source);
  const names = factorNames(factors);
  for (const [name, { variable }] of Object.entries(mapping)) {
    if (!names.includes(name)) throw unknownFactor(name, names, 'mapping');
    if (!variables.includes(variable))
      throw new InputError(
        'bad-mapping',
        `The file has no variable "${variable}". Choose from ${listNames(variables, 30)}.`,
        'mapping',
      );
  }
}

export interface Reach {
  variables: string[];
  /** A rule's filter, or the factors that are mapped by name. */
  target: Where | string[];
  factors: number;
  /** Of the book's risk. */
  share: number;
}

export interface Landing {
  /** Largest share first. */
  reached: Reach[];
  /** Variables that move nothing in the book. */
  idle: string[];
}

/** `reaches` holds each scenario's, by rule. `shares` is by factor. */
export function landingOf(
  source: ScenarioSource,
  mapping: Mapping,
  { factors, shares }: { factors: readonly Factor[]; shares: readonly number[] },
  reaches: readonly Resolved['reach'][],
): Landing {
  const byRule = source.scenarios.flatMap(({ rules = [] }, s) =>
    rules.map(({ where, variables }, r): Reach => {
      const { factors = 0, share = 0 } = reaches[s].at(r) ?? {};
      return { variables, target: where, factors, share };
    }),
  );
  const mapped = [...factors.keys()].filter((j) => Object.hasOwn(mapping, factors[j].name));
  const byName = [...Map.groupBy(mapped, (j) => mapping[factors[j].name].variable)].map(([variable, own]): Reach => ({
    variables: [variable],
    target: own.map((j) => factors[j].name),
    factors: own.length,
    share: own.reduce((total, j) => total + shares[j], 0),
  }));
  const distinct = new Map(
    [...byRule, ...byName].flatMap((one) => (one.factors ? [[JSON.stringify([one.variables, one.target]), one]] : [])),
  );
  const reached = [...distinct.values()].sort((a, b) => b.share - a.share);
  const used = new Set(source.format === 'breakwater' ? factorNames(factors) : reached.flatMap((one) => one.variables));
  const all = new Set([...variablesOf(source), ...byRule.flatMap(({ variables }) => variables)]);
  return { reached, idle: [...all].filter((variable) => !used.has(variable)) };
}

/** `still` names the factors that no scenario of the file moves. */
export function landingWarnings(
  source: ScenarioSource,
  mapping: Mapping,
  factors: readonly Factor[],
  { idle, still }: { idle: string[]; still: string[] },
): string[] {
  const inPoints = factors.filter(
    (factor) =>
      movesInPoints(factor) &&
      Object.hasOwn(mapping, factor.name) &&
      source.scenarios.some(({ changes }) => changes.get(mapping[factor.name].variable)?.kind === 'percent'),
  );
  return [
    ...source.warnings,
    inPoints.length > 0 &&
      `The file’s % was taken as percentage points of ${listNames(factorNames(inPoints), 3)}, so 1 is 100 bp. For a share of the level, write the sign in each cell, as in 10%.`,
    still.length > 0 &&
      source.format !== 'breakwater' &&
      `Nothing is mapped onto ${listNames(still, 5)}, which will not move.`,
    // A regulator's file always holds more than one book needs, and its landing lists the rest.
    idle.length > 0 &&
      !source.scenarios.some(({ rules }) => rules?.length) &&
      `The file’s shocks to ${listNames(idle, 3)} have no factor in this book, and are not valued.`,
  ].filter((text) => text !== false);
}
