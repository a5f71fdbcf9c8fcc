// Typesetting: our charts, tables and figures as pdfmake content.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { create, type Font } from 'fontkit';
import pdfmake from 'pdfmake';
import type { Content, CustomTableLayout, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { Chart } from '../../present/chart.ts';
import { chartHeight } from '../../present/chart-option.ts';
import { chartToSvg } from '../../present/echarts.ts';
import { plural } from '../../present/format.ts';
import type { Figure } from '../../present/presentation.ts';
import { type Cell, cellText, isNumeric, type Table, type Tone } from '../../present/table.ts';

export const INK = { text: '#1a2230', muted: '#566173', line: '#d9dee6', band: '#f3f5f8', brand: '#12436f' };
export const TONES: Record<Tone, string> = { good: '#087355', warn: '#835700', bad: '#b03a10', muted: INK.muted };

/** A4 less its margins, in points. */
export const TEXT_WIDTH = 499;
const MAX_COLUMNS = 9;
/** Pixels of a chart for each point of the page. */
const CHART_SCALE = 1.5;

const FONTS = join(dirname(createRequire(import.meta.url).resolve('pdfmake/package.json')), 'fonts', 'Roboto');
const fontFile = (style: string): string => join(FONTS, `Roboto-${style}.ttf`);

const RULED: CustomTableLayout = {
  hLineWidth: (i) => (i === 0 ? 0 : 0.5),
  vLineWidth: () => 0,
  hLineColor: () => INK.line,
  paddingLeft: () => 5,
  paddingRight: () => 5,
  paddingTop: () => 3.5,
  paddingBottom: () => 3,
};

export const small = (text: string): Content => ({ text, fontSize: 8, color: INK.muted, margin: [0, 1, 0, 5] });
const caption = (text: string): Content => ({ text, bold: true, fontSize: 9, margin: [0, 8, 0, 4] });

/** Shares the width by the length of each column's text, so that long names wrap and numbers do not. */
function columnWidths(texts: string[][], numeric: boolean[], width: number): number[] {
  const needs = numeric.map((isNumber, j) => {
    const longest = Math.max(
      ...texts.slice(1).map((row) => row[j].length),
      ...texts[0][j].split(' ').map((word) => word.length),
    );
    return isNumber
      ? Math.min(longest, 22) + 2
      : Math.min(longest, 18) + 2 + Math.min(42, Math.max(0, longest - 18) / 2);
  });
  const total = needs.reduce((sum, need) => sum + need, 0);
  return needs.map((need) => (need / total) * (width - 10 * needs.length));
}

/** `heading` takes the place of its title, and stays on the same page as a short table. */
export function pdfTable(
  table: Table,
  { heading = [caption(table.title)], mostRows = Infinity, width = TEXT_WIDTH } = {},
): Content {
  const columns = table.columns.slice(0, MAX_COLUMNS);
  const rows = [...table.rows.slice(0, mostRows), ...(table.total ? [table.total] : [])];
  const numeric = columns.map((_, j) => isNumeric(table, j));
  const texts = [
    columns.map(({ label }) => label),
    ...rows.map((row) => columns.map((column, j) => cellText(row[j], column))),
  ];
  const colour = (cell: Cell): string => (typeof cell === 'object' && cell?.tone ? TONES[cell.tone] : INK.text);
  const body = texts.map((line, i) =>
    line.map((text, j): TableCell => ({
      text,
      alignment: numeric[j] ? 'right' : 'left',
      ...(i === 0
        ? { bold: true, color: INK.muted, fillColor: INK.band }
        : { color: colour(rows[i - 1][j]), bold: rows[i - 1] === table.total }),
    })),
  );
  const left = [
    ...(table.rows.length > mostRows ? [plural(table.rows.length - mostRows, 'more row')] : []),
    ...(table.columns.length > columns.length ? [plural(table.columns.length - columns.length, 'more column')] : []),
  ];
  const notes = [
    table.rows.length ? '' : 'None.',
    table.caption,
    left.length ? `The workbook has ${left.join(' and ')}.` : '',
  ]
    .filter(Boolean)
    .join(' ');
  return {
    // Only short tables are kept whole: pdfmake drops an unbreakable block that is taller than a page.
    unbreakable: texts.length <= 16 && texts.flat().join('').length < 1500,
    margin: [0, 0, 0, 4],
    stack: [
      ...heading,
      {
        table: { headerRows: 1, dontBreakRows: true, widths: columnWidths(texts, numeric, width), body },
        layout: RULED,
        fontSize: 8,
      },
      ...(notes ? [{ stack: [small(notes)], margin: [0, 3, 0, 0] } as Content] : []),
    ],
  };
}

function pdfChart(chart: Chart, width: number): Content {
  const chosen =
    chart.controls?.map(
      ({ label, value, options }) => `${label}: ${options.find((option) => option.value === value)?.label ?? value}.`,
    ) ?? [];
  const notes = [...chosen, chart.caption ?? ''].join(' ').trim();
  return {
    width,
    stack: [
      caption(chart.title),
      { svg: chartToSvg(chart, width * CHART_SCALE, chartHeight(chart)), width },
      ...(notes ? [small(notes)] : []),
    ],
  } as Content;
}

/** Two to a row, unless wide or left over. */
export function pdfCharts(charts: readonly Chart[]): Content[] {
  const rows: Chart[][] = [];
  for (const chart of charts) {
    const last = rows.at(-1);
    if (last?.length === 1 && !last[0].wide && !chart.wide) last.push(chart);
    else rows.push([chart]);
  }
  return rows.map((row) => ({
    unbreakable: true,
    columnGap: 13,
    columns: row.map((chart) => pdfChart(chart, row.length > 1 ? (TEXT_WIDTH - 13) / 2 : TEXT_WIDTH)),
  }));
}

export function pdfFigures(figures: readonly Figure[]): Content[] {
  if (!figures.length) return [];
  const perRow = Math.ceil(figures.length / Math.ceil(figures.length / 5));
  const cell = (figure: Figure | undefined): TableCell => ({
    fillColor: INK.band,
    margin: [4, 4, 0, 3],
    stack: figure
      ? [
          { text: figure.label, fontSize: 7.5, color: INK.muted },
          {
            text: figure.text,
            fontSize: figure.text.length > 14 ? 9 : 12,
            bold: true,
            color: figure.tone ? TONES[figure.tone] : INK.text,
          },
          { text: figure.detail ?? '', fontSize: 7, color: INK.muted },
        ]
      : [],
  });
  const body = Array.from({ length: Math.ceil(figures.length / perRow) }, (_, i) =>
    Array.from({ length: perRow }, (_, j) => cell(figures[i * perRow + j])),
  );
  const layout: CustomTableLayout = {
    hLineWidth: () => 1.5,
    vLineWidth: () => 1.5,
    hLineColor: () => '#ffffff',
    vLineColor: () => '#ffffff',
  };
  return [{ table: { widths: body[0].map(() => '*'), body }, layout, margin: [0, 4, 0, 2] }];
}

/** The characters in `content` that the report's font cannot draw. */
export function missingGlyphs(content: unknown): string[] {
  const font = create(readFileSync(fontFile('Regular'))) as Font;
  const beyondAscii = new Set(JSON.stringify(content).match(/[^ -~]/gu));
  return [...beyondAscii].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0) as number));
}

export async function renderPdf(document: TDocumentDefinitions): Promise<Uint8Array> {
  pdfmake.setFonts({
    Roboto: {
      normal: fontFile('Regular'),
      bold: fontFile('Medium'),
      italics: fontFile('Italic'),
      bolditalics: fontFile('MediumItalic'),
    },
  });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path.startsWith(FONTS));
  return pdfmake.createPdf(document).getBuffer();
}
