// Excel 2003's XML spreadsheets, which funds offer for download as `.xls`.
import type { Warn } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { NO_RESULT, PLAIN_NUMBER } from './numbers.ts';
import { type Cell, percentCell, requireWithin, type Sheet } from './sheet.ts';
import { attributeOf, childOf, childrenOf, readXml, type XmlElement } from './xml.ts';

const countOf = (element: XmlElement, name: string): number =>
  Math.max(0, Math.floor(Number(attributeOf(element, name))) || 0);

function cellOf(cell: XmlElement, percent: boolean): Cell {
  const data = childOf(cell, 'Data');
  const type = attributeOf(data, 'Type');
  const text = data?.text ?? '';
  if (!text && type !== 'String' && attributeOf(cell, 'Formula')) return NO_RESULT;
  if (type === 'DateTime') return text.slice(0, 10);
  if (type !== 'Number' || !PLAIN_NUMBER.test(text.trim())) return text;
  return percent ? percentCell(Number(text)) : Number(text);
}

export function readXmlWorkbook(file: UserFile, percentSigns: boolean, warn: Warn, encoding?: string): Sheet[] {
  const root = readXml(file, warn, encoding);
  const isPercent = (style: XmlElement): boolean =>
    /%|^Percent$/.test((attributeOf(childOf(style, 'NumberFormat'), 'Format') ?? '').replace(/"[^"]*"|\\./g, ''));
  const styles = percentSigns ? childrenOf(childOf(root, 'Styles'), 'Style') : [];
  const percents = new Set(styles.filter(isPercent).flatMap((style) => attributeOf(style, 'ID') ?? []));
  let allRows = 0;
  let allCells = 0;
  return childrenOf(root, 'Worksheet').map((worksheet, s) => {
    const rows: Cell[][] = [];
    // An index, from 1, jumps over empty rows or cells.
    for (const row of childrenOf(childOf(worksheet, 'Table'), 'Row')) {
      const gap = Math.max(0, countOf(row, 'Index') - 1 - rows.length);
      requireWithin('rows', (allRows += gap + 1), file.name);
      for (let k = 0; k < gap; k++) rows.push([]);
      const cells: Cell[] = [];
      let next = 0;
      for (const cell of childrenOf(row, 'Cell')) {
        next = Math.max(next, countOf(cell, 'Index') - 1);
        requireWithin('columns', next + 1, file.name);
        requireWithin('cells', (allCells += next + 1 - cells.length), file.name);
        while (cells.length < next) cells.push(null);
        cells.push(cellOf(cell, percents.has(attributeOf(cell, 'StyleID') ?? attributeOf(row, 'StyleID') ?? '')));
        next += 1 + countOf(cell, 'MergeAcross');
      }
      rows.push(cells);
    }
    return { file: file.name, name: attributeOf(worksheet, 'Name') ?? `Sheet ${s + 1}`, rows, dateSystem: 1900 };
  });
}
