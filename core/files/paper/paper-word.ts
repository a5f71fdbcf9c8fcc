// The committee paper as a Word document, from the same blocks as the PDF.
import {
  AlignmentType,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  type IRunOptions,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import type { PaperFacts } from '../../analyses/month-end/paper.ts';
import type { Chart } from '../../present/chart.ts';
import { chartHeight } from '../../present/chart-option.ts';
import { chartToSvg } from '../../present/echarts.ts';
import type { Block, BoardSection } from '../../present/month-end/board-facts.ts';
import type { Paper } from '../../present/paper/paper.ts';
import type { Figure } from '../../present/presentation.ts';
import type { Table as OurTable } from '../../present/table.ts';
import { CHART_SCALE, INK, TEXT_WIDTH, TONES } from '../pack/pdf.ts';
import { cellStyle, layOutTable } from '../pack/table-layout.ts';
import { svgToPng } from './chart-image.ts';
import type { Logo } from './logo.ts';

type Piece = Paragraph | Table;

/** Word measures lengths in twentieths of a point, type in half points, and pictures in pixels at 96 to the inch. */
const twips = (points: number): number => Math.round(20 * points);
const pixels = (points: number): number => (points * 96) / 72;
const hex = (colour: string): string => colour.slice(1);

/** XML has no way to write most control characters. */
const legible = (text: string): string => text.toWellFormed().replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]/gu, ' ');

function runs(text: string, points: number, colour = INK.text, more: IRunOptions = {}): TextRun[] {
  return legible(text)
    .split('\n')
    .map((line, k) => new TextRun({ text: line, size: 2 * points, color: hex(colour), break: k ? 1 : 0, ...more }));
}

const paragraph = (children: (TextRun | ImageRun)[], after = 5, keepNext = false, before = 0): Paragraph =>
  new Paragraph({ children, keepNext, spacing: { before: twips(before), after: twips(after) } });
const caption = (text: string): Paragraph => paragraph(runs(text, 9, INK.text, { bold: true }), 3, true, 7);
const small = (text: string): Paragraph => paragraph(runs(text, 8, INK.muted), 5, false, 2);

const gridOf = (
  widths: number[],
  rows: TableRow[],
  borders: ConstructorParameters<typeof Table>[0]['borders'],
): Table =>
  new Table({
    rows,
    borders,
    columnWidths: widths.map(twips),
    layout: TableLayoutType.FIXED,
    width: { size: twips(TEXT_WIDTH), type: WidthType.DXA },
  });

function tablePieces(table: OurTable): Piece[] {
  const { rows, texts, numeric, widths, fontSize, notes } = layOutTable(table, TEXT_WIDTH);
  const line = { style: BorderStyle.SINGLE, size: 4, color: hex(INK.line) };
  const body = texts.map((cells, i) => {
    const children = cells.map((text, j) => {
      const { color, bold, fillColor } = cellStyle(
        i ? (rows[i - 1][j] ?? null) : undefined,
        i > 0 && rows[i - 1] === table.total,
      );
      const content = new Paragraph({
        children: runs(text, fontSize, color, { bold }),
        keepNext: i < texts.length - 1,
        alignment: numeric[j] ? AlignmentType.RIGHT : AlignmentType.LEFT,
      });
      return new TableCell({
        children: [content],
        margins: { top: 50, bottom: 50, left: 70, right: 70 },
        shading: fillColor ? { fill: hex(fillColor) } : undefined,
      });
    });
    return new TableRow({ children, tableHeader: i === 0, cantSplit: true });
  });
  const grid = gridOf(
    widths.map((width) => width + 10),
    body,
    { ...TableBorders.NONE, insideHorizontal: line, bottom: line },
  );
  return [...(table.title ? [caption(table.title)] : []), grid, small(notes)];
}

function figurePieces(figures: readonly Figure[]): Piece[] {
  if (!figures.length) return [];
  const cells = figures.map(({ label, text, detail = '', tone }) => {
    const lines = [
      runs(label, 7.5, INK.muted),
      runs(text, 12, tone ? TONES[tone] : INK.text, { bold: true }),
      runs(detail, 7, INK.muted),
    ];
    return new TableCell({
      children: lines.map((line) => paragraph(line, 0)),
      shading: { fill: hex(INK.band) },
      margins: { top: 90, bottom: 80, left: 120, right: 60 },
    });
  });
  const gap = { style: BorderStyle.SINGLE, size: 16, color: 'ffffff' };
  const grid = gridOf(
    figures.map(() => TEXT_WIDTH / figures.length),
    [new TableRow({ children: cells, cantSplit: true })],
    { ...TableBorders.NONE, insideVertical: gap },
  );
  return [grid, new Paragraph({ spacing: { line: 120, lineRule: 'exact' } })];
}

async function chartParagraphs(chart: Chart, width: number): Promise<Paragraph[]> {
  const height = chartHeight(chart);
  const data = await svgToPng(chartToSvg(chart, width * CHART_SCALE, height));
  const title = legible(chart.title);
  const image = new ImageRun({
    type: 'png',
    data,
    transformation: { width: pixels(width), height: pixels(height / CHART_SCALE) },
    altText: { name: title, title, description: title },
  });
  return [caption(chart.title), paragraph([image], 2), ...(chart.caption ? [small(chart.caption)] : [])];
}

/** Two stand side by side. */
async function chartPieces(charts: readonly Chart[]): Promise<Piece[]> {
  if (charts.length !== 2) return (await Promise.all(charts.map((chart) => chartParagraphs(chart, TEXT_WIDTH)))).flat();
  const cells = await Promise.all(
    charts.map(async (chart) => new TableCell({ children: await chartParagraphs(chart, (TEXT_WIDTH - 16) / 2) })),
  );
  return [
    gridOf([TEXT_WIDTH / 2, TEXT_WIDTH / 2], [new TableRow({ children: cells, cantSplit: true })], TableBorders.NONE),
  ];
}

async function blockPieces(block: Block): Promise<Piece[]> {
  switch (block.kind) {
    case 'lead':
    case 'note':
      return [paragraph(runs(block.text, block.kind === 'lead' ? 11 : 9.5, block.tone ? TONES[block.tone] : INK.text))];
    case 'item': {
      const { title, detail, text, caution, charts = [] } = block;
      return [
        paragraph(
          [...runs(title, 9.5, INK.text, { bold: true }), ...runs(detail ? `   ${detail}` : '', 8, INK.muted)],
          1,
          true,
          5,
        ),
        paragraph(runs(text, 9.5), 3, charts.length > 0),
        ...(caution ? [paragraph(runs(caution, 9.5, TONES.bad), 3)] : []),
        ...(await chartPieces(charts)),
      ];
    }
    case 'figures':
      return figurePieces(block.figures);
    case 'chart':
      return chartPieces([block.chart]);
    case 'charts':
      return chartPieces(block.charts);
    case 'table':
      return tablePieces(block.table);
  }
}

async function sectionPieces({ title, blocks }: BoardSection, pageBreakBefore: boolean): Promise<Piece[]> {
  const heading = new Paragraph({ text: legible(title), heading: HeadingLevel.HEADING_1, pageBreakBefore });
  return [heading, ...(await Promise.all(blocks.map(blockPieces))).flat()];
}

export async function paperWord(
  { title, byline, opening, sections }: Paper,
  { choices }: PaperFacts,
  logo: Logo | null,
): Promise<Uint8Array> {
  const picture =
    logo &&
    new ImageRun({
      type: logo.type,
      data: logo.bytes,
      transformation: { width: pixels(logo.width), height: pixels(logo.height) },
    });
  const body = await Promise.all(
    [...opening, ...sections].map((section, k) => sectionPieces(section, k === opening.length)),
  );
  const style = (points: number): IRunOptions => ({
    font: 'Arial',
    size: 2 * points,
    bold: true,
    color: hex(INK.brand),
  });
  const pageNumber = new TextRun({
    children: [PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES],
    size: 16,
    color: hex(INK.muted),
  });
  const document = new Document({
    title: legible(title),
    creator: legible(choices.preparedBy ?? ''),
    styles: {
      default: {
        document: { run: { font: 'Arial', size: 19 } },
        title: { run: style(19) },
        heading1: { run: style(13), paragraph: { keepNext: true, spacing: { before: twips(12), after: twips(4) } } },
      },
    },
    sections: [
      {
        properties: { page: { margin: { top: twips(50), bottom: twips(56), left: twips(48), right: twips(48) } } },
        footers: {
          default: new Footer({
            children: [paragraph([...runs(`${title.slice(0, 100)} · `, 8, INK.muted), pageNumber], 0)],
          }),
        },
        children: [
          ...(picture ? [paragraph([picture])] : []),
          new Paragraph({ text: legible(title), heading: HeadingLevel.TITLE }),
          small(byline),
          ...body.flat(),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toBuffer(document));
}
