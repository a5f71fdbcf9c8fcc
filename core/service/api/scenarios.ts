import { z } from 'zod';
import {
  asDraft,
  contentOf,
  resolvableOf,
  type ScenarioContent,
  scenarioContentSchema,
} from '../../scenarios/library.ts';
import { namedFactors, statedPeriods } from '../../scenarios/path.ts';
import { recipeShape } from '../../scenarios/recipe.ts';
import { requireKnownTags } from '../../scenarios/rules.ts';
import { shocksSchema } from '../../scenarios/shocks.ts';
import { nameSchema } from '../../schema.ts';
import { lossesByBook } from '../library/grid.ts';
import {
  createAll,
  edit,
  normaliserFor,
  type Owner,
  ownerName,
  requireFreeName,
  workspaceFactors,
} from '../library/store.ts';
import { askBook } from '../studies/compiled-books.ts';
import { namesInUse } from '../studies/subjects.ts';
import { id, procedure, ref, type Services } from './procedure.ts';

/** A book, or null for the house. */
const owner = id.nullable();
const { horizon } = scenarioContentSchema.shape;
const atHorizon = { ...recipeShape, horizon };
const recipe = z.strictObject(atHorizon);
/** Shocks alone are a recipe. */
const recipeOrShocks = z.union([
  shocksSchema.transform((shocks) => ({ shocks })),
  z.strictObject({ recipe }).transform((one) => one.recipe),
]);

/** Refuses a tag that is a slip, among rules that the scenario did not have `before`. */
async function checkTags(
  services: Services,
  bookId: Owner,
  contents: ScenarioContent[],
  before?: ScenarioContent,
): Promise<void> {
  const kept = new Set(
    statedPeriods(before ?? {}).flatMap(({ rules = [] }) => rules.map(({ where }) => JSON.stringify(where))),
  );
  const typed = contents
    .flatMap(statedPeriods)
    .map(({ rules = [] }) =>
      rules.map((rule) => (rule.source || kept.has(JSON.stringify(rule.where)) ? { ...rule, where: {} } : rule)),
    );
  if (!typed.flat().some(({ where }) => where.tags)) return;
  const factors =
    bookId === null
      ? [...workspaceFactors(services.workspace).values()]
      : (await askBook(services, bookId, 'factors', null)).value.factors;
  for (const rules of typed) requireKnownTags(rules, factors);
}

export const scenarioApi = {
  /** A book's library, which includes the house's scenarios; or the house's alone. */
  'scenarios.list': procedure({ bookId: owner }, ({ workspace: { scenarios } }, { bookId }) =>
    bookId === null ? scenarios.ofHouse() : scenarios.list(bookId),
  ),
  'scenarios.get': procedure({ id, revision: id.optional() }, ({ workspace }, input) =>
    workspace.scenarios.get(input.id, input.revision),
  ),
  /** Newest first. */
  'scenarios.revisions': procedure({ id }, ({ workspace: { scenarios } }, input) =>
    scenarios.revisions(input.id).map(({ revision }) => scenarios.get(input.id, revision)),
  ),

  /** A name that is taken is numbered, unless `exactNames` asks for a refusal. */
  'scenarios.add': procedure(
    {
      bookId: owner,
      scenarios: z.array(scenarioContentSchema).min(1).max(10_000),
      exactNames: z.boolean().default(false),
    },
    async (services, { bookId, scenarios, exactNames }) => {
      const { workspace } = services;
      await checkTags(services, bookId, scenarios);
      if (exactNames) for (const { name } of scenarios) requireFreeName(workspace, bookId, name);
      return createAll(workspace, bookId, scenarios.map(normaliserFor(workspace, bookId)).map(asDraft)).added;
    },
  ),

  'scenarios.save': procedure({ base: ref, content: scenarioContentSchema }, async (services, { base, content }) => {
    const { parentId, body } = services.workspace.scenarios.get(base.id);
    await checkTags(services, parentId, [content], body);
    return edit(services.workspace, base, content);
  }),

  /** An earlier revision's content becomes the newest, as a draft. */
  'scenarios.restore': procedure({ base: ref, revision: id }, ({ workspace }, { base, revision }) =>
    edit(workspace, base, contentOf(workspace.scenarios.get(base.id, revision).body), `restored revision ${revision}`),
  ),

  'scenarios.addToSet': procedure({ scenarios: z.array(ref), set: nameSchema }, ({ workspace }, { scenarios, set }) =>
    workspace.transaction(() =>
      scenarios.map((base) => {
        const content = contentOf(workspace.scenarios.get(base.id).body);
        return edit(workspace, base, { ...content, sets: [...new Set([...content.sets, set])] }, 'filed');
      }),
    ),
  ),

  /** Copies are drafts, and keep every shock. `unmatched` names the factors that the other book does not follow. */
  'scenarios.copy': procedure(
    { ids: z.array(id), bookId: owner, preview: z.boolean().default(false) },
    ({ workspace }, { ids, bookId, preview }) => {
      const inUse =
        bookId === null ? workspaceFactors(workspace) : namesInUse(workspace, workspace.books.get(bookId).body);
      const originals = ids.map((scenarioId) => workspace.scenarios.get(scenarioId));
      const copies = originals.map(({ body, parentId, revision }) => {
        const description = `“${body.name}” of ${ownerName(workspace, parentId)}, revision ${revision}`;
        const name = (parentId ?? bookId) === bookId ? `${body.name.slice(0, 390)} (copy)` : body.name;
        return asDraft({ ...contentOf(body), name, origin: { kind: 'copy', description } });
      });
      const unmatched = [...new Set(copies.flatMap(namedFactors))].filter((factor) => !inUse.has(factor));
      return { unmatched, copies: preview ? [] : createAll(workspace, bookId, copies).added };
    },
  ),

  /** Scenarios of any library, valued on a book; by default, its own. */
  'scenarios.losses': procedure({ bookId: id, ids: z.array(id).optional() }, async (services, { bookId, ids }) => {
    const { scenarios } = services.workspace;
    const chosen = ids?.map((scenarioId) => scenarios.get(scenarioId)) ?? scenarios.list(bookId);
    const { frame, warnings, value } = await askBook(
      services,
      bookId,
      'losses',
      chosen.map(({ body }) => resolvableOf(body)),
    );
    return { frame, warnings, scenarios: chosen.map((stored, i) => ({ ...stored, ...value[i] })) };
  }),

  /** Every scenario that is not retired, on every book; or only those in one book's library, or with null the house's. */
  'scenarios.grid': procedure(
    { libraryOf: owner.optional(), approvedOnly: z.boolean().default(false) },
    async (services, { libraryOf, approvedOnly }) => {
      const { workspace } = services;
      const owners = new Set([
        null,
        ...(libraryOf === undefined ? workspace.books.headings().map((book) => book.id) : [libraryOf]),
      ]);
      const scenarios = workspace.scenarios
        .list()
        .filter(
          ({ parentId, body: { status } }) =>
            owners.has(parentId) && (approvedOnly ? status === 'approved' : status !== 'retired'),
        )
        .sort((a, b) => (a.parentId ?? 0) - (b.parentId ?? 0));
      return {
        scenarios: scenarios.map(({ id, name, parentId, body: { status, stage, sets, horizon } }) => ({
          id,
          name,
          status,
          stage,
          sets,
          horizon,
          bookId: parentId,
        })),
        books: await lossesByBook(
          services,
          scenarios.map(({ body }) => resolvableOf(body)),
        ),
      };
    },
  ),

  /** The book's factors as rules see them, with their shares of its risk. */
  'scenarios.factors': procedure({ bookId: id }, async (services, { bookId }) => {
    const { frame, value } = await askBook(services, bookId, 'factors', null);
    return { frame, ...value };
  }),
  'scenarios.positionTags': procedure(
    { bookId: id },
    async (services, { bookId }) => (await askBook(services, bookId, 'positionTags', null)).value,
  ),
  /** The starter scenarios that move the book and that its library lacks, worst first. */
  'scenarios.starter': procedure({ bookId: id }, async (services, { bookId }) => {
    const have = services.workspace.scenarios.list(bookId).map(({ body }) => body.name);
    const { frame, value } = await askBook(services, bookId, 'starter', have);
    return { frame, ...value };
  }),
  'scenarios.value': procedure(
    { bookId: id, shocks: z.array(shocksSchema).max(20).default([]), recipes: z.array(recipe).max(20).default([]) },
    (services, { bookId, shocks, recipes }) =>
      askBook(services, bookId, 'value', [...shocks.map((own) => ({ shocks: own })), ...recipes]),
  ),
  'scenarios.plausibility': procedure(
    { bookId: id, ...atHorizon },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'plausibility', input)).value,
  ),
  'scenarios.infer': procedure(
    { bookId: id, ...atHorizon },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'infer', input)).value,
  ),
  'scenarios.scale': procedure(
    { bookId: id, shocks: shocksSchema, loss: z.number().positive() },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'scale', input)).value.shocks,
  ),
  'scenarios.scaleRecipe': procedure(
    { bookId: id, ...atHorizon, loss: z.number().positive() },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'scale', input)).value,
  ),
  'scenarios.combine': procedure(
    { bookId: id, first: recipeOrShocks, second: recipeOrShocks },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'combine', input)).value,
  ),
  /** What a recipe comes to on the book today, as shocks by name. */
  'scenarios.fix': procedure(
    { bookId: id, ...atHorizon },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'fix', input)).value,
  ),
  /** Shocks by name as rules that follow the book, with its loss before and after. */
  'scenarios.asRules': procedure(
    { bookId: id, ...atHorizon },
    async (services, { bookId, ...input }) => (await askBook(services, bookId, 'asRules', input)).value,
  ),
};
