// Taking back an update: its prices, holdings, runs and months. Nothing is erased: earlier revisions come back as new ones.
import type { Workspace } from '../../../db/workspace.ts';
import type { UndoPreview } from '../../analyses/month-end/preview.ts';
import type { Revised, UpdateRecord } from '../../analyses/month-end/record.ts';
import { InputError, listNames } from '../../errors.ts';
import { longDate } from '../../present/month-end/scale.ts';
import { areAlike } from './measure.ts';

interface Update extends UpdateRecord {
  /** Null for a roll of format 2, which kept no such record. */
  id: number | null;
  savedAt: string;
}

/** What a book's last roll of format 2 changed, from the revisions on either side of it. */
function fromOldRoll(workspace: Workspace, bookId: number): Update | null {
  const last = workspace.rolls.list(bookId).findLast(({ body }) => body.after.holdingsOn === undefined);
  if (!last?.body.before) return null;
  const { name, files, before, after } = last.body;
  const revised = (id: number, from: number | undefined, to: number): Revised[] =>
    from && from !== to ? [{ id, before: from, after: to }] : [];
  return {
    id: null,
    savedAt: last.savedAt,
    name,
    files,
    books: revised(bookId, before.book.revision, after.book.revision),
    data: after.data.flatMap(({ id, revision }) =>
      revised(id, before.data.find((ref) => ref.id === id)?.revision, revision),
    ),
    runIds: after.runIds.filter((id) => !before.runIds.includes(id)),
    rollIds: [last.id],
  };
}

const booksOf = (workspace: Workspace, { books, rollIds }: UpdateRecord): number[] => [
  ...new Set([...books.map(({ id }) => id), ...rollIds.flatMap((id) => workspace.rolls.parentOf(id) ?? [])]),
];

function lastUpdate(workspace: Workspace, bookId?: number): Update | null {
  const last = workspace.updates
    .list()
    .findLast(({ body }) => bookId === undefined || booksOf(workspace, body).includes(bookId));
  if (last) return { ...last.body, id: last.id, savedAt: last.savedAt };
  const owner = bookId ?? workspace.rolls.headings().at(-1)?.parentId;
  return owner ? fromOldRoll(workspace, owner) : null;
}

function refusalOf(workspace: Workspace, update: Update): string | null {
  const bookIds = booksOf(workspace, update);
  const ids = new Set([...bookIds, ...update.data.map(({ id }) => id)]);
  const later = workspace.updates
    .list()
    .findLast(
      ({ id, body }) =>
        id > (update.id ?? 0) &&
        [...booksOf(workspace, body), ...body.data.map((set) => set.id)].some((one) => ids.has(one)),
    );
  if (later) return `A later update changed the same books or prices: “${later.name}”. Undo that one first.`;
  // Ids rise with time, so a closing with a higher id than the update's records was made on its figures.
  const lastId = update.id ?? update.rollIds[0];
  const closed = workspace.rolls.list().find(({ id, parentId, body }) => {
    const isOnItsPrices = body.after.data.some((ref) =>
      update.data.some((set) => set.id === ref.id && set.after <= ref.revision),
    );
    return body.closed && id > lastId && (ids.has(parentId as number) || isOnItsPrices);
  });
  if (!closed) return null;
  const { asOf } = closed.body.after;
  return `${asOf ? longDate(asOf) : 'A month'} has been closed since this update. To change it, update with the right files, which restates the month.`;
}

const storeOf = (workspace: Workspace, kind: 'book' | 'data set'): Workspace['books'] | Workspace['dataSets'] =>
  kind === 'book' ? workspace.books : workspace.dataSets;

/** What the update revised, without what has since been deleted. */
function itemsOf(workspace: Workspace, { books, data }: Update): (Revised & { kind: 'book' | 'data set' })[] {
  const all = [
    ...books.map((one) => ({ ...one, kind: 'book' as const })),
    ...data.map((one) => ({ ...one, kind: 'data set' as const })),
  ];
  return all.filter((item) => workspace.bin.isLive(item));
}

/** The runs of the update, and any made since on what it brought. */
function runsOf(workspace: Workspace, update: Update): number[] {
  const items = itemsOf(workspace, update);
  const isOnIt = (id: number): boolean =>
    workspace.runs
      .inputs(id)
      .some((input) =>
        items.some(
          (item) =>
            item.id === input.id &&
            !(item.before && areAlike(workspace, input, { id: item.id, revision: item.before })),
        ),
      );
  return workspace.runs
    .list()
    .filter(({ id, createdAt }) => update.runIds.includes(id) || (createdAt >= update.savedAt && isOnIt(id)))
    .map(({ id }) => id);
}

/** Null where there is no update to undo. */
export function previewUndo(workspace: Workspace, bookId?: number): UndoPreview | null {
  const update = lastUpdate(workspace, bookId);
  if (!update) return null;
  const items = itemsOf(workspace, update).map((item) => {
    const store = storeOf(workspace, item.kind);
    const now = store.get(item.id);
    return {
      ...item,
      name: now.name,
      isEdited: JSON.stringify(now.body) !== JSON.stringify(store.get(item.id, item.after).body),
    };
  });
  const names = (kind: string): string[] => items.filter((item) => item.kind === kind).map(({ name }) => name);
  return {
    name: update.name,
    savedAt: update.savedAt,
    books: names('book'),
    data: names('data set'),
    runs: runsOf(workspace, update).length,
    editedSince: items.filter(({ isEdited }) => isEdited).map(({ name }) => name),
    refusal: refusalOf(workspace, update),
  };
}

/** `force` also takes back the edits that were made after the update. */
export function undoUpdate(workspace: Workspace, bookId: number | undefined, force: boolean): UndoPreview {
  return workspace.transaction(() => {
    const preview = previewUndo(workspace, bookId);
    const update = lastUpdate(workspace, bookId);
    if (!preview || !update) throw new InputError('not-found', 'There is no update to undo.');
    if (preview.refusal) throw new InputError('conflict', preview.refusal);
    if (preview.editedSince.length && !force)
      throw new InputError(
        'edited-since',
        `Undoing the update would also take back later edits to ${listNames(preview.editedSince)}.`,
      );
    const { bin } = workspace;
    for (const id of runsOf(workspace, update)) bin.put({ kind: 'run', id }, 'undone');
    for (const { kind, id, before } of itemsOf(workspace, update)) {
      const store = storeOf(workspace, kind);
      if (before === null) bin.put({ kind, id }, 'undone');
      else store.revert(store.get(id), before, 'undone');
    }
    for (const id of update.rollIds) if (bin.isLive({ kind: 'roll', id })) bin.put({ kind: 'roll', id }, 'undone');
    if (update.id !== null) bin.put({ kind: 'update', id: update.id }, 'undone');
    return preview;
  });
}
