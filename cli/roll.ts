import { basename } from 'node:path';
import { InputError, suggest } from '../core/errors.ts';
import { hasMoved, presentChange } from '../core/present/month-end/change.ts';
import { presentHistory, presentMonth } from '../core/present/month-end/history.ts';
import { presentPreview } from '../core/present/month-end/preview.ts';
import type { Question } from '../core/analyses/month-end/preview.ts';
import type { Session } from './session.ts';
import { printTable, printWarnings, say, writePresentation } from './terminal.ts';

interface Flags {
  book?: string;
  json?: boolean;
}

const printJson = (value: unknown): void => console.log(JSON.stringify(value, null, 2));

function unanswered({ file, text, choices }: Question): InputError {
  const ways = choices.map(
    ({ value, label }) => `--answer "${file}=${value}" (${label.toLowerCase().charAt(0)}${label.slice(1)})`,
  );
  return new InputError('question', `${text} Nothing was changed. Run it again with ${ways.join(', or ')}.`, file);
}

/** The choices that `--answer FILE=CHOICE` gives for each file, which may be named by its path or its own name. */
function answersFor(paths: string[], given: string[]): string[][] {
  const prefixes = paths.map((path) => [`${path}=`, `${basename(path)}=`]);
  for (const text of given) {
    if (!prefixes.flat().some((prefix) => text.startsWith(prefix)))
      throw new InputError(
        'invalid',
        `Write FILE=CHOICE, with one of the files given.${suggest(text.split('=')[0], paths)}`,
        `--answer "${text}"`,
      );
  }
  return prefixes.map((own) =>
    given.flatMap((text) => own.filter((prefix) => text.startsWith(prefix)).map((prefix) => text.slice(prefix.length))),
  );
}

export async function roll(
  session: Session,
  flags: Flags & { answer?: string[]; dryRun?: boolean },
  paths: string[],
): Promise<void> {
  const { id: bookId, name } = session.book(flags.book);
  const answers = answersFor(paths, flags.answer ?? []);
  const order = { bookId, files: (await session.hold(paths)).map((fileId, k) => ({ fileId, answers: answers[k] })) };
  const preview = (): ReturnType<typeof session.call<'roll.preview'>> => session.call('roll.preview', order);
  if (flags.dryRun) {
    const found = await preview();
    if (flags.json) printJson(found);
    else console.log(writePresentation(name, presentPreview(found)));
    const open = found.questions.filter(({ answer }) => answer === null);
    return printWarnings([
      ...found.warnings,
      ...open.map((question) => `${question.file}: ${unanswered(question).message}`),
    ]);
  }
  const { rollId, asOf, warnings } = await session
    .finish(session.call('roll.start', order))
    .catch(async (error: unknown) => {
      if (!(error instanceof InputError) || error.code !== 'question') throw error;
      throw unanswered((await preview()).questions.find(({ answer }) => answer === null) as Question);
    });
  const record = rollId === null ? null : (await session.call('roll.get', { id: rollId })).body;
  if (flags.json) printJson({ asOf, changes: record?.changes.filter(hasMoved) ?? [], warnings });
  else if (record) console.log(writePresentation(name, presentChange(record)));
  else say(`${name} is already up to date${asOf ? `, on ${asOf}` : ''}. Nothing was changed.`);
  printWarnings(warnings);
}

/** Every month, or with `--date` one as it stood. */
export async function history(session: Session, { book, json, date }: Flags & { date?: string }): Promise<void> {
  const { id: bookId, name } = session.book(book);
  if (date !== undefined) {
    const month = await session.call('roll.month', { bookId, asOf: date });
    if (json) return printJson(month);
    console.log(`${writePresentation(name, presentMonth(month))}\n`);
    const rows = month.runs.map(({ id, headline }) => [String(id), headline]);
    printTable({ title: 'Runs', columns: [{ label: 'Run' }, { label: 'Finding' }], rows });
    if (month.rollId === null) return;
    const { body } = await session.call('roll.get', { id: month.rollId });
    return console.log(`\n${writePresentation(name, presentChange(body))}`);
  }
  const months = await session.call('roll.history', { bookId });
  if (json) printJson(months);
  else if (months.length) console.log(writePresentation(name, presentHistory(months)));
  else say(`${name} has no history yet. It starts with the first “breakwater roll”.`);
}
