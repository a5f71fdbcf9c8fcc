// How the tables in this folder are matched against a user's text.

/** Lower case, without accents or punctuation, and with `camelCase` split into words. A percent sign becomes `pct`. */
export function plainWords(text: string): string {
  if (/^[ -~]*$/.test(text))
    return text
      .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
      .toLowerCase()
      .replaceAll('%', ' pct ')
      .replace(/[^a-z\d&]+/g, ' ')
      .trim();
  return text
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, ' ')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replaceAll('%', ' pct ')
    .replace(/[^\p{L}\d&]+/gu, ' ')
    .trim();
}

/** Meanings with their words, as patterns over `plainWords`. The first entry that matches decides. */
export type Lexicon<Meaning> = readonly (readonly [meaning: Meaning, words: string])[];

const MAX_REMEMBERED = 20_000;

function matcher<Meaning>(
  lexicon: Lexicon<Meaning>,
  wrap: (words: string) => string,
): (text: string) => Meaning | undefined {
  const patterns = lexicon.map(([meaning, words]) => ({ meaning, pattern: new RegExp(wrap(words)) }));
  const anyOfThem = new RegExp(wrap(lexicon.map(([, words]) => words).join('|')));
  // A column of classes repeats a few values over many rows.
  const remembered = new Map<string, Meaning | undefined>();
  return (text) => {
    if (!text) return undefined;
    if (remembered.has(text)) return remembered.get(text);
    const plain = plainWords(text);
    const meaning = anyOfThem.test(plain) ? patterns.find(({ pattern }) => pattern.test(plain))?.meaning : undefined;
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(text, meaning);
    return meaning;
  };
}

/** Finds the meaning of a text that contains one of the lexicon's words. */
export const mentions = <Meaning>(lexicon: Lexicon<Meaning>): ((text: string) => Meaning | undefined) =>
  matcher(lexicon, (words) => `\\b(?:${words})\\b`);

/** Finds the meaning of a text that is one of the lexicon's words and nothing else. */
export const spells = <Meaning>(lexicon: Lexicon<Meaning>): ((text: string) => Meaning | undefined) =>
  matcher(lexicon, (words) => `^(?:${words})$`);
