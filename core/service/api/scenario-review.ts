// Review and approval of scenarios. Each step takes the revisions that were on screen, so nobody acts on a change that they have not seen.
import { z } from 'zod';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { InputError } from '../../errors.ts';
import {
  contentOf,
  type LibraryScenario,
  type Resolution,
  resolvableOf,
  type ReviewEntry,
  statusSchema,
} from '../../scenarios/library.ts';
import { nameSchema } from '../../schema.ts';
import { lossesByBook } from '../library/grid.ts';
import { onlyFiled } from '../library/store.ts';
import { askBook } from '../studies/compiled-books.ts';
import { procedure, ref, type Services } from './procedure.ts';

const cannotValue = (name: string, problem: string): InputError =>
  new InputError('bad-shock', `It cannot be approved, because it cannot be valued: ${problem}`, `scenario "${name}"`);

/**
 * What each scenario comes to on its book, by id. Nobody approves a scenario whose loss cannot be worked out. The house
 * has no book of its own, so its scenarios need only have a loss on some book.
 */
async function resolveForApproval(services: Services, refs: readonly Ref[]): Promise<Map<number, Resolution>> {
  const stored = refs.map(({ id }) => services.workspace.scenarios.get(id));
  const resolutions = new Map<number, Resolution>();
  for (const [bookId, own] of Map.groupBy(stored, ({ parentId }) => parentId)) {
    const recipes = own.map(({ body }) => resolvableOf(body));
    if (bookId === null) {
      const books = (await lossesByBook(services, recipes)).filter(({ cells }) => cells);
      const i = own.findIndex((_, s) => books.length > 0 && books.every(({ cells }) => cells?.[s].loss === null));
      if (i >= 0)
        throw cannotValue(
          own[i].name,
          (await askBook(services, books[0].id, 'losses', [recipes[i]])).value[0].problem as string,
        );
      continue;
    }
    const { value } = await askBook(services, bookId, 'losses', recipes);
    const i = value.findIndex(({ problem }) => problem);
    if (i >= 0) throw cannotValue(own[i].name, value[i].problem as string);
    const resolved = await askBook(services, bookId, 'resolutions', recipes);
    own.forEach(({ id }, k) => resolutions.set(id, resolved.value[k]));
  }
  return resolutions;
}

/** There are no accounts, so an author is whoever submitted it, or a user of the operating system who edited it. */
function isAuthor(workspace: Workspace, id: number, { review = [] }: LibraryScenario, name: string): boolean {
  const submitters = review.flatMap(({ action, by }) => (action === 'submitted' ? [by] : []));
  return [...submitters, ...workspace.scenarios.authorsOf(id)].some(
    (one) => one.trim().toLowerCase() === name.trim().toLowerCase(),
  );
}

const withEntry = ({ review = [] }: LibraryScenario, entry: Omit<ReviewEntry, 'at'>): ReviewEntry[] => [
  ...review,
  { ...entry, at: new Date().toISOString() },
];

const note = z.string().trim().max(5000).optional();

export const scenarioReviewApi = {
  'scenarios.setStatus': procedure(
    { scenarios: z.array(ref), status: statusSchema, by: nameSchema.optional(), note },
    async (services, { scenarios, status, by, note: text }) => {
      const { workspace } = services;
      if (status === 'approved' && !by) throw new InputError('invalid', 'Say who approves.', 'by');
      const resolutions = status === 'approved' ? await resolveForApproval(services, scenarios) : null;
      const action = { approved: `approved by ${by}`, retired: 'retired', draft: 'made a draft' }[status];
      return workspace.transaction(() =>
        scenarios.map((base) => {
          const { body } = workspace.scenarios.get(base.id);
          const next: LibraryScenario = {
            ...contentOf(body),
            status,
            approval: null,
            ...(body.review && { review: body.review }),
          };
          if (status === 'approved' && by) {
            const atApproval = resolutions?.get(base.id);
            next.approval = {
              by,
              at: new Date().toISOString(),
              ...(isAuthor(workspace, base.id, body, by) && { byAuthor: true }),
            };
            if (atApproval) next.atApproval = atApproval;
            if (body.review || text)
              next.review = withEntry(body, { action: 'approved', by, revision: base.revision, ...(text && { text }) });
          }
          return workspace.scenarios.revise(base, next, action);
        }),
      );
    },
  ),

  /** Submits a draft for review, comments on a scenario, or rejects one that was submitted. */
  'scenarios.review': procedure(
    { scenarios: z.array(ref), action: z.enum(['submitted', 'commented', 'rejected']), by: nameSchema, note },
    ({ workspace }, { scenarios, action, by, note: text }) => {
      if (action !== 'submitted' && !text)
        throw new InputError(
          'invalid',
          action === 'rejected' ? 'Give the reason for rejecting it.' : 'Write a comment.',
          'note',
        );
      return workspace.transaction(() =>
        scenarios.map((base) => {
          const { body, name } = workspace.scenarios.get(base.id);
          if (action !== 'commented' && body.status !== 'draft')
            throw new InputError(
              'invalid',
              `It is ${body.status}, and only a draft can be ${action}. Make it a draft first.`,
              `scenario "${name}"`,
            );
          const review = withEntry(body, { action, by, revision: base.revision, ...(text && { text }) });
          return workspace.scenarios.revise(
            base,
            { ...body, review, ...(action !== 'commented' && { stage: action }) },
            `${action} by ${by}`,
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
};
