import { extname } from 'node:path';
import { InputError } from '../core/errors.ts';
import { scenarioOptionsSchema } from '../core/files/scenarios/read-scenarios.ts';
import { type LibraryScenario, resolvableOf, type ScenarioContent } from '../core/scenarios/library.ts';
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
import { horizonOfPeriod, periodLabel } from '../core/scenarios/path.ts';
import { describeIdle, describeSkipped, landingTable, sinceApprovalTable } from '../core/present/scenarios/recipe.ts';

export interface LibraryFlags {
  book?: string;
  house?: boolean;
  resolved?: boolean;
  note?: string;
  json?: boolean;
  by?: string;
  to?: string;
  map?: string[];
  rules?: boolean;
  periods?: boolean;
  set?: string[];
  out?: string;
}

type Stored = ApiOutput<'scenarios.list'>[number];

/** A book's id, or null for the house. */
const ownerOf = (session: Session, flags: LibraryFlags): number | null =>
  flags.house ? null : session.book(flags.book).id;

/** The book on which losses are shown. The house has none of its own, so by default it uses the first. */
function valuedOn(session: Session, { house, book }: LibraryFlags): number {
  const first = session.services.workspace.books.list().find(({ body }) => body.book);
  return house && book === undefined && first ? first.id : session.book(book).id;
}

const periodName = (body: LibraryScenario, period: number): string => `${body.name}, ${periodLabel(body, period)}`;

/**
 * The named scenarios of a library; all of them if none is named. A book's own scenario comes before the house's of the
 * same name, and the name of a period stands for its path.
 */
async function chosen(session: Session, flags: LibraryFlags, names: string[]): Promise<Stored[]> {
  const all = await session.call('scenarios.list', { bookId: ownerOf(session, flags) });
  const named = (name: string): Stored => {
    const own = all.filter((one) => one.parentId !== null && one.name === name);
    const path = all.find(({ body }) => body.path?.some((_, t) => periodName(body, t + 1) === name));
    if (path && !all.some((one) => one.name === name)) {
      printWarnings([
        `“${name}” is a period of “${path.name}”, which is one scenario, so this applies to the whole path.`,
      ]);
      return path;
    }
    return pick(own.length ? own : all, name, 'scenario');
  };
  return names.length ? [...new Set(names.map(named))] : all;
}

type Listed = ApiOutput<'scenarios.losses'>['scenarios'][number];

/** A path as a scenario for each of its periods, which is how it has always been listed. */
function byPeriod(listed: Listed): (Listed & { of?: { pathName: string; period: number } })[] {
  const { path, frequency: _, ...whole } = listed.body;
  if (!path) return [listed];
  return path.map((stated, t) => {
    const { label: _label, filled: _filled, ...recipe } = stated ?? { shocks: {} };
    const body = {
      ...whole,
      ...recipe,
      name: periodName(listed.body, t + 1),
      horizon: horizonOfPeriod(listed.body, t + 1),
    };
    return {
      ...listed,
      ...listed.periods?.[t],
      body,
      worstPeriod: undefined,
      of: { pathName: whole.name, period: t + 1 },
    };
  });
}

export async function list(session: Session, flags: LibraryFlags): Promise<void> {
  const ids = (await chosen(session, flags, [])).map(({ id }) => id);
  const { frame, scenarios } = await session.call('scenarios.losses', { bookId: valuedOn(session, flags), ids });
  const periods = scenarios.flatMap(byPeriod);
  if (flags.json) {
    const entries = periods.map(
      ({ id, revision, parentId, of, body: { atApproval: _, ...body }, loss, unmatched, coverage, unshocked }) => ({
        id,
        revision,
        ...body,
        ...of,
        ...(parentId === null && { house: true }),
        loss,
        unmatched,
        coverage,
        unshocked,
      }),
    );
    console.log(JSON.stringify({ scenarios: entries }));
  } else {
    const title = flags.house
      ? `The house’s scenarios, on ${session.book(String(valuedOn(session, flags))).name}`
      : undefined;
    printTable(
      libraryTable(
        (flags.periods ? periods : scenarios).map((one) => ({ ...one, scenario: one.body })),
        frame,
        title,
      ),
    );
  }
  printWarnings(valuationWarnings(scenarios));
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
    bookId: valuedOn(session, flags),
    house: flags.house,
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
  if (!ids.length) throw new InputError('not-found', 'This library is empty, so there is nothing to export.');
  const order = { ids, name: 'scenarios', format };
  const file = flags.resolved
    ? await session.call('scenarioFiles.exportResolved', { ...order, bookId: session.book(flags.book).id })
    : await session.call('scenarioFiles.export', order);
  await session.save(file, out);
  say(`Wrote ${plural(ids.length, 'scenario')} to ${out}.`);
}

async function setStatus(
  session: Session,
  flags: LibraryFlags,
  names: string[],
  status: LibraryScenario['status'],
): Promise<void> {
  const scenarios = (await chosen(session, flags, names)).map(({ id, revision }) => ({ id, revision }));
  await session.call('scenarios.setStatus', { scenarios, status, by: flags.by, note: flags.note });
  say(`${plural(scenarios.length, 'scenario')} ${status}.`);
  if (status !== 'approved') return;
  const ids = scenarios.map(({ id }) => id);
  const valued = (await session.call('scenarios.losses', { bookId: valuedOn(session, flags), ids })).scenarios;
  printWarnings([
    ...valued.flatMap(({ name, body }) =>
      body.approval?.byAuthor ? [`“${name}” was approved by its own author, and is marked so.`] : [],
    ),
    ...valuationWarnings(valued),
  ]);
}

/** Submits scenarios for review, comments on them, or rejects them. */
export const review =
  (action: 'submitted' | 'commented' | 'rejected') =>
  async (session: Session, flags: LibraryFlags, names: string[]): Promise<void> => {
    const scenarios = (await chosen(session, flags, names)).map(({ id, revision }) => ({ id, revision }));
    await session.call('scenarios.review', { scenarios, action, by: flags.by as string, note: flags.note });
    say(`${plural(scenarios.length, 'scenario')} ${action === 'commented' ? 'commented on' : action}.`);
  };

export async function sheet(session: Session, flags: LibraryFlags, names: string[]): Promise<void> {
  if (names.length !== 1) throw new InputError('invalid', 'Name one scenario.');
  const [{ id }] = await chosen(session, flags, names);
  const { file, warnings } = await session.call('scenarios.sheet', { id, bookId: valuedOn(session, flags) });
  await session.save(file, flags.out as string);
  say(`Wrote ${flags.out}.`);
  printWarnings(warnings);
}

export async function merge(session: Session): Promise<void> {
  const groups = (await session.call('house.copies', {})).map(({ ids }) => ids);
  if (!groups.length) return say('No scenario has an identical copy.');
  await session.call('house.adopt', { groups });
  say(
    `Merged ${plural(groups.flat().length, 'copy', 'copies')} into ${plural(groups.length, 'house scenario')}. The copies are in the bin.`,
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

async function starterOffer(
  session: Session,
  flags: LibraryFlags,
): Promise<{ scenarios: ScenarioContent[]; skipped: string[] }> {
  if (flags.house) return session.call('house.starter', {});
  const { scenarios, skipped } = await session.call('scenarios.starter', { bookId: session.book(flags.book).id });
  return { scenarios: scenarios.map(({ content }) => content), skipped };
}

export async function starter(session: Session, flags: LibraryFlags): Promise<void> {
  const { scenarios, skipped } = await starterOffer(session, flags);
  if (scenarios.length) await session.call('scenarios.add', { bookId: ownerOf(session, flags), scenarios });
  say(`Added ${plural(scenarios.length, 'scenario')}.`);
  printNotes(describeSkipped(skipped));
}

/** A period of a path, such as "Adverse, 2025 Q2", as a scenario of its own. */
function statedPeriodNamed(library: readonly Stored[], name: string): LibraryScenario | undefined {
  if (library.some((one) => one.name === name)) return undefined;
  for (const { body } of library) {
    const t = body.path?.findIndex((period, k) => period && periodName(body, k + 1) === name) ?? -1;
    if (t < 0) continue;
    const { path, frequency: _, atApproval: _atApproval, ...whole } = body;
    return { ...whole, ...path?.[t], name, horizon: horizonOfPeriod(body, t + 1) };
  }
  return undefined;
}

/** Named scenarios side by side; otherwise every scenario on every book. */
export async function compare(session: Session, flags: LibraryFlags, names: string[]): Promise<void> {
  if (names.length) {
    const all = await chosen(session, flags, []);
    const scenarios: LibraryScenario[] = [];
    for (const name of names)
      scenarios.push(statedPeriodNamed(all, name) ?? (await chosen(session, flags, [name]))[0].body);
    const { frame, value } = await session.call('scenarios.value', {
      bookId: valuedOn(session, flags),
      recipes: scenarios.map(resolvableOf),
    });
    const valued = value.map((valuation, i) => ({ ...valuation, name: scenarios[i].name, problem: null }));
    console.log(writePresentation('Scenarios', presentSideBySide(valued, frame)));
    scenarios.forEach(({ name, atApproval }, i) => {
      if (atApproval) printTable(sinceApprovalTable(atApproval, valued[i], frame, `“${name}” at approval and now`));
    });
    return printWarnings(valuationWarnings(valued));
  }
  const grid = await session.call('scenarios.grid', {
    libraryOf: flags.house || flags.book !== undefined ? ownerOf(session, flags) : undefined,
  });
  printTable(gridTable(grid));
  printWarnings(grid.books.flatMap(({ name, problem }) => (problem ? [`${name} cannot be valued. ${problem}`] : [])));
}
