import { basename, resolve } from 'node:path';
import { distinctWarnings } from '../core/analyses/run-study.ts';
import { InputError } from '../core/errors.ts';
import { readUserFile } from '../core/files/disk.ts';
import { MAX_KEY_BYTES } from '../core/files/pack/signature.ts';
import { presentComparison } from '../core/present/compare.ts';
import { describeDates, plural, timestamp } from '../core/present/format.ts';
import { present } from '../core/present/index.ts';
import { backUp, recordBackup, restoreFile } from '../core/service/backups.ts';
import { pick, type Session } from './session.ts';
import { printTable, printWarnings, say, writePresentation } from './terminal.ts';

export interface PackFlags {
  out: string;
  title?: string;
  commentary?: string;
  by?: string;
  sign?: string;
  book?: string[];
  scenario?: string[];
  run?: string[];
}

const labelled = (...labels: string[]): { label: string }[] => labels.map((label) => ({ label }));

export async function pack(session: Session, flags: PackFlags): Promise<void> {
  const all = await session.call('packs.choices', {});
  const books = flags.book?.map((name) => pick(all, name, 'book')) ?? all;
  const scenarios = books.flatMap((book) => book.scenarios);
  const runs = books.flatMap((book) => book.runs.map((run) => ({ ...run, name: String(run.id) })));
  const idsOf = (
    items: { id: number; name: string; usual: boolean }[],
    names: string[] | undefined,
    what: string,
  ): number[] =>
    (names?.map((name) => pick(items, name, what)) ?? items.filter(({ usual }) => usual)).map(({ id }) => id);
  const order = { scenarioIds: idsOf(scenarios, flags.scenario, 'scenario'), runIds: idsOf(runs, flags.run, 'run') };
  const title = flags.title ?? basename(flags.out, '.zip');
  const key = flags.sign === undefined ? undefined : await readUserFile(flags.sign, flags.sign, MAX_KEY_BYTES);
  if (key && resolve(key.name) === resolve(flags.out))
    throw new InputError('file', 'That is the name of the key. Choose another.', flags.out);
  const sign = key && { fileId: session.services.files.hold(key).fileId };
  const { file, fingerprint, signedBy, warnings } = await session.finish(
    session.call('packs.create', { ...order, title, commentary: flags.commentary, preparedBy: flags.by, sign }),
  );
  await session.save(file, flags.out);
  say(`Wrote ${flags.out}: ${plural(order.scenarioIds.length, 'scenario')} and ${plural(order.runIds.length, 'run')}.`);
  say(`Fingerprint: ${fingerprint}`);
  if (signedBy) say(`Signed by the key ${signedBy}`);
  printWarnings(warnings);
}

/** No id lists the runs, one shows that run, and several compare them. */
export async function runs(session: Session, _flags: unknown, given: string[]): Promise<void> {
  const ids = given.map((text) => {
    if (/^\d+$/.test(text)) return Number(text);
    throw new InputError('invalid', 'Give a run’s number.', `run "${text}"`);
  });
  if (ids.length > 1)
    return console.log(writePresentation('Comparison', presentComparison(await session.call('runs.compare', { ids }))));
  if (ids.length) {
    const { outcome } = await session.call('runs.get', { id: ids[0] });
    console.log(writePresentation(`Run ${ids[0]}`, present(outcome)));
    return printWarnings(outcome.warnings);
  }
  const rows = (await session.call('runs.list', {})).map(({ id, bookName, kind, outOfDate, headline }) => [
    String(id),
    bookName,
    kind,
    outOfDate ? 'Out of date' : 'Current',
    headline,
  ]);
  printTable({ title: 'Runs', columns: labelled('Run', 'Book', 'Analysis', 'State', 'Finding'), rows });
}

export async function refresh(session: Session, { book }: { book?: string }): Promise<void> {
  const { pairs, skipped } = await session.finish(
    session.call('runs.refresh', { bookId: book === undefined ? undefined : session.book(book).id }),
  );
  for (const { before, after } of pairs)
    say(
      `Run ${before} → ${after}: ${presentComparison(await session.call('runs.compare', { ids: [before, after] })).headline}`,
    );
  say(`Ran ${plural(pairs.length, 'analysis', 'analyses')} again.`);
  printWarnings(skipped);
}

export async function stress(session: Session, { book }: { book?: string }): Promise<void> {
  const { runIds, skipped } = await session.finish(session.call('runs.battery', { bookId: session.book(book).id }));
  const runs = await Promise.all(runIds.map((id) => session.call('runs.get', { id })));
  if (runs.length) say(describeDates(runs[0].outcome.frame));
  for (const { id, headline } of runs) say(`Run ${id}: ${headline}`);
  printWarnings([...distinctWarnings(runs.map(({ id, outcome }) => [`run ${id}`, outcome])), ...skipped]);
}

export async function exportStudy(session: Session, { book, out }: { book?: string; out: string }): Promise<void> {
  const file = await session.finish(session.call('studies.export', { bookId: session.book(book).id }));
  await session.save(file, out);
  say(`Wrote ${out}. Unzip it, and run its study.json.`);
  printWarnings(file.warnings);
}

export async function audit(session: Session): Promise<void> {
  const rows = (await session.call('audit.list', {}))
    .reverse()
    .map(({ sequence, at, actor, action, subject, name }) => [sequence, timestamp(at), actor, action, subject, name]);
  printTable({ title: 'Audit log', columns: labelled('Entry', 'When', 'User', 'Action', 'Of', 'Name'), rows });
}

export async function backup(session: Session, { out }: { out: string }): Promise<void> {
  await backUp(session.services.workspace, resolve(out));
  recordBackup(session.services.workspace, resolve(out));
  say(`Wrote ${out}.`);
}

export async function restore(path: string, { from }: { from: string }): Promise<void> {
  const kept = await restoreFile(resolve(path), resolve(from), say);
  say(`Restored ${path}.${kept ? ` Its earlier content is in ${kept}.` : ''}`);
}
