import Papa from 'papaparse';

export type Values = (string | number | null)[][];

export interface Sheet {
  name: string;
  rows: Values;
  /** In the shape of `rows`: a spreadsheet's number format for each number. */
  formats?: Values;
}

/** UTF-8 with a byte-order mark, which Excel needs. Text that a spreadsheet would run gets a leading apostrophe. */
export function writeCsv(rows: Values): Uint8Array {
  return new TextEncoder().encode(`\ufeff${Papa.unparse(rows, { escapeFormulae: /^'*[=+\-@\t\r]/ })}\r\n`);
}

/** A value as it comes back from a workbook. */
export const asInWorkbook = (value: string | number): string | number =>
  typeof value === 'string' ? value.toWellFormed().replaceAll('\r\n', '\n') : value;

/** Text is written as string cells, so it is never a formula. */
export async function writeXlsx(sheets: Sheet[]): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const workbook = utils.book_new();
  const taken = new Set<string>();
  for (const { name, rows, formats } of sheets) {
    // Excel allows 31 characters, none of these, and no two names that differ only in case.
    const stem =
      name
        .replace(/[\\/?*[\]:']/g, ' ')
        .trim()
        .slice(0, 26)
        .toWellFormed() || 'Sheet';
    let title = stem;
    for (let n = 2; taken.has(title.toLowerCase()) || title.toLowerCase() === 'history'; n++) title = `${stem} ${n}`;
    taken.add(title.toLowerCase());
    // In a workbook `_x0041_` stands for "A", unless its first character is written that way too.
    const sheet = utils.aoa_to_sheet(
      rows.map((row) =>
        row.map((cell) => (typeof cell === 'string' ? cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : cell)),
      ),
    );
    formats?.forEach((row, r) =>
      row.forEach((format, c) => {
        if (typeof rows[r][c] === 'number' && typeof format === 'string')
          (sheet[utils.encode_cell({ r, c })] as { z?: string }).z = format;
      }),
    );
    const sample = rows.slice(0, 200).filter((row) => row.length > 1);
    const widthOf = (j: number): number =>
      Math.max(10, ...sample.map((row) => (typeof row[j] === 'string' ? row[j].length + 2 : 17)));
    sheet['!cols'] = Array.from({ length: Math.max(1, ...sample.map((row) => row.length)) }, (_, j) => ({
      wch: Math.min(60, widthOf(j)),
    }));
    utils.book_append_sheet(workbook, sheet, title);
  }
  return new Uint8Array(
    write(workbook, { type: 'array', bookType: 'xlsx', bookSST: true, compression: true }) as ArrayBuffer,
  );
}
