import { createContext } from 'svelte';
import type { ApiOutput } from './api.ts';

export type AnalysisInfo = ApiOutput<'analyses.list'>[number];

export const [getAnalyses, setAnalyses] = createContext<() => AnalysisInfo[]>();

/** The book whose screens are open, for forms that offer its factors and parts. */
export interface OpenBook {
  readonly stored: ApiOutput<'books.get'>;
  readonly names: ApiOutput<'books.names'>;
}

export const [getBook, setBook] = createContext<OpenBook>();

/** The headers of the file that a form is mapping. */
export const [getColumns, setColumns] = createContext<() => string[]>();

/** The analyses that the open book's kind accepts. */
export function getBookAnalyses(): () => AnalysisInfo[] {
  const analyses = getAnalyses();
  const open = getBook();
  return () => {
    const { book } = open.stored.body;
    const isBank = book?.kind === 'portfolio' && !!book.bank;
    return analyses().filter(
      ({ books, forBanks }) => (!book || !books || books.includes(book.kind)) && (!forBanks || isBank),
    );
  };
}

export const titleOf = (analyses: AnalysisInfo[], kind: string): string =>
  analyses.find((analysis) => analysis.kind === kind)?.title ?? kind;
