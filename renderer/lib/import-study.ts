import { toast } from './action.svelte.ts';
import { call, type FileRef, finish } from './api.ts';
import { go } from './route.svelte.ts';

/** Makes a book of each study among the files, and opens the first. */
export async function importStudy(files: readonly FileRef[]): Promise<void> {
  const books = await finish(call('studies.import', { fileIds: files.map(({ fileId }) => fileId) }));
  if (!books) return;
  toast(`Imported ${books.map(({ name }) => `“${name}”`).join(', ')}.`);
  for (const text of books.flatMap(({ warnings }) => warnings).slice(0, 4)) toast(text, true);
  go('books', books[0].id);
}
