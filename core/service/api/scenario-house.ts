// The house library, and what a designer needs beyond one book: every factor, its history, and the loss on each book.
import { z } from 'zod';
import type { Stored } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { InputError } from '../../errors.ts';
import { safeFileName } from '../../files/file-name.ts';
import type { SeverityRow } from '../../present/scenarios/severity.ts';
import type { Horizon } from '../../market/history/horizon.ts';
import { Panel } from '../../market/history/panel.ts';
import { recentLevels, severityOf } from '../../methods/scenarios/severity.ts';
import {
  asDraft,
  horizonSchema,
  type LibraryScenario,
  resolvableOf,
  type ScenarioContent,
} from '../../scenarios/library.ts';
import { horizonOfPeriod } from '../../scenarios/path.ts';
import { recipeOf, recipeShape } from '../../scenarios/recipe.ts';
import type { Resolvable } from '../../methods/scenarios/resolver.ts';
import { nameSchema } from '../../schema.ts';
import { lossesByBook } from '../library/grid.ts';
import { houseFactors, loadSeries } from '../library/market.ts';
import { requireFreeName } from '../library/store.ts';
import { askBook } from '../studies/compiled-books.ts';
import { id, procedure, type Services } from './procedure.ts';

const recipe = z.strictObject({ ...recipeShape, horizon: horizonSchema });

/** Equal for scenarios that are the same but for their filing and status. Keys are sorted, as their order means nothing. */
const substanceOf = (body: LibraryScenario): string =>
  JSON.stringify([body.name, body.narrative, body.horizon, recipeOf(body)], (_, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );

function identicalCopies(workspace: Workspace): Stored<LibraryScenario>[][] {
  const books = new Set<number | null>([null, ...workspace.books.headings().map((book) => book.id)]);
  const live = workspace.scenarios
    .list()
    .filter(({ parentId, body }) => books.has(parentId) && body.status !== 'retired');
  return [...Map.groupBy(live, ({ body }) => substanceOf(body)).values()].filter((own) => own.length > 1);
}

const MAX_PEERS = 3;

/** A scenario's main shocks beside history, and beside the regulators' scenarios in the book's library. */
async function severityRows(
  services: Services,
  bookId: number,
  given: Resolvable & { horizon: Horizon },
): Promise<SeverityRow[]> {
  const { workspace } = services;
  const peers = workspace.scenarios
    .list(bookId)
    .filter(
      ({ body }) =>
        body.origin.kind === 'file' &&
        body.status !== 'retired' &&
        /Federal Reserve|Bank of England|NGFS|projected path/.test(body.narrative),
    )
    .filter(
      ({ body }) => JSON.stringify(recipeOf(body)) !== JSON.stringify(recipeOf(given)) && !/baseline/i.test(body.name),
    )
    .slice(-MAX_PEERS);
  const { frame, value } = await askBook(services, bookId, 'mainShocks', {
    recipe: given,
    peers: peers.map(({ body }) => resolvableOf(body)),
  });
  const names = value.map(({ factor }) => factor.name);
  const panel = new Panel(
    await loadSeries(workspace, names, workspace.books.get(bookId).body.preferredData),
    frame.frequency,
  );
  return value.map(({ factor, moves, peak, peers: theirs }) => {
    const horizon = given.path ? horizonOfPeriod(given, peak + 1) : given.horizon;
    const found = theirs.flatMap((move, k) => (move === null ? [] : [{ name: peers[k].name, move }]));
    return {
      factor,
      move: moves[peak],
      moves,
      horizon,
      peers: found,
      ...severityOf(panel, factor, moves[peak], horizon, frame.asOf),
    };
  });
}

export const scenarioHouseApi = {
  /** Every factor in the workspace, with its level on a book's valuation date. */
  'house.factors': procedure({ bookId: id }, async (services, { bookId }) =>
    houseFactors(services.workspace, (await askBook(services, bookId, 'losses', [])).frame.asOf),
  ),

  /** The starter scenarios that move some book, and that the house lacks. */
  'house.starter': procedure({}, async (services) => {
    const have = services.workspace.scenarios.ofHouse().map(({ name }) => name);
    const offered = new Map<string, ScenarioContent>();
    const skipped = new Set<string>();
    for (const book of services.workspace.books.list().filter(({ body }) => body.book)) {
      const { value } = await askBook(services, book.id, 'starter', have);
      for (const { content } of value.scenarios) offered.set(content.name, content);
      for (const name of value.skipped) skipped.add(name);
    }
    return { scenarios: [...offered.values()], skipped: [...skipped].filter((name) => !offered.has(name)) };
  }),

  /** Groups of scenarios that are identical in several libraries. */
  'house.copies': procedure({}, ({ workspace }) =>
    identicalCopies(workspace).map((own) => ({ name: own[0].name, ids: own.map((one) => one.id) })),
  ),

  /**
   * Each group, which is one scenario or identical copies, becomes one scenario of the house, and the books' go to the
   * bin. It is approved only if all of them were.
   */
  'house.adopt': procedure({ groups: z.array(z.array(id).min(1)).min(1) }, ({ workspace }, { groups }) =>
    workspace.transaction(() =>
      groups.map((ids) => {
        const own = ids.map((one) => workspace.scenarios.get(one));
        const [{ body, name }] = own;
        if (own.some((one) => substanceOf(one.body) !== substanceOf(body)))
          throw new InputError(
            'conflict',
            'These copies are no longer identical. Look at them again.',
            `scenario "${name}"`,
          );
        const binned = own.filter(({ parentId }) => parentId !== null).map((one) => one.id);
        for (const one of binned) workspace.bin.put({ kind: 'scenario', id: one });
        const existing = own.find(({ parentId }) => parentId === null);
        if (existing) return { id: existing.id, created: false, binned };
        requireFreeName(workspace, null, name);
        const { atApproval: _, ...kept } = own.every((one) => one.body.status === body.status) ? body : asDraft(body);
        const sets = [...new Set(own.flatMap((one) => one.body.sets))].slice(0, 50);
        return {
          id: workspace.scenarios.create({ ...kept, sets }, null, 'moved to the house').id,
          created: true,
          binned,
        };
      }),
    ),
  ),

  /** A recipe that may not be saved yet, on every book. */
  'scenarios.byBook': procedure({ recipe }, (services, input) => lossesByBook(services, [resolvableOf(input.recipe)])),

  'scenarios.severity': procedure({ bookId: id, recipe }, (services, input) =>
    severityRows(services, input.bookId, input.recipe),
  ),

  /** The levels that lead up to a path: one for each of so many periods before the valuation date, oldest first. */
  'scenarios.leadUp': procedure(
    { bookId: id, names: z.array(nameSchema).max(24), period: horizonSchema, count: z.int().min(1).max(400) },
    async (services, { bookId, names, period, count }) => {
      const { frame } = await askBook(services, bookId, 'losses', []);
      const panel = new Panel(
        await loadSeries(services.workspace, names, services.workspace.books.get(bookId).body.preferredData),
      );
      return names.map((name) => recentLevels(panel, name, period, count, frame.asOf));
    },
  ),

  /** A page with the narrative, the main paths, their severity and the loss on each book. */
  'scenarios.sheet': procedure({ id, bookId: id }, async (services, input) => {
    const { workspace, quickPool, files } = services;
    const { body, revision, name, parentId } = workspace.scenarios.get(input.id);
    const severity = await severityRows(services, input.bookId, { ...recipeOf(body), horizon: body.horizon });
    const books = await lossesByBook(services, [resolvableOf(body)]);
    const { frame } = await askBook(services, input.bookId, 'losses', []);
    const sheet = {
      scenario: body,
      revision,
      severity,
      asOf: frame.asOf ?? null,
      designedOn: workspace.books.get(input.bookId).name,
      books: books.filter((book) => parentId === null || book.id === parentId),
    };
    const { bytes, warnings } = await quickPool.run('writeScenarioSheet', sheet);
    return { file: files.hold({ name: `${safeFileName(name)}.pdf`, bytes }), warnings };
  }),
};
