// The order and wording of the pack's PDF.
import type { Content } from 'pdfmake/interfaces.js';
import { capitalise, move, timestamp } from '../../present/format.ts';
import { describeHorizon } from '../../present/scenarios/library.ts';
import { coverageWarning, originNote } from '../../present/scenarios/coverage.ts';
import { describeSinceApproval, summariseRecipe } from '../../present/scenarios/recipe.ts';
import { describeLoss, mainLosses } from '../../present/scenarios/valued.ts';
import { partsTable, rankedWithRest } from '../../present/shared.ts';
import type { Table } from '../../present/table.ts';
import type { BookSection, Contents, LibrarySection, RunSection } from './contents.ts';
import type { Manifest } from './manifest.ts';
import { glyphWarnings, INK, pageSetup, pdfCharts, pdfFigures, pdfTable, renderPdf, small, TEXT_WIDTH } from './pdf.ts';
import { describeValued, presentBoard } from '../../present/month-end/board.ts';
import type { BoardFacts } from '../../present/month-end/board-facts.ts';
import { boardPages } from './board-pages.ts';

type Front = Omit<Manifest, 'files'>;

const MAX_ROWS = 15;

const chapter = (text: string, newPage = false): Content => ({
  text,
  fontSize: 16,
  bold: true,
  color: INK.brand,
  tocItem: true,
  tocStyle: { bold: true },
  tocMargin: [0, 5, 0, 0],
  margin: [0, newPage ? 0 : 20, 0, 6],
  ...(newPage && { pageBreak: 'before' }),
});
const heading = (text: string): Content => ({
  text,
  fontSize: 12,
  bold: true,
  tocItem: true,
  tocMargin: [12, 1, 0, 0],
  margin: [0, 16, 0, 2],
});
const paragraph = (text: string, fontSize = 9.5): Content => ({ text, fontSize, margin: [0, 1, 0, 5] });
/** Keeps a heading with what follows it. */
const together = (...stack: Content[]): Content => ({ stack, unbreakable: true });

function forTheBoard({ title, preparedBy, createdAt, commentary }: Front, facts: BoardFacts[]): Content[] {
  const several = facts.length > 1;
  return [
    { text: `${title}: appendices`, fontSize: 22, bold: true, color: INK.brand, lineHeight: 1.05 },
    { canvas: [{ type: 'rect', x: 0, y: 0, w: 56, h: 3, color: INK.brand }], margin: [0, 8, 0, 8] },
    { text: several ? facts.map(({ name }) => name).join(' · ') : describeValued(facts[0]), fontSize: 11 },
    small(`Prepared by ${preparedBy} on ${timestamp(createdAt)}`),
    ...commentary
      .split(/\n\s*\n/)
      .filter(Boolean)
      .map((text) => paragraph(text, 10)),
    ...facts.flatMap((one, b): Content[] => [
      several
        ? {
            text: describeValued(one),
            fontSize: 16,
            bold: true,
            margin: [0, b ? 0 : 14, 0, 0],
            pageBreak: b ? 'before' : undefined,
          }
        : [],
      ...boardPages(presentBoard(one)),
    ]),
  ];
}

function scenarioPages({ frame, shown, table, entries, path }: LibrarySection): Content[] {
  const half = (TEXT_WIDTH - 13) / 2;
  const each = entries.flatMap(({ scenario, revision, valued }): Content[] => {
    const moved = frame.factors.filter(({ name }) => valued.moves[name]);
    const shocks: Table = {
      title: 'Shocks',
      columns: [{ label: 'Factor' }, { label: 'Shock' }],
      rows: moved.map((factor) => [
        factor.name + originNote(scenario.inferred.includes(factor.name) ? 'inferred' : valued.origins?.[factor.name]),
        { value: valued.moves[factor.name], text: move(valued.moves[factor.name], factor) },
      ]),
    };
    const losses = partsTable('Losses', Object.fromEntries(rankedWithRest(mainLosses(valued), 9)), frame);
    const block: Content[] = [
      { text: scenario.name, bold: true, fontSize: 10.5, margin: [0, 12, 0, 1] },
      small(
        `${capitalise(scenario.status)} · revision ${revision} · ${describeHorizon(scenario.horizon)} · origin: ${scenario.origin.description}`,
      ),
      paragraph(`${scenario.narrative} The book ${describeLoss(valued.loss, frame)}.`.trim()),
      ...[
        summariseRecipe(scenario),
        coverageWarning(valued),
        describeSinceApproval(scenario.atApproval, valued, frame),
      ].flatMap((text) => (text ? [small(text)] : [])),
      {
        columnGap: 13,
        columns: [shocks, losses].map((one) => ({
          width: half,
          stack: [pdfTable(one, { heading: [], mostRows: MAX_ROWS, width: half })],
        })),
      },
    ];
    return scenario.narrative.length < 1500 && scenario.narrative.split('\n').length < 12
      ? [together(...block)]
      : block;
  });
  const ranking = [...(entries.length > 1 ? shown.charts.slice(0, 1) : []), ...(path ? [path] : [])];
  return [
    together(heading('Scenarios'), paragraph(shown.headline, 11), ...pdfFigures(shown.figures)),
    ...pdfCharts(ranking),
    pdfTable(table),
    ...each,
  ];
}

function runPages({ method, byline, settings, shown }: RunSection): Content[] {
  const stated = settings.map(([label, text]) => `${label}: ${text}`).join(' · ');
  return [
    together(
      heading(`${method}: ${shown.label}`),
      small(`${byline}\n${stated.slice(0, 1500)}`),
      paragraph(shown.headline, 11),
      ...pdfFigures(shown.figures),
    ),
    ...pdfCharts(shown.charts),
    ...shown.tables.map((table) => pdfTable(table, { mostRows: MAX_ROWS })),
  ];
}

function methods(books: BookSection[]): Content[] {
  const notes = books.flatMap(({ library, runs }) => [
    ...(library ? [['Scenario valuation', library.shown.note]] : []),
    ...runs.map(({ method, shown }) => [method, shown.note]),
  ]);
  return [...new Map(notes.map(([method, note]) => [note, method]))].map(([note, method]) => ({
    text: [{ text: `${method}. `, bold: true }, note],
    margin: [0, 0, 0, 6],
  }));
}

export async function writeReport(
  front: Front,
  contents: Contents,
  facts: BoardFacts[],
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { books, summary, data, approvals } = contents;
  const body: Content[] = [
    ...forTheBoard(front, facts),
    { text: 'Contents', fontSize: 22, bold: true, color: INK.brand, pageBreak: 'before', margin: [0, 0, 0, 6] },
    { toc: {} },
    chapter('Summary of findings'),
    pdfTable(summary, { heading: [] }),
    ...books.flatMap(({ name, library, runs }) => [
      chapter(name, true),
      ...(library ? scenarioPages(library) : []),
      ...runs.flatMap(runPages),
    ]),
    chapter('Methods and assumptions', true),
    paragraph(
      'Losses are positive and gains negative. Books are held as they stand, with no trading during a scenario. Regulatory thresholds are indicative, and this report makes no claim of compliance.',
    ),
    ...methods(books),
    ...books.flatMap(({ name, notes }) =>
      notes.map((note): Content => ({ text: [{ text: `${name}. `, bold: true }, note], margin: [0, 0, 0, 6] })),
    ),
    pdfTable(data),
  ];
  const warnings = glyphWarnings([body, contents.warnings, approvals]);
  const allWarnings = {
    ...contents.warnings,
    rows: [...contents.warnings.rows, ...warnings.map((text) => ['All', 'This report', text])],
  };
  const bytes = await renderPdf({
    ...pageSetup(front),
    content: [
      ...body,
      pdfTable(allWarnings, { heading: [chapter('Warnings')] }),
      pdfTable(approvals, { heading: [chapter('Approvals')] }),
      together(
        chapter('Verification'),
        paragraph(
          'The pack holds the committee paper, these appendices, a workbook of every table in full, each study with its input data and results, and a manifest of SHA-256 hashes and seeds. The command “breakwater verify”, given the pack, checks the hashes and any signature, and runs every analysis again, offline. The book’s value, its earlier months and the explanation of the change are as the workspace recorded them: the hashes cover them, but they are not run again.',
        ),
        small(`Made with Breakwater ${front.version}. Last entry of the workspace’s audit log: ${front.auditHash}`),
      ),
    ],
  });
  return { bytes, warnings };
}
