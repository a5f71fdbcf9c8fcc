// Holdings that come as XML. Each format is laid out as a table with the usual headers, and then read as any table is.
import type { StatedRisk } from '../../../books/build/review.ts';
import type { NamedTable } from '../../read/named-tables.ts';
import { readColumns } from '../../read/named-header.ts';
import type { Cell } from '../../read/sheet.ts';
import { childOf, type XmlElement } from '../../read/xml.ts';

export type Line = Record<string, Cell>;

export interface Filing {
  lines: Line[];
  asOf?: string;
  statedRisk?: StatedRisk;
  /** Sentences for the import's account. */
  notes: string[];
}

/** The text of a descendant, by the names on the way to it. */
export const textAt = (parent: XmlElement | undefined, ...path: string[]): string =>
  path.reduce(childOf, parent)?.text.trim() ?? '';

/** A number as XML writes it. Anything else stays as text, for the table's reader to refuse. */
export const figure = (text = ''): Cell =>
  /^[-+]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : text.replace(/^(N\/A|X+)$/, '');

/** A column is there only if some line fills it. */
export function tableOf(file: string, lines: readonly Line[]): NamedTable {
  const headers = new Set<string>();
  for (const line of lines) for (const header in line) if ((line[header] ?? '') !== '') headers.add(header);
  const names = [...headers];
  const sheet = { file, name: '', rows: [names, ...lines.map((line) => names.map((header) => line[header] ?? ''))] };
  return {
    sheet,
    titles: [],
    header: [0],
    rows: lines.map((_, k) => k + 1),
    roles: new Map(),
    columns: readColumns(sheet, [0], 0),
  };
}
