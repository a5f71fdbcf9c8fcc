// Whether a pack's workbook says what its results say.
import { differences } from '../differences.ts';
import { TOLERANCE } from '../verify/rounding.ts';
import { brief, firstFew } from '../verify/verification.ts';
import { asInWorkbook, type Values } from '../write-table.ts';
import { readZip } from '../zip.ts';
import { packContents, packSheets } from './contents.ts';
import { type Manifest, type Outcomes, TABLES } from './manifest.ts';

type Mismatch = [row: number, column: number, found: unknown, expected: unknown];

function cellByCell(found: Values, expected: Values): Mismatch[] {
  const cellsOf = (rows: Values): Record<string, unknown> =>
    Object.fromEntries(
      rows.flatMap((row, r) => row.flatMap((value, c) => (value === null ? [] : [[`${r} ${c}`, value]]))),
    );
  return [...differences(cellsOf(found), cellsOf(expected), TOLERANCE)].map(({ path, before, after }) => {
    const [r, c] = path[0].split(' ').map(Number);
    return [r, c, before, after];
  });
}

/** The numbers of stacked tables (a blank row, a title, a header, rows), by title, row label and column label. */
function labelledNumbers(rows: Values): Map<string, [row: number, column: number, value: number]> {
  const numbers = new Map<string, [number, number, number]>();
  let top = 0;
  rows.forEach((row, r) => {
    if (row.every((value) => value === null)) top = r + 1;
    else if (r > top + 1)
      row.forEach((value, c) => {
        if (typeof value === 'number')
          numbers.set(JSON.stringify([rows[top][0], row[0], rows[top + 1][c]]), [r, c, value]);
      });
  });
  return numbers;
}

/** For another release's layout: numbers under the same labels must agree, unless they have only changed places. */
function byLabel(found: Values, expected: Values): Mismatch[] {
  const round = (value: unknown): unknown => (typeof value === 'number' ? value.toPrecision(9) : value);
  const [inFound, inExpected] = [found, expected].map((rows) => new Set(rows.flat().map(round)));
  const wanted = labelledNumbers(expected);
  return [...labelledNumbers(found)].flatMap(([key, [r, c, value]]): Mismatch[] => {
    const other = wanted.get(key)?.[2];
    if (other === undefined || differences(value, other, TOLERANCE).next().done) return [];
    return inExpected.has(round(value)) && inFound.has(round(other)) ? [] : [[r, c, value, other]];
  });
}

export async function workbookFindings(
  manifest: Manifest,
  outcomes: Outcomes[],
  bytes: Uint8Array,
  sameLayout: boolean,
): Promise<string[]> {
  const { read, utils } = await import('@e965/xlsx');
  // The workbook is a ZIP too, and gets the same limits.
  readZip({ name: TABLES, bytes });
  const { SheetNames: names, Sheets: sheets } = read(bytes);
  const rowsOf = (name: string): Values => {
    const rows: Values = [];
    for (const [address, cell] of Object.entries(sheets[name])) {
      if (address.startsWith('!')) continue;
      const { r, c } = utils.decode_cell(address);
      (rows[r] ??= [])[c] = (cell as { v: string | number }).v;
    }
    return Array.from(rows, (row) => row ?? []);
  };
  const scenarioSheets = names.filter((name) => name.startsWith('Scenarios'));
  const found = packSheets(packContents(manifest, outcomes)).flatMap(({ name: title, rows }, s) => {
    const run = /^Run \d+ /.exec(title)?.[0];
    if (!sameLayout && !run && !title.startsWith('Scenarios ')) return [];
    const name = sameLayout ? names.at(s) : run ? names.find((one) => one.startsWith(run)) : scenarioSheets.shift();
    if (name === undefined) return [`${TABLES} has no sheet "${title}".`];
    const expected = rows.map((row) => row.map((value) => (value === null ? null : asInWorkbook(value))));
    const held = rowsOf(name);
    if (!sameLayout && labelledNumbers(expected).size && !labelledNumbers(held).size)
      return [`${TABLES}, sheet "${name}" has none of its figures.`];
    return (sameLayout ? cellByCell : byLabel)(held, expected).map(
      ([r, c, before, after]) =>
        `${TABLES}, sheet "${name}", cell ${utils.encode_cell({ r, c })} is ${brief(before)}, but the results give ${brief(after)}.`,
    );
  });
  return firstFew(found, TABLES);
}
