// How a table is set on a page, for the PDF and for Word alike.
import { plural } from '../../present/format.ts';
import { type Cell, cellText, isNumeric, type Table, type Tone } from '../../present/table.ts';

export const INK = { text: '#1a2230', muted: '#566173', line: '#d9dee6', band: '#f3f5f8', brand: '#12436f' };
export const TONES: Record<Tone, string> = { good: '#087355', warn: '#835700', bad: '#b03a10', muted: INK.muted };

/** Enough for a bank's statement: its items, today, nine quarters and their total. */
const MAX_COLUMNS = 12;
/** The room on both sides of a cell's text, in points. */
const PADDING = 10;
/** A digit's width, as a share of the type size. */
const CHARACTER = 0.57;
/** The red, green and blue of the darkest shade in a heat map. Dark text is still legible on it. */
const HEAT = [235, 132, 88];

export interface TableLayout {
  rows: Cell[][];
  /** The header first. */
  texts: string[][];
  numeric: boolean[];
  /** Of each column's text, in points. */
  widths: number[];
  fontSize: number;
  notes: string;
}

/** A number always has the room that it needs, so it never breaks. Text shares the rest, and wraps. */
function fit(texts: string[][], numeric: boolean[], width: number): Pick<TableLayout, 'widths' | 'fontSize'> {
  const longest = (words: string[]): number => words.reduce((most, word) => Math.max(most, word.length), 1);
  const room = width - PADDING * numeric.length;
  const columns = numeric.map((isNumber, j) => {
    const cells = texts.slice(1).map((row) => row[j]);
    const least = Math.min(
      22,
      longest([
        ...texts[0][j].split(' '),
        ...(isNumber ? cells.map((cell) => cell.replace(/ \(.*/, '')) : cells.flatMap((cell) => cell.split(' '))),
      ]),
    );
    return { least, wanted: Math.max(least, Math.min(60, longest([...cells, isNumber ? '' : texts[0][j]]))) };
  });
  const least = columns.reduce((total, column) => total + column.least, 0);
  const fontSize = Math.max(6, Math.min(8, Math.floor((2 * room) / (least * CHARACTER)) / 2));
  const each = Math.min(fontSize * CHARACTER, room / least);
  const weights = columns.map((column) => column.wanted - column.least + 1);
  const spare = (room - each * least) / weights.reduce((total, weight) => total + weight, 0);
  return { fontSize, widths: columns.map((column, j) => each * column.least + spare * weights[j]) };
}

export function layOutTable(table: Table, width: number, mostRows = Infinity): TableLayout {
  const columns = table.columns.slice(0, MAX_COLUMNS);
  const rows = [...table.rows.slice(0, mostRows), ...(table.total ? [table.total] : [])];
  const numeric = columns.map((_, j) => isNumeric(table, j));
  const texts = [
    columns.map(({ label }) => label),
    ...rows.map((row) => columns.map((column, j) => cellText(row[j], column))),
  ];
  const left = [
    ...(table.rows.length > mostRows ? [plural(table.rows.length - mostRows, 'more row')] : []),
    ...(table.columns.length > columns.length ? [plural(table.columns.length - columns.length, 'more column')] : []),
  ];
  const notes = [
    table.rows.length ? '' : 'None.',
    table.caption,
    left.length ? `The workbook has ${left.join(' and ')}.` : '',
  ];
  return { rows, texts, numeric, ...fit(texts, numeric, width), notes: notes.filter(Boolean).join(' ') };
}

/** Without a cell, it is the header's. */
export function cellStyle(
  cell: Cell | undefined,
  isTotal: boolean,
): { color: string; bold: boolean; fillColor?: string } {
  if (cell === undefined) return { bold: true, color: INK.muted, fillColor: INK.band };
  const { tone, strong = false, heat = 0 } = typeof cell === 'object' && cell ? cell : {};
  const channels = HEAT.map((darkest) => Math.round(255 + Math.min(1, heat) * (darkest - 255)).toString(16));
  return {
    color: tone ? TONES[tone] : INK.text,
    bold: strong || isTotal,
    ...(heat > 0 && { fillColor: `#${channels.join('')}` }),
  };
}
