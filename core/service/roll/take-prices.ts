// The price files of an update, appended once for all its books. Nothing is stored.
import type { BookBody } from '../../../db/workspace.ts';
import type { PriceChange } from '../../analyses/month-end/preview.ts';
import type { FileKind, Recognition } from '../../files/recognise.ts';
import { added, appended, certain, type Continuation, continuations } from './prices.ts';
import type { Dialogue, GivenFile } from './questions.ts';
import type { RollReader } from './reader.ts';
import type { Source } from './views.ts';

const ELSEWHERE: Partial<Record<FileKind, string>> = {
  scenarios: 'It holds scenarios, which are imported into the library.',
  study: 'It is a study, which is imported as a book of its own.',
  pack: 'It is a submission pack.',
  workspace: 'It is a workspace.',
};

/** The workspace's market data as an update will leave it. */
export class NewMarket {
  readonly changes: PriceChange[] = [];
  /** By data set id, the last file that continues it, whether or not that brings anything new. */
  readonly fileOf = new Map<number, GivenFile>();
  sets: Source[];

  constructor(sets: Source[]) {
    this.sets = sets;
  }

  /** In the order in which a book searches them for a factor. */
  setsFor({ preferredData }: Pick<BookBody, 'preferredData'>): Source[] {
    const preferred = preferredData.flatMap((id) => this.sets.filter((set) => set.id === id));
    return [...preferred, ...this.sets.filter((set) => !preferred.includes(set))];
  }

  take(file: GivenFile, source: Source, change: PriceChange): void {
    this.sets = change.isNew ? [...this.sets, source] : this.sets.map((set) => (set.id === source.id ? source : set));
    this.changes.push(change);
    this.fileOf.set(source.id, file);
  }
}

function questionAbout(all: readonly Continuation[], seen: Recognition): string {
  if (all.some(({ fit }) => fit !== 'differs'))
    return 'It could continue several data sets, and shares too few dates with them to tell.';
  if (all.length)
    return 'It has the columns of earlier data, but not its values: they disagree on the same dates, or jump.';
  if (seen.kind === 'series') return 'None of its columns continues the market data of this workspace.';
  return ELSEWHERE[seen.kind] ?? `It was not recognised as prices or holdings. ${seen.reason ?? ''}`.trim();
}

/** An old download would put back prices that have since been corrected. */
function acceptsOlderFile(
  dialogue: Dialogue,
  file: GivenFile,
  { lastDate, changes }: Continuation,
  change: PriceChange,
): boolean {
  if (!lastDate || !change.before || lastDate >= change.before || changes.rows) return true;
  const older = `ends on ${lastDate}, and “${change.dataSet}” already runs to ${change.before}`;
  if (!changes.restated) {
    dialogue.warn(`${file.name} ${older}. Check that it is this month’s file.`, {
      code: 'older-file',
      severity: 'high',
    });
    return true;
  }
  const text = `It ${older}. It would change ${changes.restated} of the earlier values.`;
  return dialogue.askOrSkip(file, text, [{ value: 'older', label: 'Take its values as corrections' }]) !== null;
}

/** Appends the file where it belongs. False if it is to be read as holdings after all. */
export async function takePrices(
  reader: RollReader,
  { market, dialogue, books }: { market: NewMarket; dialogue: Dialogue; books: readonly BookBody[] },
  file: GivenFile,
  seen: Recognition,
): Promise<boolean> {
  const take = ([source, change, warnings]: [Source, PriceChange, string[]]): void => {
    market.take(file, source, change);
    for (const text of warnings) dialogue.warn(text, { code: 'appended-prices' });
  };
  const all = ELSEWHERE[seen.kind] ? [] : await continuations(reader, file, seen, market.sets);
  const certainFor = (body: BookBody): Continuation[] =>
    certain(market.setsFor(body).flatMap((set) => all.filter(({ source }) => source.id === set.id)));
  let chosen = [...new Set(books.flatMap(certainFor))];
  if (!chosen.length) {
    const following = all.filter(({ fit }) => fit !== 'differs');
    const couldBeHoldings =
      !ELSEWHERE[seen.kind] && !all.length && books.some(({ book }) => book?.kind === 'portfolio');
    const answer = dialogue.askOrSkip(file, questionAbout(all, seen), [
      ...(following.length ? following : all).map(({ source }) => ({
        value: `data:${source.name}`,
        label: `Append it to “${source.name}”`,
      })),
      ...(seen.kind === 'series' ? [{ value: 'new', label: 'Add it as new market data' }] : []),
      ...(couldBeHoldings ? [{ value: 'holdings', label: 'Read it as holdings' }] : []),
    ]);
    if (answer === 'holdings') return false;
    if (answer === 'new') take(added(file, await reader.run('readNewData', { file }), market.sets));
    chosen = all.filter(({ source }) => `data:${source.name}` === answer).slice(0, 1);
  }
  for (const one of chosen) {
    const result = appended(file, one);
    if (acceptsOlderFile(dialogue, file, one, result[1])) take(result);
  }
  return true;
}
