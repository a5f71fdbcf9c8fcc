import type { Book, Portfolio } from '../../../core/books/book.ts';
import type { Built } from '../../../core/books/build/from-debts.ts';
import { isBlank, type Row } from '../../grid/grid.ts';
import type { Values } from '../../form/schema.ts';
import { toast } from '../../lib/action.svelte.ts';
import type { ApiInput, ApiOutput } from '../../lib/api.ts';
import { Draft } from '../../lib/draft.svelte.ts';
import { fromSheets, type Sheets, toSheets } from './sheets.ts';

type Stored = ApiOutput<'books.get'>;

export interface Edited {
  revision: number;
  name: string;
  notes: string;
  /** The book's own keys besides its members: `currency`, `limits`, `curves`, `exclusions`, `caveats` and `recovery`. */
  terms: Values;
  headline?: Values;
  holdingsReading?: Stored['body']['holdingsReading'];
  history: Values;
  sheets: Sheets;
}

const MAX_UNDOS = 100;

const holdsPositions = ({ body: { book, members } }: Stored): boolean =>
  !members && book?.kind === 'portfolio' && book.positions.length > 0;

function toEdited({
  revision,
  body: { name, notes = '', book, history, headline, holdingsReading, members },
}: Stored): Edited {
  const terms = {
    currency: book?.currency,
    limits: book?.limits,
    benchmark: book?.kind === 'portfolio' ? book.benchmark : undefined,
    bank: book?.kind === 'portfolio' ? book.bank : undefined,
    curves: book?.kind === 'portfolio' ? book.curves : undefined,
    exclusions: book?.kind === 'portfolio' ? book.exclusions : undefined,
    caveats: book?.kind === 'portfolio' ? book.caveats : undefined,
    recovery: book?.kind === 'interbank' ? book.recovery : undefined,
  };
  return { revision, name, notes, terms, history, headline, holdingsReading, sheets: toSheets(members ? null : book) };
}

/** A row of a book whose base currency was `old`. An exchange rate to that currency no longer holds. */
function inNewBase(row: Row, old: string): Row {
  const { fx: _, fxInverted: __, fxRate: ___, ...others } = row;
  return isBlank(row) || row.type === 'fx-forward' ? row : { ...others, currency: row.currency ?? old };
}

/** The service checks it. */
export function toBody(
  { name, notes, terms, history, headline, holdingsReading, sheets }: Edited,
  saved: Stored['body'],
): ApiInput<'books.save'>['body'] {
  const book = saved.book && { ...fromSheets(saved.book.kind, sheets), ...terms };
  return {
    ...saved,
    name,
    notes: notes || undefined,
    history,
    headline,
    holdingsReading,
    book,
  } as ApiInput<'books.save'>['body'];
}

/** A book being edited, with undo. Create it while a component starts. */
export class BookEditor {
  private readonly draft: Draft<Edited>;
  private past = $state.raw<Edited[]>([]);
  private future = $state.raw<Edited[]>([]);

  /** Whether it was saved with positions, whose amounts are in the currency that it had then. */
  private hasAmounts: boolean;
  /** The base currency before the one that is being typed. */
  private lastCurrency?: string;

  constructor(stored: Stored) {
    this.hasAmounts = holdsPositions(stored);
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
    [this.past, this.future] = [[...this.past.slice(-MAX_UNDOS), this.value], []];
    this.draft.value = { ...this.value, ...change };
  }

  /** A new base currency changes no amount: positions and curves that named none are given the one that they were in. */
  changeTerms(terms: Values): void {
    const { sheets } = this.value;
    const isCode = (code: unknown): code is string => /^[A-Z]{3}$/.test(String(code));
    if (isCode(this.value.terms.currency)) this.lastCurrency = this.value.terms.currency;
    const currency = this.lastCurrency;
    if (!this.hasAmounts || !currency || !isCode(terms.currency) || terms.currency === currency)
      return this.change({ terms });
    if (sheets.parts.some(({ fxRate }) => fxRate === 1)) {
      toast(`The book’s file had converted its amounts to ${currency}, so the book must stay in that currency.`, true);
      return this.change({ terms: { ...terms, currency } });
    }
    toast(`Amounts that named no currency stay in ${currency}, and are converted at the market’s rate.`);
    const parts = sheets.parts.map((row) => inNewBase(row, currency));
    const curves =
      terms.curves &&
      Object.fromEntries(Object.entries(terms.curves).map(([name, curve]) => [name, { currency, ...curve }]));
    const exclusions = (terms.exclusions as object[] | undefined)?.map((one) => ({ currency, ...one }));
    this.change({ terms: { ...terms, curves, exclusions }, sheets: { ...sheets, parts } });
  }

  /** Takes a builder's book, in place of the rows or after them, and notes what it assumed. */
  take(
    { book, assumptions }: Pick<Built<Book>, 'book' | 'assumptions'>,
    add = false,
    more: Partial<Edited> = {},
  ): void {
    const made = toSheets(book);
    const { notes, sheets, terms } = this.value;
    const joined = (key: 'exclusions' | 'caveats'): unknown[] | undefined => {
      const all = [...(add ? ((terms[key] ?? []) as unknown[]) : []), ...((book as Portfolio)[key] ?? [])];
      return all.length ? all : undefined;
    };
    const own = book.kind === 'portfolio' && {
      curves: book.curves,
      currency: book.currency ?? terms.currency,
      exclusions: joined('exclusions'),
      caveats: joined('caveats'),
    };
    this.change({
      ...more,
      notes: [notes, ...assumptions.filter((text) => !notes.includes(text))].filter(Boolean).join('\n'),
      terms: { ...terms, ...own },
      sheets: add ? { ...sheets, parts: [...sheets.parts.filter((row) => !isBlank(row)), ...made.parts] } : made,
    });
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
    this.hasAmounts = holdsPositions(stored);
    this.draft.reset(toEdited(stored));
  }
}
