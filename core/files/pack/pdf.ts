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
import type { Figure } from '../../present/presentation.ts';
import type { Table } from '../../present/table.ts';
import { VERSION } from '../../version.ts';
import { cellStyle, INK, layOutTable, TONES } from './table-layout.ts';

export { INK, TONES };

/** A4 less its margins, in points. */
export const TEXT_WIDTH = 499;
/** Pixels of a chart for each point of the page. */
export const CHART_SCALE = 1.5;

const FONTS = join(dirname(createRequire(import.meta.url).resolve('pdfmake/package.json')), 'fonts', 'Roboto');
export const fontFile = (style: string): string => join(FONTS, `Roboto-${style}.ttf`);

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

/** `heading` takes the place of its title, and stays on the same page as a short table. */
export function pdfTable(
  table: Table,
  { heading = table.title ? [caption(table.title)] : [], mostRows = Infinity, width = TEXT_WIDTH } = {},
): Content {
  const { rows, texts, numeric, widths, fontSize, notes } = layOutTable(table, width, mostRows);
  const body = texts.map((line, i) =>
    line.map((text, j): TableCell => ({
      text,
      alignment: numeric[j] ? 'right' : 'left',
      // pdfmake would otherwise break a line after a minus sign.
      noWrap: i > 0 && numeric[j] && !text.includes(' '),
      ...cellStyle(i ? (rows[i - 1][j] ?? null) : undefined, i > 0 && rows[i - 1] === table.total),
    })),
  );
  return {
    // Only short tables are kept whole: pdfmake drops an unbreakable block that is taller than a page.
    unbreakable: texts.length <= 16 && texts.flat().join('').length < 1500,
    margin: [0, 0, 0, 4],
    stack: [
      ...heading,
      {
        table: { headerRows: 1, dontBreakRows: true, widths, body },
        layout: RULED,
        fontSize,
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

export function glyphWarnings(content: unknown): string[] {
  const missing = missingGlyphs(content).map(
    (character) => `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  );
  if (!missing.length) return [];
  return [
    `The report's font lacks ${missing.slice(0, 40).join(', ')}${missing.length > 40 ? ' and more' : ''}, so they show as boxes in the PDF. The workbook and the Word file have the text in full.`,
  ];
}

/** A4, with the title and the page number at the foot. */
export const pageSetup = ({
  title,
  preparedBy,
  createdAt,
}: Record<'title' | 'preparedBy' | 'createdAt', string>): Omit<TDocumentDefinitions, 'content'> => ({
  info: { title, author: preparedBy, creator: `Breakwater ${VERSION}`, creationDate: new Date(createdAt) },
  pageSize: 'A4',
  pageMargins: [48, 50, 48, 56],
  defaultStyle: { fontSize: 9.5, lineHeight: 1.15, color: INK.text },
  footer: (page, pages) => ({
    columns: [{ text: title.slice(0, 100) }, { text: `${page} of ${pages}`, alignment: 'right', width: 60 }],
    fontSize: 8,
    color: INK.muted,
    margin: [48, 22, 48, 0],
  }),
});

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
