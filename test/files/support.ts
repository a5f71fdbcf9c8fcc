import * as XLSX from '@e965/xlsx';
import { readDataSet } from '../../core/files/read-data.ts';
import { describeFailure, toFailure } from '../../core/errors.ts';
import { dayToIso } from '../../core/market/calendar.ts';

export const fileOf = (content, name = 'f.csv') => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});

/** `{dates, columns: {NAME: values}, factors, warnings}`, or `{failure}` as the user would read it. */
export async function read(content, options = {}) {
  const warnings = [];
  try {
    const { days, series } = await readDataSet(fileOf(content), options, (text) => warnings.push(text));
    const columns = Object.fromEntries(series.map(({ factor, values }) => [factor.name, [...values]]));
    return { dates: days && [...days].map(dayToIso), columns, factors: series.map(({ factor }) => factor), warnings };
  } catch (error) {
    if (toFailure(error).code === 'fault') throw error;
    return { failure: describeFailure(toFailure(error)) };
  }
}

export function workbookOf(sheets, { bookType = 'xlsx', origin = 'A1', date1904 = false } = {}) {
  const book = XLSX.utils.book_new();
  book.Workbook = { WBProps: { date1904 } };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.sheet_add_aoa({}, rows, { origin }), name);
  return new Uint8Array(XLSX.write(book, { type: 'array', bookType }));
}
