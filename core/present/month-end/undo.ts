import type { UndoPreview } from '../../analyses/month-end/preview.ts';
import { listNames } from '../../errors.ts';
import { plural } from '../format.ts';

export function describeUndo({ books, data, runs, editedSince }: UndoPreview): string {
  const sentences = [
    books.length > 0 && `The holdings and months of ${listNames(books, 6)} go back to what they were.`,
    data.length > 0 && `So do the prices in ${listNames(data, 6)}.`,
    runs > 0 && `${plural(runs, 'run goes', 'runs go')} to the bin.`,
    editedSince.length > 0 && `Later edits to ${listNames(editedSince, 6)} are taken back too.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
