// Making and changing groups of books.
import type { Ref } from '../../../db/versioned.ts';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { InputError } from '../../errors.ts';
import { frequencySchema } from '../../market/calendar.ts';
import { refOf } from '../roll/views.ts';

export interface GroupOrder {
  /** Of the group to change. Without it, a new one is made. */
  id?: number;
  name: string;
  currency?: string;
  bookIds: number[];
}

/** The books in a group, at any depth, with the groups among them. A book that is there twice is listed twice. */
export function heldBy(workspace: Workspace, bookId: number, groups = workspace.books.groups()): number[] {
  return (groups.get(bookId) ?? []).flatMap(({ id }) => [id, ...heldBy(workspace, id, groups)]);
}

/** A book that is in a group by two routes would be counted twice. */
function refuseRepeats(workspace: Workspace, id: number, members: Ref[]): void {
  const groups = workspace.books.groups();
  const nameOf = (bookId: number): string => workspace.books.headings().find((one) => one.id === bookId)?.name ?? '';
  if (members.some((member) => member.id === id || heldBy(workspace, member.id, groups).includes(id)))
    throw new InputError(
      'invalid',
      'A group cannot hold itself, or a group that holds it. Leave that one out.',
      'books',
    );
  groups.set(id, members);
  for (const groupId of groups.keys()) {
    const held = heldBy(workspace, groupId, groups);
    const twice = held.find((one, k) => held.indexOf(one) !== k);
    if (twice !== undefined)
      throw new InputError(
        'invalid',
        `“${nameOf(twice)}” would be counted twice${groupId === id ? '' : ` in “${nameOf(groupId)}”`}. Leave out the book, or the group that holds it.`,
        'books',
      );
  }
}

/** A new group looks back as far as all its members do, at the frequency of the least frequent. */
function historyFor(members: readonly BookBody[]): BookBody['history'] {
  const histories = members.map(({ history }) => history);
  const years = Math.min(...histories.map((history) => history.years ?? Infinity));
  const from = histories
    .flatMap((history) => history.from ?? [])
    .sort()
    .at(-1);
  const fill = Math.max(...histories.map((history) => history.fill ?? 0));
  return {
    frequency:
      frequencySchema.options.findLast((frequency) => histories.some((one) => one.frequency === frequency)) ?? 'daily',
    ...(years < Infinity && { years }),
    ...(from && { from }),
    ...(fill && { fill }),
    ...(histories.some(({ extend }) => extend) && { extend: true }),
  };
}

export function saveGroup(workspace: Workspace, { id, name, currency, bookIds }: GroupOrder): Ref {
  const { books } = workspace;
  const members = [...new Set(bookIds)].map((bookId) => books.get(bookId));
  const other = members.find(({ body }) => body.book?.kind !== 'portfolio');
  if (other)
    throw new InputError(
      'invalid',
      `“${other.name}” is not a portfolio, and only portfolios can be added up.`,
      'books',
    );
  const currencies = new Set(members.flatMap(({ body }) => body.book?.currency ?? []));
  if (!currency && currencies.size > 1)
    throw new InputError(
      'invalid',
      `The books are in ${[...currencies].join(' and ')}. Choose the group’s currency.`,
      'currency',
    );
  const refs = members.map(refOf);
  refuseRepeats(workspace, id ?? 0, refs);
  const old = id === undefined ? null : books.get(id);
  if (old && !old.body.members)
    throw new InputError('invalid', 'A book of this name has its own positions. Give the group another name.', name);
  const bodies = members.map(({ body }) => body);
  const book = {
    ...old?.body.book,
    kind: 'portfolio' as const,
    currency: currency ?? [...currencies].at(0),
    positions: [],
  };
  const start = old?.body ?? { history: historyFor(bodies), preferredData: [], headline: bodies[0].headline };
  const body = { ...start, name, book, members: refs };
  return workspace.transaction(() => {
    const ref = old ? books.revise(old, body) : books.create(body);
    // Reading it back refuses a group that is too large.
    books.get(ref.id);
    return ref;
  });
}

/** A group must not lose a member unseen. */
export function refuseIfHeld(workspace: Workspace, bookId: number): void {
  const holder = [...workspace.books.groups()].find(([, members]) => members.some(({ id }) => id === bookId));
  if (!holder) return;
  const { name } = workspace.books.headings().find(({ id }) => id === holder[0]) ?? { name: '' };
  throw new InputError(
    'in-use',
    `It is in the group “${name}”. Take it out in that group’s Set-up first.`,
    workspace.books.get(bookId).name,
  );
}

/** A group that comes out of the bin brings its books with it, as they stand now. */
export function restoreMembers(workspace: Workspace, bookId: number): void {
  for (const { id } of workspace.books.groups().get(bookId) ?? []) {
    if (!workspace.bin.isLive({ kind: 'book', id })) workspace.bin.restore({ kind: 'book', id });
    restoreMembers(workspace, id);
  }
  workspace.books.follow(bookId);
}
