// What a pack says, before it is set as PDF or XLSX. It depends only on the manifest and the results.
import { describeSettings } from '../../analyses/describe.ts';
import type { Frame } from '../../analyses/execute.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { listNames } from '../../errors.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { capitalise, describeDates, timestamp } from '../../present/format.ts';
import { present } from '../../present/index.ts';
import type { Presentation } from '../../present/presentation.ts';
import { libraryTable } from '../../present/scenarios/library.ts';
import type { XyChart } from '../../present/chart.ts';
import { pathChart, periodsTable } from '../../present/scenarios/paths.ts';
import { sinceApprovalTable } from '../../present/scenarios/recipe.ts';
import { shocksTable, type Valued } from '../../present/scenarios/valued.ts';
import { partsTable } from '../../present/shared.ts';
import { type Table, tableFormats, tableValues } from '../../present/table.ts';
import type { Sheet, Values } from '../write-table.ts';
import { type Manifest, type Outcomes, type PackedStudy, runKey, SCENARIOS } from './manifest.ts';
import { changesTable, inOrder } from '../../present/month-end/change.ts';
import type { ValuedScenario } from '../../methods/scenarios/valuation.ts';

export interface RunSection {
  id: number;
  /** The analysis's name. */
  method: string;
  byline: string;
  settings: [label: string, text: string][];
  shown: Presentation;
}

interface PackedScenario {
  scenario: LibraryScenario;
  revision: number;
  valued: Valued & Pick<ValuedScenario, 'periods' | 'worstPeriod'>;
}

export interface LibrarySection {
  frame: Frame;
  shown: Presentation;
  table: Table;
  scenarios: PackedScenario[];
  /** A path counts once, at its worst period. */
  entries: PackedScenario[];
  path: XyChart | null;
}

export interface BookSection {
  name: string;
  /** The book's own notes and assumptions, a paragraph each. */
  notes: string[];
  /** Every figure of its last roll. */
  changes?: Table;
  library?: LibrarySection;
  runs: RunSection[];
}

export interface Contents {
  books: BookSection[];
  summary: Table;
  data: Table;
  warnings: Table;
  approvals: Table;
}

const table = (title: string, labels: string[], rows: Table['rows']): Table => ({
  title,
  columns: labels.map((label) => ({ label })),
  rows,
});
const distinct = <T>(rows: T[]): T[] => [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];

function librarySection(study: PackedStudy, outcomes: Outcomes): LibrarySection {
  const outcome = outcomes[SCENARIOS];
  const valued = (outcome.result as { scenarios: PackedScenario['valued'][] }).scenarios;
  const scenarios = study.scenarios.map(({ scenario, revision }, i) => ({ scenario, revision, valued: valued[i] }));
  const rows = scenarios.map(({ scenario, valued }) => ({ scenario, ...valued }));
  const { frame } = outcome;
  const path = pathChart(rows, frame);
  return { frame, shown: present(outcome), table: libraryTable(rows, frame), scenarios, entries: scenarios, path };
}

function runSections(study: PackedStudy, outcomes: Outcomes): RunSection[] {
  return study.runs.map(({ id, kind, createdAt, revision }) => {
    const outcome = outcomes[runKey(id)];
    const dates = describeDates(outcome.frame);
    const byline = `Run ${id} · ${timestamp(createdAt)} · book revision ${study.revision} · method revision ${revision}${dates && ` · ${dates}`}`;
    return { id, method: analysisOf(kind).title, byline, settings: describeSettings(outcome), shown: present(outcome) };
  });
}

function warningRows({ book, data, runs, scenarios }: PackedStudy, outcomes: Outcomes): string[][] {
  const about = (subject: string, texts: (string | false)[]): string[][] =>
    texts.flatMap((text) => (text ? [[book, subject, text]] : []));
  return [
    ...data.flatMap(({ name, synthetic, warnings }) =>
      about(name, [synthetic && 'This data is synthetic.', ...warnings]),
    ),
    ...(scenarios.length ? about('Scenarios', outcomes[SCENARIOS].warnings) : []),
    ...scenarios.flatMap(({ scenario: { name, status }, unmatched }) =>
      about(name, [
        status !== 'approved' && `This scenario is not approved: its status is ${status}.`,
        unmatched.length > 0 &&
          `Its shocks to ${listNames(unmatched)} are not valued, since the book does not follow those factors.`,
      ]),
    ),
    ...runs.flatMap(({ id, outOfDate }) =>
      about(`Run ${id}`, [
        outOfDate && 'The book, its data or the method has changed since this run.',
        ...outcomes[runKey(id)].warnings,
      ]),
    ),
  ];
}

/** `outcomes` is in the order of the manifest's studies. */
export function packContents(
  { studies, books: about }: Pick<Manifest, 'studies' | 'books'>,
  outcomes: readonly Outcomes[],
): Contents {
  const paired = studies.map((study, s) => ({ study, results: outcomes[s] }));
  const books = [...Map.groupBy(paired, ({ study }) => study.bookId).values()].map((own): BookSection => {
    const valued = own.find(({ study }) => study.scenarios.length > 0);
    const change = about.find(({ bookId }) => bookId === own[0].study.bookId)?.change;
    return {
      name: own[0].study.book,
      changes: change?.changes.length ? changesTable(inOrder(change.changes), change) : undefined,
      notes: distinct(own.flatMap(({ study }) => study.notes.split('\n').filter(Boolean))),
      library: valued && librarySection(valued.study, valued.results),
      runs: own.flatMap(({ study, results }) => runSections(study, results)).sort((a, b) => a.id - b.id),
    };
  });
  const findings = books.flatMap(({ name, library, runs }) => [
    ...(library ? [[name, 'Scenarios', library.shown.headline]] : []),
    ...runs.map(({ id, method, shown }) => [name, `${method} (run ${id})`, shown.headline]),
  ]);
  const approvals = studies.flatMap(({ book, scenarios }) =>
    scenarios.map(({ revision, scenario: { name, status, approval } }) => [
      book,
      name,
      revision,
      capitalise(status),
      approval?.by ?? null,
      approval && timestamp(approval.at),
    ]),
  );
  const data = studies.flatMap((study) =>
    study.data.map(({ name, revision, source, synthetic }) => [name, revision, synthetic ? 'Synthetic' : source]),
  );
  const ofRolls = studies.flatMap(({ bookId, book }) =>
    (about.find((one) => one.bookId === bookId)?.change?.warnings ?? []).map((text) => [book, 'The last roll', text]),
  );
  return {
    books,
    summary: table('Summary', ['Book', 'Analysis', 'Finding'], findings),
    data: table('Data', ['Data set', 'Revision', 'Source'], distinct(data)),
    warnings: table(
      'Warnings',
      ['Book', 'About', 'Warning'],
      distinct([...paired.flatMap(({ study, results }) => warningRows(study, results)), ...ofRolls]),
    ),
    approvals: table('Approvals', ['Book', 'Scenario', 'Revision', 'Status', 'Approved by', 'When'], approvals),
  };
}

/** The sheets with the format of each number. */
export function formattedSheets(contents: Contents): Sheet[] {
  const formats = packSheets(contents, tableFormats);
  return packSheets(contents).map((sheet, s) => ({ ...sheet, formats: formats[s].rows }));
}

/** Every table in full: a sheet for each library and each run. Shocks are in each factor's own move. */
export function packSheets(
  { books, summary, data, warnings, approvals }: Contents,
  cellsOf: (table: Table) => Values = tableValues,
): Sheet[] {
  const stacked = (tables: Table[]): Values => tables.flatMap((one) => [[], [one.title], ...cellsOf(one)]);
  const own = books.flatMap(({ name, library, runs }) => {
    const valued = library?.scenarios.map((entry) => entry.valued) ?? [];
    const libraryTables = library && [
      library.table,
      ...library.scenarios.flatMap(({ scenario, valued: one }) =>
        one.periods ? [periodsTable({ ...one, scenario }, library.frame)] : [],
      ),
      shocksTable(valued, library.frame),
      ...valued.map((one) => partsTable(`Losses in “${one.name}”`, one.parts, library.frame)),
      ...library.scenarios.flatMap(({ scenario: { name, atApproval }, valued: now }) =>
        atApproval ? [sinceApprovalTable(atApproval, now, library.frame, `“${name}” at approval and now`)] : [],
      ),
    ];
    const runSheets = runs.map(({ id, method, byline, settings, shown }) => {
      const figures = table(
        'Figures',
        ['Figure', 'Value'],
        shown.figures.map(({ label, value, text }) => [label, value === undefined ? text : { value, text }]),
      );
      return {
        name: `Run ${id} ${method}`,
        rows: [
          [`${name}: ${method}`],
          [shown.headline],
          [byline],
          ...stacked([table('Settings', ['Setting', 'Value'], settings), figures, ...shown.tables]),
        ],
      };
    });
    return [
      ...(libraryTables ? [{ name: `Scenarios ${name}`, rows: [[name], ...stacked(libraryTables)] }] : []),
      ...runSheets,
    ];
  });
  const sheet = (one: Table): Sheet => ({ name: one.title, rows: cellsOf(one) });
  const changed = books.flatMap(({ name, changes }) =>
    changes ? [{ name: `Changes ${name}`, rows: [[name], ...stacked([changes])] }] : [],
  );
  return [sheet(summary), ...own, ...changed, ...[data, warnings, approvals].map(sheet)];
}
