import { basename } from 'node:path';
import { InputError, suggest } from '../core/errors.ts';
import { hasMoved, presentChange } from '../core/present/month-end/change.ts';
import { presentHistory, presentMonth } from '../core/present/month-end/history.ts';
import { presentPreview } from '../core/present/month-end/preview.ts';
import { describeUndo } from '../core/present/month-end/undo.ts';
import type { Question, RollPreview } from '../core/analyses/month-end/preview.ts';
import type { RollRecord } from '../core/analyses/month-end/record.ts';
import type { ApiOutput } from '../core/service/api/index.ts';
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

/** `--answer NAME=CHOICE`, by name. A file may be named by its path or its own name, and a book or a waiting file by its own. */
function answersOf(paths: string[], others: string[], given: string[]): Record<string, string[]> {
  const names = new Map([...others, ...paths.map((path) => basename(path))].map((name) => [name, name]));
  for (const path of paths) names.set(path, path);
  const pairs = given.map((text): [string, string] => {
    const name = [...names.keys()].find((one) => text.startsWith(`${one}=`));
    if (name !== undefined) return [name, text.slice(name.length + 1)];
    const advice = `Write FILE=CHOICE, with one of the files given.${suggest(text.split('=')[0], paths)}`;
    throw new InputError('invalid', advice, `--answer "${text}"`);
  });
  return Object.fromEntries(
    [...Map.groupBy(pairs, ([name]) => name)].map(([name, own]) => [name, own.map(([, choice]) => choice)]),
  );
}

function inputsOf(given: string[]): Record<string, number> {
  const pairs = given.map((text): [string, number] => {
    const [key, written = ''] = text.split('=');
    const value = written.endsWith('%') ? Number(written.slice(0, -1)) / 100 : Number(written);
    if (written && Number.isFinite(value)) return [key, value];
    throw new InputError(
      'invalid',
      'Write KEY=NUMBER, such as solvency.symmetricAdjustment=2.5%.',
      `--input "${text}"`,
    );
  });
  return Object.fromEntries(pairs);
}

interface RollFlags extends Flags {
  answer?: string[];
  input?: string[];
  dryRun?: boolean;
  undo?: boolean;
  force?: boolean;
  close?: boolean;
}

async function undo(session: Session, bookId: number | undefined, { json, dryRun, force }: RollFlags): Promise<void> {
  const undone = dryRun
    ? await session.call('roll.undoPreview', { bookId })
    : await session.call('roll.undo', { bookId, force }).catch((error: unknown) => {
        const isAboutEdits = error instanceof InputError && error.code === 'edited-since';
        throw isAboutEdits ? new InputError(error.code, `${error.message} To do so, add --force.`) : error;
      });
  if (json) return printJson(undone);
  if (!undone) return say('There is no update to undo.');
  say(`${dryRun ? 'This would undo' : 'Undid'} “${undone.name}”. ${undone.refusal ?? describeUndo(undone)}`);
}

async function close(session: Session, bookId: number | undefined): Promise<void> {
  const books = (await session.call('books.list', {})).filter(({ id, kind }) => kind && (bookId ?? id) === id);
  for (const { id, name } of books) {
    const { isRestatement } = await session.call('roll.close', { bookId: id });
    const { asOf } = await session.call('roll.status', { bookId: id });
    say(`${name} is closed${asOf ? ` on ${asOf}` : ''}${isRestatement ? ', as restated' : ''}.`);
  }
}

async function printUpdate(
  session: Session,
  { asOf, books, updateId, warnings, caveats }: ApiOutput<'roll.start'>['value'] & object,
  json?: boolean,
): Promise<void> {
  const recordOf = async (id: number | null): Promise<RollRecord | null> =>
    id === null ? null : (await session.call('roll.get', { id })).body;
  const records = await Promise.all(books.map(({ rollId }) => recordOf(rollId)));
  if (json) {
    const all = books.map(({ name, asOf, waiting }, b) => ({
      name,
      asOf,
      waiting,
      changes: records[b]?.changes.filter(hasMoved) ?? [],
    }));
    return printJson({ asOf, changes: all.at(0)?.changes ?? [], warnings, caveats, books: all });
  }
  if (!books.length) say(updateId === null ? 'Nothing was changed.' : 'The prices were added. No book uses them.');
  books.forEach(({ name, asOf, waiting }, b) => {
    const record = records[b];
    if (record) console.log(`${b ? '\n' : ''}${writePresentation(name, presentChange(record))}`);
    else if (updateId === null) say(`${name} is already up to date${asOf ? `, on ${asOf}` : ''}. Nothing was changed.`);
    else say(`${name} stays as it is${asOf ? `, on ${asOf}` : ''}.`);
    for (const file of waiting) say(`${file} is kept until its prices come.`);
  });
}

export async function roll(session: Session, flags: RollFlags, paths: string[]): Promise<void> {
  const bookId = flags.book === undefined ? undefined : session.book(flags.book).id;
  if (flags.undo || flags.close) {
    if (paths.length || (flags.undo && flags.close))
      throw new InputError('invalid', 'Give files, --undo or --close, and only one of these.');
    return flags.undo ? undo(session, bookId, flags) : close(session, bookId);
  }
  const books = session.services.workspace.books.list();
  const others = books.flatMap(({ name, body }) => [name, ...(body.dated?.waiting ?? []).map((file) => file.name)]);
  const answers = answersOf(paths, others, flags.answer ?? []);
  const answersTo = (path: string): string[] =>
    [path, basename(path)].flatMap((name) => (Object.hasOwn(answers, name) ? answers[name] : []));
  const files = (await session.hold(paths)).map((fileId, k) => ({ fileId, answers: answersTo(paths[k]) }));
  const order = { bookId, files, answers, inputs: inputsOf(flags.input ?? []) };
  const preview = (): Promise<RollPreview> => session.call('roll.preview', order);
  if (flags.dryRun) {
    const found = await preview();
    if (flags.json) printJson(found);
    else
      console.log(
        writePresentation(found.books.length === 1 ? found.books[0].name : 'Month-end update', presentPreview(found)),
      );
    const open = found.questions.filter(({ answer }) => answer === null);
    return printWarnings([
      ...found.warnings,
      ...open.map((question) => `${question.file}: ${unanswered(question).message}`),
      ...found.inputs
        .filter(({ given }) => given === null)
        .map(({ key, analysis }) => `${analysis} needs this month’s --input ${key}=NUMBER.`),
    ]);
  }
  const updated = await session.finish(session.call('roll.start', order)).catch(async (error: unknown) => {
    if (!(error instanceof InputError) || error.code !== 'question') throw error;
    throw unanswered((await preview()).questions.find(({ answer }) => answer === null) as Question);
  });
  await printUpdate(session, updated, flags.json);
  printWarnings(updated.warnings);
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
