// A book's notes go into every report, so a figure in them must not outlive its month unmarked.

const FIGURE = /[$€£¥]\s?[\d.,]*\d|\d[\d.,]*\s?(%|bp|k\b|m\b|bn\b)/;
const DATED = /\(as at \d{4}-\d\d-\d\d\)$/;

/** A sentence with its numbers masked, by which last month's version of it is found. */
const patternOf = (line: string): string =>
  line
    .replace(DATED, '')
    .replace(/[−-]?[\d.,]*\d(k|m|bn|tn)?/g, '#')
    .replace(/s\b/g, '')
    .trim();

/**
 * The notes for a later date. `fresh` are the sentences of the new import, which replace their earlier versions. Any
 * other line with a figure is marked with `writtenOn`, and no text of the user's is removed.
 */
export function notesAfterUpdate(
  notes: string | undefined,
  fresh: readonly string[],
  writtenOn: string | null,
): string {
  const replaced = new Set(fresh.map(patternOf));
  const lines = notes ? notes.split('\n') : [];
  const kept = lines
    .filter((line) => !replaced.has(patternOf(line)))
    .map((line) => (writtenOn && FIGURE.test(line) && !DATED.test(line) ? `${line} (as at ${writtenOn})` : line));
  return [...kept, ...fresh].join('\n');
}
