import type { Values } from '../../form/schema.ts';
import type { ApiInput, ApiOutput } from '../../lib/api.ts';
import { Draft } from '../../lib/draft.svelte.ts';
import { fromSheets, type Sheets, toSheets } from './sheets.ts';

type Stored = ApiOutput<'books.get'>;

export interface Edited {
  revision: number;
  name: string;
  notes: string;
  /** The book's own keys besides its members: `currency`, `limits` and `recovery`. */
  terms: Values;
  history: Values;
  sheets: Sheets;
}

const MOST_UNDOS = 100;

function toEdited({ revision, body: { name, notes = '', book, history } }: Stored): Edited {
  const terms = {
    currency: book?.currency,
    limits: book?.limits,
    recovery: book?.kind === 'interbank' ? book.recovery : undefined,
  };
  return { revision, name, notes, terms, history, sheets: toSheets(book) };
}

/** The service checks it. */
export function toBody(
  { name, notes, terms, history, sheets }: Edited,
  saved: Stored['body'],
): ApiInput<'books.save'>['body'] {
  const book = saved.book && { ...fromSheets(saved.book.kind, sheets), ...terms };
  return { ...saved, name, notes: notes || undefined, history, book } as ApiInput<'books.save'>['body'];
}

/** A book being edited, with undo. Create it while a component starts. */
export class BookEditor {
  private readonly draft: Draft<Edited>;
  private past = $state.raw<Edited[]>([]);
  private future = $state.raw<Edited[]>([]);

  constructor(stored: Stored) {
    this.draft = new Draft(`book ${stored.id}`, toEdited(stored), { raw: true });
  }

  get value(): Edited {
    return this.draft.value;
  }

  get changed(): boolean {
    return this.draft.changed;
  }

  can(redo: boolean): boolean {
    return (redo ? this.future : this.past).length > 0;
  }

  change(change: Partial<Edited>): void {
    [this.past, this.future] = [[...this.past.slice(-MOST_UNDOS), this.value], []];
    this.draft.value = { ...this.value, ...change };
  }

  undo(redo: boolean): void {
    const next = (redo ? this.future : this.past).at(-1);
    if (!next) return;
    if (redo) [this.past, this.future] = [[...this.past, this.value], this.future.slice(0, -1)];
    else [this.past, this.future] = [this.past.slice(0, -1), [...this.future, this.value]];
    this.draft.value = next;
  }

  reset(stored: Stored): void {
    [this.past, this.future] = [[], []];
    this.draft.reset(toEdited(stored));
  }
}
