// The scenario sheet: one page for a reviewer, with the narrative, the main paths, their severity and the loss by book.
import type { Content } from 'pdfmake/interfaces.js';
import { listNames } from '../../errors.ts';
import { moveAxis, type XyChart } from '../../present/chart.ts';
import { chartToSvg } from '../../present/echarts.ts';
import { capitalise } from '../../present/format.ts';
import type { Grid } from '../../present/scenarios/grid.ts';
import { describeHorizon, describeStatus } from '../../present/scenarios/library.ts';
import { summariseRecipe } from '../../present/scenarios/recipe.ts';
import { byBookTable, type SeverityRow, severityTable } from '../../present/scenarios/severity.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { DEFAULT_PATH_FREQUENCY, PATH_PERIOD_WORDS } from '../../scenarios/path.ts';
import { INK, missingGlyphs, pdfTable, renderPdf, small, TEXT_WIDTH } from '../pack/pdf.ts';

export interface ScenarioSheet {
  scenario: LibraryScenario;
  revision: number;
  asOf: string | null;
  /** The book whose factors the paths and their severity are of. */
  designedOn: string;
  severity: SeverityRow[];
  books: Grid['books'];
}

const MAX_PATHS = 3;
const MAX_SHOCKS = 6;
const GAP = 8;

function pathCharts({ scenario: { path, frequency = DEFAULT_PATH_FREQUENCY }, severity }: ScenarioSheet): Content[] {
  if (!path || !severity.length) return [];
  const width = (TEXT_WIDTH - GAP * (MAX_PATHS - 1)) / MAX_PATHS;
  const columns = severity.slice(0, MAX_PATHS).map(({ factor, moves }) => {
    const chart: XyChart = {
      kind: 'xy',
      title: factor.name,
      x: { label: `${capitalise(PATH_PERIOD_WORDS[frequency])}s ahead`, min: 0, max: path.length },
      y: { ...moveAxis(factor), label: '' },
      series: [{ name: factor.name, type: 'line', colour: 0, points: [0, ...moves].map((move, t) => [t, move]) }],
    };
    return {
      width,
      stack: [
        { text: factor.name, bold: true, fontSize: 8.5 },
        { svg: chartToSvg(chart, width * 1.7, 200), width },
      ],
    };
  });
  return [{ columns, columnGap: GAP, margin: [0, 8, 0, 0] }];
}

export async function writeScenarioSheet(sheet: ScenarioSheet): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { scenario, revision, asOf, designedOn, severity, books } = sheet;
  const facts = [
    describeStatus(scenario),
    `revision ${revision}`,
    describeHorizon(scenario.horizon),
    asOf && `market of ${asOf}`,
  ];
  const content: Content[] = [
    { text: scenario.name, fontSize: 17, bold: true, color: INK.brand },
    small(facts.filter(Boolean).join(' · ')),
    { text: scenario.narrative || 'This scenario has no narrative.', margin: [0, 4, 0, 4] },
    small(summariseRecipe(scenario)),
    ...pathCharts(sheet),
    ...(severity.length ? [pdfTable(severityTable(severity.slice(0, MAX_SHOCKS)))] : []),
    pdfTable(byBookTable(books)),
    small(
      `The paths and their severity are of the main factors of ${designedOn}. Each loss is an instantaneous shock to today’s positions, at the book’s worst period. Coverage is the share of a book’s market risk that the scenario moves.`,
    ),
  ];
  const missing = missingGlyphs(content);
  const bytes = await renderPdf({
    pageSize: 'A4',
    pageMargins: [48, 40, 48, 36],
    info: { title: scenario.name },
    defaultStyle: { fontSize: 9.5, color: INK.text },
    content,
  });
  return { bytes, warnings: missing.length ? [`The sheet’s font cannot draw ${listNames(missing)}.`] : [] };
}
