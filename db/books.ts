import type { DatedState } from '../core/analyses/month-end/record.ts';
import type { Headline } from '../core/analyses/risk/headline.ts';
import type { Book } from '../core/books/book.ts';
import type { Purpose } from '../core/books/purpose.ts';
import type { TableOptions } from '../core/files/read/options.ts';
import type { HistorySpec } from '../core/market/history/history.ts';
import type { AuditLog } from './audit.ts';
import type { Connection } from './connection.ts';
import { composeGroup, storedGroup } from './groups.ts';
import { type Ref, type Stored, VersionedStore } from './versioned.ts';

export interface BookBody {
  name: string;
  /** Sources and assumptions, which a pack repeats. */
  notes?: string;
  /** Null for a study that only looks at its data. */
  book: Book | null;
  history: HistorySpec;
  /** Where two data sets have a factor of one name, these come first, and then the oldest. */
  preferredData: number[];
  /** Of a portfolio. By default it is guessed from the positions. */
  purpose?: Purpose;
  /** The VaR by which the book is known. `headlineOf` gives the default. */
  headline?: Headline;
  /** How its holdings were last read, so that an update reads the next file alike: the import's settings, and the file's options. */
  holdingsReading?: { settings: Record<string, unknown>; options?: TableOptions };
  dated?: DatedState;
  /** Of a group: the revisions of the books in it. Its positions are theirs, and are not stored again. */
  members?: Ref[];
  /** What was said of a limit's breach at a month end. */
  breachComments?: { asOf: string | null; limit: string; text: string }[];
}

/** One update revises a group once for each month that it corrects, and once more. */
const MAX_LOOKED_BACK = 14;

export class BookStore extends VersionedStore<BookBody> {
  constructor(connection: Connection, audit: AuditLog) {
    super(connection, audit, 'book');
  }

  protected override blobsOf({ dated }: BookBody): string[] {
    return dated?.waiting?.map(({ hash }) => hash) ?? [];
  }

  protected override substanceOf({ book, history, preferredData, members }: BookBody): unknown {
    // A member's name is in its positions' names.
    return [book, history, preferredData, members?.map((member) => [this.original(member), this.nameAt(member)])];
  }

  private nameAt({ id, revision }: Ref): string | undefined {
    return this.revisions(id).find((heading) => heading.revision === revision)?.name;
  }

  private composed(stored: Stored<BookBody>): Stored<BookBody> {
    const members = stored.body.members?.map(({ id, revision }) => this.get(id, revision).body);
    return members ? { ...stored, body: composeGroup(stored.body, members) } : stored;
  }

  override get(id: number, revision?: number): Stored<BookBody> {
    return this.composed(this.read(id, revision));
  }

  override list(): Stored<BookBody>[] {
    return super.list().map((stored) => this.composed(stored));
  }

  /** The members of each group that is not in the bin, by the group's id. */
  groups(): Map<number, Ref[]> {
    const rows = this.connection.all<{ id: number; members: string }>(
      // Searching the text spares parsing the positions of every book.
      `SELECT i.id, r.body ->> '$.members' AS members FROM items i JOIN revisions r ON r.item_id = i.id AND r.revision = i.revision
       WHERE i.kind = 'book' AND i.binned_at IS NULL AND instr(r.body, '"members":[{"id"') ORDER BY i.id`,
    );
    return new Map(rows.flatMap(({ id, members }) => (members ? [[id, JSON.parse(members) as Ref[]] as const] : [])));
  }

  override create(body: BookBody, parentId?: number | null, action?: string): Ref {
    return super.create(storedGroup(body), parentId, action);
  }

  /** Every group that holds the book follows it. */
  override revise(base: Ref, body: BookBody, action?: string, like?: number): Ref {
    return this.connection.transaction(() => {
      const ref = super.revise(base, storedGroup(body), action, like);
      if (ref.revision === base.revision) return ref;
      const hasReturned = this.original(ref).revision < this.original(base).revision;
      for (const [id, members] of this.groups())
        if (members.some((member) => member.id === ref.id)) this.follow(id, hasReturned);
      return ref;
    });
  }

  /**
   * Brings a group to the latest revisions of its members. If one `hasReturned` to an earlier state, as after a correction
   * of a past month, the group may have too, and its runs of that time are then up to date again.
   */
  follow(id: number, hasReturned = false): void {
    const group = this.read(id);
    const members = group.body.members?.map((member) => ({
      id: member.id,
      revision: this.revisions(member.id)[0].revision,
    }));
    if (!members) return;
    const body = { ...group.body, members };
    const wanted = hasReturned && JSON.stringify(this.substanceOf(body));
    const recent = wanted ? this.revisions(id).slice(0, MAX_LOOKED_BACK) : [];
    const like = recent.find(
      ({ revision }) => JSON.stringify(this.substanceOf(this.read(id, revision).body)) === wanted,
    );
    this.revise(group, body, 'followed its books', like?.revision);
  }
}
