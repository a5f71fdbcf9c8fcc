import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { safeFileName } from '../../files/file-name.ts';
import {
  checkMapping,
  type Landing,
  landingOf,
  landingWarnings,
  suggestMapping,
  withRules,
} from '../../files/scenarios/landing.ts';
import { scenarioOptionsSchema } from '../../files/scenarios/read-scenarios.ts';
import {
  mapScenarios,
  type Mapping,
  mappingSchema,
  type ScenarioSource,
  variablesOf,
} from '../../files/scenarios/source.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { LibraryLoss } from '../../analyses/scenarios/library.ts';
import { type Factor, factorNames } from '../../market/factor.ts';
import { askBook } from '../studies/compiled-books.ts';
import { id, procedure, type Services } from './procedure.ts';
import { type LibraryScenario, resolvableOf } from '../../scenarios/library.ts';
import { joinPeriods } from '../../scenarios/join-periods.ts';
import { houseFactors } from '../library/market.ts';
import { createAll } from '../library/store.ts';

const order = {
  /** The book whose library takes them. With `house`, only the book on which they are previewed. */
  bookId: id,
  house: z.boolean().default(false),
  fileIds: z.array(z.string()).min(1).max(20),
  mapping: mappingSchema.optional(),
  /** Whether the factors that are not mapped follow the file's rules. By default they do, unless a mapping is given. */
  rules: z.boolean().optional(),
  options: scenarioOptionsSchema.optional(),
};
type Order = z.output<z.ZodObject<typeof order>>;

/** A mapping is kept for each kind of file, and serves every book. */
const mappingKey = (format: string): string => `mapping/${format}`;

interface Reading {
  source: ScenarioSource;
  factors: readonly Factor[];
  shares: number[];
  mapping: Mapping;
  /** The workspace's mapping for this kind of file, once this one is added. */
  toKeep: Mapping;
}

const lacksHorizon = ({ scenarios }: ScenarioSource): boolean =>
  scenarios.some(({ about, period }) => !about.horizon && !period);

async function read(
  services: Services,
  { bookId, house, fileIds, mapping: given, rules = !given, options }: Order,
): Promise<Reading> {
  const files = fileIds.map((fileId) => services.files.get(fileId));
  const source = withRules(await services.quickPool.run('readScenarios', { files, options }), rules);
  const { value: own, frame } = await askBook(services, bookId, 'factors', null);
  const followed = new Set(factorNames(own.factors));
  const beyond = house
    ? (await houseFactors(services.workspace, frame.asOf)).filter(({ name }) => !followed.has(name))
    : [];
  const factors = [...own.factors, ...beyond];
  const shares = [...own.shares, ...beyond.map(() => 0)];
  const kept = services.workspace.setting<Mapping>(mappingKey(source.format)) ?? {};
  const mapping = source.format === 'breakwater' ? {} : (given ?? suggestMapping(source, factors, kept));
  checkMapping(mapping, source, factors);
  const variables = variablesOf(source);
  const names = factorNames(factors);
  // Other books' factors, and variables that this file lacks, keep their entries.
  const others = Object.entries(kept).filter(
    ([name, { variable }]) => !names.includes(name) || !variables.includes(variable),
  );
  return { source, factors, shares, mapping, toKeep: { ...Object.fromEntries(others), ...mapping } };
}

export interface Preview {
  frame: Frame;
  scenarios: (LibraryLoss & { scenario: LibraryScenario })[];
  landing: Landing;
  warnings: string[];
}

async function preview(services: Services, bookId: number, reading: Reading): Promise<Preview> {
  const { source, factors, mapping } = reading;
  const periods = mapScenarios(source, mapping, factors);
  const scenarios = joinPeriods(
    periods,
    source.scenarios.map(({ period }) => period),
  ).map(({ scenario }) => scenario);
  const { frame, value } = await askBook(services, bookId, 'losses', periods.map(resolvableOf));
  const hasPaths = source.scenarios.some(({ period }) => period);
  const whole = hasPaths ? (await askBook(services, bookId, 'losses', scenarios.map(resolvableOf))).value : value;
  const landing = landingOf(
    source,
    mapping,
    reading,
    value.map(({ reach }) => reach),
  );
  const [left = new Set<string>(), ...others] = value.flatMap(({ problem, unshocked }) =>
    problem ? [] : [new Set(unshocked)],
  );
  const still = [...left].filter((name) => others.every((unshocked) => unshocked.has(name)));
  return {
    frame,
    scenarios: scenarios.map((scenario, i) => ({ scenario, ...whole[i] })),
    landing,
    warnings: landingWarnings(source, mapping, factors, { idle: landing.idle, still }),
  };
}

export const scenarioFileApi = {
  /** What the files hold, and the mapping last used for their kind. */
  'scenarioFiles.inspect': procedure(
    { bookId: id, house: order.house, fileIds: order.fileIds, options: order.options },
    async (services, input) => {
      const { source, factors, mapping } = await read(services, input);
      return {
        format: source.format,
        count: source.scenarios.length,
        factors: factorNames(factors),
        variables: variablesOf(source),
        hasRules: source.scenarios.some(({ rules }) => rules?.length),
        lacksHorizon: lacksHorizon(source),
        mapping,
        accounts: source.accounts,
      };
    },
  ),

  'scenarioFiles.preview': procedure(order, async (services, input) =>
    preview(services, input.bookId, await read(services, input)),
  ),

  'scenarioFiles.import': procedure(order, async (services, input) => {
    const reading = await read(services, input);
    const { source, toKeep } = reading;
    const { workspace } = services;
    const { scenarios, landing, warnings } = await preview(services, input.bookId, reading);
    if (
      source.format !== 'breakwater' &&
      !landing.reached.length &&
      !(input.house && source.scenarios.some(({ rules }) => rules?.length))
    ) {
      throw new InputError(
        'bad-mapping',
        `Map at least one of the file’s variables onto a factor. It has ${listNames(landing.idle, 30)}.`,
        'mapping',
      );
    }
    return workspace.transaction(() => {
      workspace.saveSetting(mappingKey(source.format), toKeep);
      const { added, renamed } = createAll(
        workspace,
        input.house ? null : input.bookId,
        scenarios.map(({ scenario }) => scenario),
        'imported',
      );
      const notes = [
        lacksHorizon(source) &&
          'The file gives no horizon, so one day is assumed, and that decides plausibility. Set "horizon", such as "10 days", or edit the scenarios.',
        renamed.length > 0 && `The library already had these names, so the new scenarios are ${listNames(renamed, 3)}.`,
      ];
      return {
        warnings: [...warnings, ...notes.filter((note) => note !== false)],
        landing,
        accounts: source.accounts,
        added,
      };
    });
  }),

  /** Every factor's move on a book, in every period, with its unit and what set it. */
  'scenarioFiles.exportResolved': procedure(
    { ids: z.array(id).min(1), bookId: id, name: z.string(), format: z.enum(['csv', 'xlsx', 'json']) },
    async (services, { ids, bookId, name, format }) => {
      const { workspace, quickPool, files } = services;
      const scenarios = ids
        .map((one) => workspace.scenarios.get(one))
        .map(({ body }) => ({ name: body.name, ...resolvableOf(body) }));
      const { value: rows } = await askBook(services, bookId, 'resolvedRows', scenarios);
      return files.hold({
        name: `${safeFileName(name)}.${format}`,
        bytes: await quickPool.run('writeResolved', { rows, format }),
      });
    },
  ),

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
