import * as XLSX from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { InputError } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import type { UserFile } from '../disk.ts';
import { serialToDay } from './dates.ts';
import { NO_RESULT } from './numbers.ts';
import { type Cell, percentCell, requireWithin, type Sheet } from './sheet.ts';

XLSX.set_cptable(codePages);

const FORMULA_CELL =
  /<((?:\w+:)?)c\b([^<>]*)><\1f\b[^<>]*(?:\/>|>[^<>]*<\/\1f>)(?:<\1v ?\/>|<\1v>([^<>]*)<\/\1v>)?<\/\1c>/g;

/**
 * Scripts save formulas with no result, or with 0 for each and a request to calculate on opening. A result of empty
 * text is a real one.
 */
function markUncalculated(xml: string, toCalculate: boolean): string {
  if (!/<(\w+:)?f[ >/]/.test(xml)) return xml;
  const zeros = toCalculate && [...xml.matchAll(FORMULA_CELL)].every(([, , , result]) => !result || result === '0');
  return xml.replace(FORMULA_CELL, (cell, prefix: string, attributes: string, result?: string) => {
    if (result ? !zeros : / t="str"/.test(attributes) && cell.includes(`<${prefix}v`)) return cell;
    return `<${prefix}c${attributes.replace(/ t="\w+"/, '')} t="str"><${prefix}v>${NO_RESULT}</${prefix}v></${prefix}c>`;
  });
}

/**
 * The archive again, uncompressed. Each entry gets only the room that it declares, so a false size cannot exhaust memory.
 * Rows and cells that hold only formatting are left out: a sheet can have a million of them.
 */
function unpack({ name, bytes }: UserFile): Uint8Array {
  let size = 0;
  const filter = ({ originalSize }: { originalSize: number }): boolean => {
    requireWithin('unpackedMegabytes', (size += originalSize) / 2 ** 20, name);
    return true;
  };
  const entries = unzipSync(bytes, { filter });
  const toCalculate = /fullCalcOnLoad="(1|true)"/.test(strFromU8(entries['xl/workbook.xml'] ?? new Uint8Array()));
  for (const [path, content] of Object.entries(entries)) {
    if (!/worksheets\/[^/]+\.xml$/.test(path)) continue;
    const xml = markUncalculated(strFromU8(content), toCalculate).replace(/<c\b[^<>]* r="[^<>]*\/>/g, '');
    entries[path] = strToU8(xml.replace(/<row\b(?=[^<>]* r=")[^<>]*(?:\/>|><\/row>)/g, ''));
  }
  return zipSync(entries, { level: 0 });
}

function cellOf({ v: value, z: format }: XLSX.CellObject, system: 1900 | 1904, percentSigns: boolean): Cell {
  if (typeof value !== 'number') return value === undefined ? null : String(value);
  if (typeof format !== 'string' || format === 'General') return value;
  if (XLSX.SSF.is_date(format) && value >= 1 && value < 2_958_466) return dayToIso(serialToDay(value, system));
  if (!percentSigns || !/%/.test(format.replace(/"[^"]*"|\\./g, ''))) return value;
  return percentCell(value);
}

/** Only the oldest XLS files hold text in a code page that they may not name. */
function codePageOf(encoding = ''): number | undefined {
  const known: Record<string, number> = { shiftjis: 932, sjis: 932, gbk: 936, gb2312: 936, euckr: 949, big5: 950 };
  const name = encoding.toLowerCase().replace(/[-_]/g, '');
  return Object.hasOwn(known, name) ? known[name] : Number(/^(?:windows|cp)(\d+)$/.exec(name)?.[1]) || undefined;
}

/** `page` is the text of a web page that was saved as a workbook. */
export function readWorkbook(file: UserFile, percentSigns: boolean, encoding?: string, page?: string): Sheet[] {
  let workbook: XLSX.WorkBook;
  try {
    const bytes = file.bytes[0] === 0x50 ? unpack(file) : file.bytes;
    requireWithin('unpackedMegabytes', bytes.length / 2 ** 20, file.name);
    workbook = XLSX.read(page ?? bytes, {
      ...(page === undefined ? { codepage: codePageOf(encoding) } : { type: 'string' }),
      dense: true,
      raw: true,
      cellNF: true,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = /password|encrypt/i.test((error as Error).message)
      ? 'This workbook has a password. Save a copy without one.'
      : 'This is a damaged workbook, or an archive of other files. Unpack it, or save it again as XLSX or CSV.';
    throw new InputError('bad-workbook', message, file.name);
  }
  const dateSystem = workbook.Workbook?.WBProps?.date1904 ? 1904 : 1900;
  let cells = 0;
  return workbook.SheetNames.map((name) => {
    const data = (workbook.Sheets[name]?.['!data'] ?? []) as (XLSX.CellObject | undefined)[][];
    requireWithin('rows', data.length, file.name);
    const rows = Array.from(data, (row = []) => {
      requireWithin('columns', row.length, file.name);
      requireWithin('cells', (cells += row.length), file.name);
      return Array.from(row, (cell) => {
        if (cell?.t === 'e') return cell.v === 0x2a ? '#N/A' : XLSX.utils.format_cell(cell);
        return cell ? cellOf(cell, dateSystem, percentSigns) : null;
      });
    });
    return { file: file.name, name, rows, dateSystem };
  });
}
