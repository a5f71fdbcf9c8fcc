import { z } from 'zod';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { describeFailure, InputError, toFailure } from '../../errors.ts';
import { differences } from '../../files/differences.ts';
import {
  asDraft,
  contentOf,
  type Resolution,
  resolvableOf,
  type ScenarioContent,
  scenarioContentSchema,
  statusSchema,
} from '../../scenarios/library.ts';
import { recipeShape } from '../../scenarios/recipe.ts';
import { requireKnownTags } from '../../scenarios/rules.ts';
import { type Shock, shocksSchema, withUnit } from '../../scenarios/shocks.ts';
import { nameSchema } from '../../schema.ts';
import { askBook } from '../studies/compiled-books.ts';
import { factorsInReach, namesInUse } from '../studies/subjects.ts';
import { id, procedure, ref, type Services } from './procedure.ts';
import type { Limit } from '../../books/limits.ts';

const { horizon } = scenarioContentSchema.shape;
const atHorizon = { ...recipeShape, horizon };
const recipe = z.strictObject(atHorizon);
/** Shocks alone are a recipe. */
const recipeOrShocks = z.union([
  shocksSchema.transform((shocks) => ({ shocks })),
  z.strictObject({ recipe }).transform((one) => one.recipe),
]);

/** Gives each bare number its factor's unit, so that it keeps its meaning whatever becomes of the data. */
function unitsOf(workspace: Workspace, bookId: number): (content: ScenarioContent) => ScenarioContent {
  const factors = factorsInReach(workspace, workspace.books.get(bookId).body);
  return (content) => {
    const shocks = Object.entries(content.shocks).map(([name, shock]): [string, Shock] => {
      const factor = factors.get(name);
      return [name, factor ? withUnit(shock, factor) : shock];
    });
    return { ...content, shocks: Object.fromEntries(shocks) };
  };
}

/** What each scenario comes to on its book, by id. Nobody approves a scenario whose loss cannot be worked out. */
async function resolveForApproval(services: Services, refs: readonly Ref[]): Promise<Map<number, Resolution>> {
  const stored = refs.map(({ id }) => services.workspace.scenarios.get(id));
  const resolutions = new Map<number, Resolution>();
  for (const [bookId, own] of Map.groupBy(stored, ({ parentId }) => parentId as number)) {
    const recipes = own.map(({ body }) => resolvableOf(body));
    const { value } = await askBook(services, bookId, 'losses', recipes);
    const i = value.findIndex(({ problem }) => problem);
    if (i >= 0)
      throw new InputError(
        'bad-shock',
        `It cannot be approved, because it cannot be valued: ${value[i].problem}`,
        `scenario "${own[i].name}"`,
      );
    const resolved = await askBook(services, bookId, 'resolutions', recipes);
    own.forEach(({ id }, k) => resolutions.set(id, resolved.value[k]));
  }
  return resolutions;
}

/** Refuses a tag that is a slip, among rules that the scenario did not have `before`. */
async function checkTags(
  services: Services,
  bookId: number,
  contents: ScenarioContent[],
  before?: ScenarioContent,
): Promise<void> {
  const kept = new Set(before?.rules?.map(({ where }) => JSON.stringify(where)));
  const typed = contents.map(({ rules = [] }) =>
    rules.map((rule) => (rule.source || kept.has(JSON.stringify(rule.where)) ? { ...rule, where: {} } : rule)),
  );
  if (!typed.flat().some(({ where }) => where.tags)) return;
  const { factors } = (await askBook(services, bookId, 'factors', null)).value;
  for (const rules of typed) requireKnownTags(rules, factors);
}

const onlyFiled = (before: ScenarioContent, after: ScenarioContent): boolean =>
  [...differences(before, after)].every(({ path }) => path[0] === 'sets');

/** Any change but that of its sets, which are only filing, makes a scenario a draft again. */
function edit(workspace: Workspace, base: Ref, content: ScenarioContent, action?: string): Ref {
  const { body, parentId } = workspace.scenarios.get(base.id, base.revision);
  return workspace.scenarios.revise(
    base,
    onlyFiled(contentOf(body), content)
      ? { ...body, sets: content.sets }
      : asDraft(unitsOf(workspace, parentId as number)(content)),
    action,
  );
}

export const scenarioApi = {
  'scenarios.list': procedure({ bookId: id }, ({ workspace }, { bookId }) => workspace.scenarios.list(bookId)),
  'scenarios.get': procedure({ id, revision: id.optional() }, ({ workspace }, input) =>
    workspace.scenarios.get(input.id, input.revision),
  ),
  /** Newest first. */
  'scenarios.revisions': procedure({ id }, ({ workspace: { scenarios } }, input) =>
    scenarios.revisions(input.id).map(({ revision }) => scenarios.get(input.id, revision)),
  ),

  'scenarios.add': procedure(
    { bookId: id, scenarios: z.array(scenarioContentSchema).min(1).max(10_000) },
    async (services, { bookId, scenarios }) => {
      const { workspace } = services;
      await checkTags(services, bookId, scenarios);
      const withUnits = unitsOf(workspace, bookId);
      return workspace.transaction(() =>
        scenarios.map((content) => workspace.scenarios.create(asDraft(withUnits(content)), bookId)),
      );
    },
  ),

  'scenarios.save': procedure({ base: ref, content: scenarioContentSchema }, async (services, { base, content }) => {
    const { parentId, body } = services.workspace.scenarios.get(base.id);
    await checkTags(services, parentId as number, [content], body);
    return edit(services.workspace, base, content);
  }),

  /** An earlier revision's content becomes the newest, as a draft. */
  'scenarios.restore': procedure({ base: ref, revision: id }, ({ workspace }, { base, revision }) =>
    edit(workspace, base, contentOf(workspace.scenarios.get(base.id, revision).body), `restored revision ${revision}`),
  ),

  /** Takes revisions, so that nobody approves a change that they have not seen. */
  'scenarios.setStatus': procedure(
    { scenarios: z.array(ref), status: statusSchema, by: nameSchema.optional() },
    async (services, { scenarios, status, by }) => {
      const { workspace } = services;
      if (status === 'approved' && !by) throw new InputError('invalid', 'Say who approves.', 'by');
      const resolutions = status === 'approved' ? await resolveForApproval(services, scenarios) : null;
      const approval = status === 'approved' && by ? { by, at: new Date().toISOString() } : null;
      const action = { approved: `approved by ${by}`, retired: 'retired', draft: 'made a draft' }[status];
      return workspace.transaction(() =>
        scenarios.map((base) => {
          const content = contentOf(workspace.scenarios.get(base.id).body);
          const atApproval = resolutions?.get(base.id);
          return workspace.scenarios.revise(
            base,
            { ...content, status, approval, ...(atApproval && { atApproval }) },
            action,
          );
        }),
      );
    },
  ),

  /** Takes back changes of status or of sets since these revisions. An approval returns only to the content that it covered. */
  'scenarios.revert': procedure({ to: z.array(ref) }, ({ workspace }, { to }) =>
    workspace.transaction(() =>
      to.map(({ id, revision }) => {
        const now = workspace.scenarios.get(id);
        const { body } = workspace.scenarios.get(id, revision);
        if (!onlyFiled(contentOf(body), contentOf(now.body)))
          throw new InputError(
            'invalid',
            'It has been edited since. Restore one of its revisions.',
            `scenario "${now.name}"`,
          );
        return workspace.scenarios.revise({ id, revision: now.revision }, body, `taken back to revision ${revision}`);
      }),
    ),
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
    { ids: z.array(id), bookId: id, preview: z.boolean().default(false) },
    ({ workspace }, { ids, bookId, preview }) => {
      const inUse = namesInUse(workspace, workspace.books.get(bookId).body);
      const originals = ids.map((scenarioId) => workspace.scenarios.get(scenarioId));
      const copy = ({ body, parentId, revision }: (typeof originals)[number]): Ref => {
        const description = `“${body.name}” of ${workspace.books.get(parentId as number).name}, revision ${revision}`;
        const name = parentId === bookId ? `${body.name.slice(0, 390)} (copy)` : body.name;
        return workspace.scenarios.create(
          asDraft({ ...contentOf(body), name, origin: { kind: 'copy', description } }),
          bookId,
        );
      };
      const unmatched = [...new Set(originals.flatMap(({ body }) => Object.keys(body.shocks)))].filter(
        (factor) => !inUse.has(factor),
      );
      return { unmatched, copies: preview ? [] : workspace.transaction(() => originals.map(copy)) };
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

  /** Every scenario that is not retired, on every book. A book that cannot be valued has a `problem` and no cells. */
  'scenarios.grid': procedure(
    { libraryOf: id.optional(), approvedOnly: z.boolean().default(false) },
    async (services, { libraryOf, approvedOnly }) => {
      const books = services.workspace.books.list().filter(({ body }) => body.book);
      const scenarios = books
        .flatMap((book) => ((libraryOf ?? book.id) === book.id ? services.workspace.scenarios.list(book.id) : []))
        .filter(({ body: { status } }) => (approvedOnly ? status === 'approved' : status !== 'retired'));
      const recipes = scenarios.map(({ body }) => resolvableOf(body));
      const columns = [];
      for (const { id, name, body } of books) {
        const about = { id, name, currency: body.book?.currency ?? null, limits: [] as Limit[] };
        try {
          const { value, frame } = await askBook(services, id, 'losses', recipes);
          const cells = value.map(({ loss, coverage, unmatched, applies }) => ({
            loss,
            coverage,
            partial: unmatched.length > 0,
            applies,
          }));
          columns.push({ ...about, limits: frame.limits, cells, problem: null });
        } catch (error) {
          columns.push({ ...about, cells: null, problem: describeFailure(toFailure(error)) });
        }
      }
      return {
        scenarios: scenarios.map(({ id, name, parentId, body: { status, sets, horizon } }) => ({
          id,
          name,
          status,
          sets,
          horizon,
          bookId: parentId as number,
        })),
        books: columns,
      };
    },
  ),

  /** The book's factors as rules see them, with their shares of its risk. */
  'scenarios.factors': procedure({ bookId: id }, async (services, { bookId }) => {
    const { frame, value } = await askBook(services, bookId, 'factors', null);
    return { frame, ...value };
  }),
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
