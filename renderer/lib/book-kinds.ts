import type { Book } from '../../core/books/book.ts';

export const BOOK_KINDS: Record<Book['kind'], { title: string; summary: string }> = {
  portfolio: { title: 'Portfolio', summary: 'Stocks, rates, bonds, options and formulas.' },
  interbank: { title: 'Interbank network', summary: 'Banks with fixed debts to each other, whose assets are shocked.' },
  clearing: { title: 'Clearing network', summary: 'Banks whose obligations to each other arise from the shock.' },
  reinsurance: { title: 'Reinsurance market', summary: 'Agents that share claims, each up to its capital.' },
};
