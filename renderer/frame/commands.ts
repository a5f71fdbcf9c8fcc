import type { ApiOutput } from '../lib/api.ts';
import type { AnalysisInfo } from '../lib/context.ts';
import { go } from '../lib/route.svelte.ts';
import { theme } from '../lib/theme.svelte.ts';
import { sectionsFor } from '../screens/book/sections.ts';
import { SECTIONS } from '../screens/sections.ts';

export interface Command {
  title: string;
  place: string;
  /** Keys pressed one after the other, outside any field. */
  keys?: string;
  run(): void;
}

export interface Surroundings {
  books: ApiOutput<'books.list'>;
  /** The book that was open last. */
  book: ApiOutput<'books.list'>[number] | undefined;
  analyses: AnalysisInfo[];
  scenarios: ApiOutput<'scenarios.list'>;
  newBook(): void;
  manual(): void;
}

export function listCommands({ books, book, analyses, scenarios, newBook, manual }: Surroundings): Command[] {
  const link = (title: string, place: string, path: (string | number)[], keys?: string): Command => ({
    title,
    place,
    keys,
    run: () => go(...path),
  });
  const inBook = ({ id, name, kind, isBank }: Surroundings['books'][number]): Command[] => [
    ...sectionsFor({ kind, isBank }).map(({ key, title, letter }) =>
      link(title, name, ['books', id, key], id === book?.id ? `g ${letter}` : undefined),
    ),
    link('Design a scenario', name, ['books', id, 'library', 'new'], id === book?.id ? 'n s' : undefined),
    ...analyses
      .filter(({ forBanks }) => !forBanks || isBank)
      .map(({ kind, title }) => link(title, name, ['books', id, 'analyses', kind])),
  ];
  return [
    ...SECTIONS.map(({ key, title, letter }) => link(title, 'Workspace', [key], `g ${letter}`)),
    { title: 'New book', place: 'Workspace', keys: 'n b', run: newBook },
    ...(book
      ? [
          ...inBook(book),
          ...scenarios.map(({ id, name }) => link(name, `Scenario in ${book.name}`, ['books', book.id, 'library', id])),
        ]
      : []),
    link('Verify a pack', 'Workspace', ['submissions', 'verify']),
    link('Bin', 'Workspace', ['records', 'bin']),
    link('Back up, restore or import a study', 'Workspace', ['records', 'backup']),
    { title: 'Manual', place: '', run: manual },
    { title: 'Switch between light and dark', place: '', run: () => theme.toggle() },
    ...books.filter(({ id }) => id !== book?.id).flatMap(inBook),
  ];
}
