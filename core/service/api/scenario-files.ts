import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { safeFileName } from '../../files/file-name.ts';
import { withoutUnit } from '../../files/read/units.ts';
import { scenarioOptionsSchema } from '../../files/scenarios/read-scenarios.ts';
import {
  mapScenarios,
  type Mapping,
  mappingSchema,
  movesInPoints,
  type ScenarioSource,
  variablesOf,
} from '../../files/scenarios/source.ts';
import { type Factor, factorNames, unknownFactor } from '../../market/factor.ts';
import { askBook } from '../compiled-books.ts';
import { id, procedure, type Services } from './procedure.ts';
import { resolvableOf } from '../../market/library.ts';

const order = {
  bookId: id,
  fileIds: z.array(z.string()).min(1).max(20),
  mapping: mappingSchema.optional(),
  options: scenarioOptionsSchema.optional(),
};
type Order = z.output<z.ZodObject<typeof order>>;

/** A mapping is kept for each kind of file, and serves every book. */
const mappingKey = (format: string): string => `mapping/${format}`;

interface Reading {
  source: ScenarioSource;
  factors: Factor[];
  variables: string[];
  mapping: Mapping;
  warnings: string[];
  /** The workspace's mapping for this kind of file, once this one is added. */
  toKeep: Mapping;
}

async function read(services: Services, { bookId, fileIds, mapping: given, options }: Order): Promise<Reading> {
  const source = await services.quickPool.run('readScenarios', {
    files: fileIds.map((fileId) => services.files.get(fileId)),
    options,
  });
  const { factors } = (await askBook(services, bookId, 'value', [])).frame;
  const [variables, names] = [variablesOf(source), factorNames(factors)];
  const kept = services.workspace.setting<Mapping>(mappingKey(source.format)) ?? {};
  // "EQ (%)" is EQ, unless a variable has that very name.
  const spellings = [withoutUnit, String].flatMap((spell) =>
    variables.toReversed().map((variable) => [spell(variable).toLowerCase(), variable] as const),
  );
  const byName = new Map(spellings);
  const suggested = names.flatMap((name): [string, Mapping[string]][] => {
    if (Object.hasOwn(kept, name) && variables.includes(kept[name].variable)) return [[name, kept[name]]];
    const variable = byName.get(name.toLowerCase());
    return variable === undefined ? [] : [[name, { variable, invert: false }]];
  });
  const mapping = source.format === 'breakwater' ? {} : (given ?? Object.fromEntries(suggested));
  for (const [name, { variable }] of Object.entries(mapping)) {
    if (!names.includes(name)) throw unknownFactor(name, names, 'mapping');
    if (!variables.includes(variable))
      throw new InputError(
        'bad-mapping',
        `The file has no variable "${variable}". Choose from ${listNames(variables, 30)}.`,
        'mapping',
      );
  }
  const shocked = new Set(source.format === 'breakwater' ? variables : Object.keys(mapping));
  const used = new Set(source.format === 'breakwater' ? names : Object.values(mapping).map(({ variable }) => variable));
  const [still, unused] = [
    names.filter((name) => !shocked.has(name)),
    variables.filter((variable) => !used.has(variable)),
  ];
  const inPoints = factors.filter(
    (factor) =>
      movesInPoints(factor) &&
      Object.hasOwn(mapping, factor.name) &&
      source.scenarios.some(({ changes }) => changes.get(mapping[factor.name].variable)?.kind === 'percent'),
  );
  const warnings = [
    ...source.warnings,
    ...(inPoints.length
      ? [
          `The file’s % was taken as percentage points of ${listNames(factorNames(inPoints), 3)}, so 1 is 100 bp. For a share of the level, write the sign in each cell, as in 10%.`,
        ]
      : []),
    ...(still.length && source.format !== 'breakwater'
      ? [`Nothing is mapped onto ${listNames(still, 5)}, which will not move.`]
      : []),
    ...(unused.length
      ? [`The file’s shocks to ${listNames(unused, 3)} have no factor in this book, and are not valued.`]
      : []),
  ];
  // Other books' factors, and variables that this file lacks, keep their entries.
  const others = Object.entries(kept).filter(
    ([name, { variable }]) => !names.includes(name) || !variables.includes(variable),
  );
  return { source, factors, variables, mapping, warnings, toKeep: { ...Object.fromEntries(others), ...mapping } };
}

export const scenarioFileApi = {
  /** What the files hold, and the mapping last used for their kind. */
  'scenarioFiles.inspect': procedure(
    { bookId: id, fileIds: order.fileIds, options: order.options },
    async (services, input) => {
      const { source, factors, variables, mapping } = await read(services, input);
      return {
        format: source.format,
        count: source.scenarios.length,
        factors: factorNames(factors),
        variables,
        mapping,
        accounts: source.accounts,
      };
    },
  ),

  'scenarioFiles.preview': procedure(order, async (services, input) => {
    const { source, factors, mapping, warnings } = await read(services, input);
    const scenarios = mapScenarios(source, mapping, factors);
    const { frame, value } = await askBook(services, input.bookId, 'losses', scenarios.map(resolvableOf));
    return { frame, warnings, scenarios: scenarios.map((scenario, i) => ({ scenario, ...value[i] })) };
  }),

  'scenarioFiles.import': procedure(order, async (services, input) => {
    const { source, factors, variables, mapping, warnings, toKeep } = await read(services, input);
    if (source.format !== 'breakwater' && !Object.keys(mapping).length) {
      throw new InputError(
        'bad-mapping',
        `Map at least one of the file’s variables onto a factor. It has ${listNames(variables, 30)}.`,
        'mapping',
      );
    }
    const { workspace } = services;
    const scenarios = mapScenarios(source, mapping, factors);
    return workspace.transaction(() => {
      workspace.saveSetting(mappingKey(source.format), toKeep);
      return {
        warnings,
        accounts: source.accounts,
        added: scenarios.map((scenario) => workspace.scenarios.create(scenario, input.bookId, 'imported')),
      };
    });
  }),

  'scenarioFiles.export': procedure(
    { ids: z.array(id).min(1), name: z.string(), format: z.enum(['csv', 'xlsx', 'json']) },
    async ({ workspace, quickPool, files }, { ids, name, format }) => {
      const scenarios = ids.map((scenarioId) => workspace.scenarios.get(scenarioId).body);
      return files.hold({
        name: `${safeFileName(name)}.${format}`,
        bytes: await quickPool.run('writeScenarios', { scenarios, format }),
      });
    },
  ),
};
