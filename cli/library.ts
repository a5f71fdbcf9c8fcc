import { extname } from 'node:path';
import { InputError } from '../core/errors.ts';
import { scenarioOptionsSchema } from '../core/files/scenarios/read-scenarios.ts';
import type { LibraryScenario } from '../core/scenarios/library.ts';
import { accountLines } from '../core/present/account.ts';
import { plural } from '../core/present/format.ts';
import { gridTable } from '../core/present/scenarios/grid.ts';
import { libraryTable, valuationWarnings } from '../core/present/scenarios/library.ts';
import { presentSideBySide } from '../core/present/scenarios/side-by-side.ts';
import { parse } from '../core/schema.ts';
import type { ApiOutput } from '../core/service/api/index.ts';
import { pick, type Session } from './session.ts';
import { readSetting } from './settings.ts';
import { printNotes, printTable, printWarnings, say, writePresentation } from './terminal.ts';
import { entryRows, foldPaths, stepOf } from '../core/present/scenarios/paths.ts';
import { describeIdle, describeSkipped, landingTable, sinceApprovalTable } from '../core/present/scenarios/recipe.ts';

export interface LibraryFlags {
  book?: string;
  json?: boolean;
  by?: string;
  to?: string;
  map?: string[];
  rules?: boolean;
  periods?: boolean;
  set?: string[];
  out?: string;
}

/** The named scenarios of a book; all of them if none is named. A path's name stands for all of its periods. */
async function chosen(session: Session, flags: LibraryFlags, names: string[]): Promise<ApiOutput<'scenarios.list'>> {
  const all = await session.call('scenarios.list', { bookId: session.book(flags.book).id });
  const named = (name: string): typeof all => {
    const steps = all.filter(({ body }) => stepOf(body)?.path === name);
    return steps.length && !all.some((one) => one.name === name) ? steps : [pick(all, name, 'scenario')];
  };
  return names.length ? names.flatMap(named) : all;
}

export async function list(session: Session, flags: LibraryFlags): Promise<void> {
  const { frame, scenarios } = await session.call('scenarios.losses', { bookId: session.book(flags.book).id });
  const rows = scenarios.map(({ body, ...valued }) => ({ scenario: body, ...valued }));
  const entries = entryRows(foldPaths(rows));
  if (flags.json)
    console.log(
      JSON.stringify({
        scenarios: scenarios.map(
          ({ id, revision, body: { atApproval: _, ...body }, loss, unmatched, coverage, unshocked }) => ({
            id,
            revision,
            ...body,
            loss,
            unmatched,
            coverage,
            unshocked,
          }),
        ),
      }),
    );
  else printTable(libraryTable(flags.periods ? rows : entries, frame));
  printWarnings(valuationWarnings(entries.map((row) => ({ ...row, name: row.scenario.name }))));
}

function readMapping(entries: string[]): Record<string, { variable: string; invert: boolean }> {
  return Object.fromEntries(
    entries.map((entry) => {
      const [, factor, inverse, variable] = /^(.+?)=(1\/)?(.+)$/.exec(entry) ?? [];
      if (!variable)
        throw new InputError(
          'invalid',
          `Write "${entry}" as FACTOR=VARIABLE, or FACTOR=1/VARIABLE to invert it.`,
          '--map',
        );
      return [factor, { variable, invert: !!inverse }];
    }),
  );
}

export async function importFiles(session: Session, flags: LibraryFlags, paths: string[]): Promise<void> {
  const order = {
    bookId: session.book(flags.book).id,
    fileIds: await session.hold(paths),
    mapping: flags.map && readMapping(flags.map),
    rules: flags.rules,
    options: parse(scenarioOptionsSchema, Object.fromEntries((flags.set ?? []).map(readSetting))),
  };
  const { added, warnings, accounts, landing } = await session.call('scenarioFiles.import', order);
  say(`Imported ${plural(added.length, 'scenario')}.`);
  if (landing.reached.some(({ target }) => !Array.isArray(target))) {
    printTable(landingTable(landing));
    printNotes(describeIdle(landing, Infinity));
  }
  printWarnings(warnings);
  printNotes(accounts.flatMap(accountLines));
}

export async function exportFile(session: Session, flags: LibraryFlags, names: string[]): Promise<void> {
  const out = flags.out as string;
  const format = (['csv', 'xlsx', 'json'] as const).find((known) => `.${known}` === extname(out).toLowerCase());
  if (!format) throw new InputError('invalid', 'End the name in .csv, .xlsx or .json.', '--out');
  const ids = (await chosen(session, flags, names)).map(({ id }) => id);
  if (!ids.length) throw new InputError('not-found', 'This book’s library is empty, so there is nothing to export.');
  await session.save(await session.call('scenarioFiles.export', { ids, name: 'scenarios', format }), out);
  say(`Wrote ${plural(ids.length, 'scenario')} to ${out}.`);
}

async function setStatus(
  session: Session,
  flags: LibraryFlags,
  names: string[],
  status: LibraryScenario['status'],
): Promise<void> {
  const scenarios = (await chosen(session, flags, names)).map(({ id, revision }) => ({ id, revision }));
  await session.call('scenarios.setStatus', { scenarios, status, by: flags.by });
  say(`${plural(scenarios.length, 'scenario')} ${status}.`);
  if (status !== 'approved') return;
  const ids = scenarios.map(({ id }) => id);
  printWarnings(
    valuationWarnings((await session.call('scenarios.losses', { bookId: session.book(flags.book).id, ids })).scenarios),
  );
}

export const approve = (session: Session, flags: LibraryFlags, names: string[]): Promise<void> =>
  setStatus(session, flags, names, 'approved');
export const retire = (session: Session, flags: LibraryFlags, names: string[]): Promise<void> =>
  setStatus(session, flags, names, 'retired');

export async function copy(session: Session, flags: LibraryFlags, names: string[]): Promise<void> {
  const target = session.book(flags.to);
  const { unmatched, copies } = await session.call('scenarios.copy', {
    ids: (await chosen(session, flags, names)).map(({ id }) => id),
    bookId: target.id,
  });
  say(`Copied ${plural(copies.length, 'scenario')} to ${target.name}.`);
  printWarnings(unmatched.map((factor) => `${target.name} does not follow "${factor}".`));
}

export async function starter(session: Session, flags: LibraryFlags): Promise<void> {
  const bookId = session.book(flags.book).id;
  const { scenarios, skipped } = await session.call('scenarios.starter', { bookId });
  if (scenarios.length)
    await session.call('scenarios.add', { bookId, scenarios: scenarios.map(({ content }) => content) });
  say(`Added ${plural(scenarios.length, 'scenario')}.`);
  printNotes(describeSkipped(skipped));
}

/** Named scenarios side by side; otherwise every scenario on every book. */
export async function compare(session: Session, flags: LibraryFlags, names: string[]): Promise<void> {
  if (names.length) {
    const scenarios = await chosen(session, flags, names);
    const { frame, value } = await session.call('scenarios.value', {
      bookId: session.book(flags.book).id,
      recipes: scenarios.map(({ body: { shocks, rules, replay, rest, horizon } }) => ({
        shocks,
        rules,
        replay,
        rest,
        horizon,
      })),
    });
    const valued = value.map((valuation, i) => ({ ...valuation, name: scenarios[i].name, problem: null }));
    console.log(writePresentation('Scenarios', presentSideBySide(valued, frame)));
    scenarios.forEach(({ name, body: { atApproval } }, i) => {
      if (atApproval) printTable(sinceApprovalTable(atApproval, valued[i], frame, `“${name}” at approval and now`));
    });
    return printWarnings(valuationWarnings(valued));
  }
  const grid = await session.call('scenarios.grid', {
    libraryOf: flags.book === undefined ? undefined : session.book(flags.book).id,
  });
  printTable(gridTable(grid));
  printWarnings(grid.books.flatMap(({ name, problem }) => (problem ? [`${name} cannot be valued. ${problem}`] : [])));
}
