// Where a fault is, in words. The command line keeps a study's own path, which is what its user has to edit.

/** The wrappers of a request, which mean nothing to the user. */
const WRAPPERS = new Set([
  'body',
  'book',
  'content',
  'settings',
  'choices',
  'recipe',
  'recipes',
  'history',
  'options',
  'fit',
]);
const WORDS: Record<string, string> = {
  asOf: 'valuation date',
  bookIds: 'books',
  cet1: 'CET1 capital',
  dv01: 'DV01',
  fx: 'exchange rate',
  fxRate: 'exchange rate',
  headline: 'the book’s VaR',
  path: 'period',
  tier1: 'Tier 1 capital',
  where: 'applies to',
};

/** A path's keys are in lower camel case. A file's name has a dot too, and is told by its ending. */
const isPath = (text: string): boolean =>
  /^[a-z]\w*(\[[^\]]+\]|\.\w+)*$/.test(text) &&
  !/\.(csv|xlsx?|xml|json|zip|txt|tsv|pdf|docx|png|jpe?g|pub|key|breakwater)$/i.test(text);

const stepsOf = (path: string): string[] => path.match(/\[[^\]]+\]|\w+/g) ?? [];

function pathInWords(path: string): string {
  const steps = stepsOf(path);
  const words = steps.flatMap((step, k) => {
    if (step.startsWith('[')) return /^\[\d+\]$/.test(step) ? [] : [step.slice(1, -1)];
    if (WRAPPERS.has(step) && k < steps.length - 1) return [];
    const word = Object.hasOwn(WORDS, step)
      ? WORDS[step]
      : /^[a-z]/.test(step)
        ? step.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
        : step;
    const index = steps.at(k + 1)?.match(/^\[(\d+)\]$/)?.[1];
    return [index === undefined ? word : `${word.replace(/ies$/, 'y').replace(/s$/, '')} ${Number(index) + 1}`];
  });
  return words.join(', ');
}

/** `recipes[0].rules[1].shock` becomes "rule 2, shock". Names and files stay as they are. */
export const placeInWords = (where: string): string =>
  where
    .split(', ')
    .map((part) => (isPath(part) ? pathInWords(part) : part))
    .filter(Boolean)
    .join(', ');

/** The keys in a fault's path, by which a form marks its fields. */
export const keysIn = (where: string): string[] => where.split(', ').filter(isPath).flatMap(stepsOf);
