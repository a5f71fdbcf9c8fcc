// Which rows are short or owed. A file may say so in a column, in a heading, or by the sign of any one of a row's figures.
import { listNames } from '../../../errors.ts';
import { isYes, sideOfHeading, signOf } from '../../../market/vocabulary/terms.ts';
import { plural } from '../../../present/format.ts';
import { labelOf } from '../../read/roles.ts';
import { PHRASE } from '../../read/total-words.ts';
import { firstKnown, type Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

const amountOf = (table: HoldingsTable, { r, value, quantity }: Row): number =>
  firstKnown(value, quantity, table.number(r, 'weight'), table.number(r, 'notional'));

/**
 * Each row's side by the lines around it. "Liabilities" holds for the rows below it, through any subheadings, whether it is a
 * heading, a total or a cell of the first row. "Total liabilities" holds for the rows above it.
 */
function sidesByPlace({ records, at }: HoldingsTable, rows: readonly Row[]): Map<number, 1 | -1> {
  const sides = new Map<number, 1 | -1>();
  const isData = new Set(rows.map(({ r }) => r));
  const marks = [...records.roles].flatMap(([r, role]) => (role === 'section' || role === 'total' ? [r] : []));
  const sideCells = at.side < 0 ? [] : rows.map(({ r }) => records.text(r, at.side)).filter(Boolean);
  const fillsDown = sideCells.length === 2 && sideCells[0] !== sideCells[1] && !!records.text(rows[0].r, at.side);
  let current: 1 | -1 | undefined;
  let unplaced: number[] = [];
  for (const r of [...isData, ...marks].sort((a, b) => a - b)) {
    const label = isData.has(r) ? (fillsDown ? records.text(r, at.side) : '') : labelOf(records.sheet, r);
    const side = /short|long|written/i.test(label) ? undefined : sideOfHeading(label);
    if (side && PHRASE.test(label) && unplaced.length) {
      if (!/equity|capital/i.test(label)) for (const above of unplaced) sides.set(above, side);
      unplaced = [];
    } else if (side) current = PHRASE.test(label) && current ? undefined : side;
    if (!isData.has(r)) continue;
    if (current) sides.set(r, current);
    else unplaced.push(r);
  }
  return sides;
}

/** Gives −1 or 1 where a row's side, class or heading says which it is. */
function sideReader(table: HoldingsTable, rows: readonly Row[]): (row: Row) => 1 | -1 | undefined {
  const sides = new Set(rows.map(({ r }) => table.text(r, 'side')));
  // "L" is long beside "S", and a liability beside "A".
  const lIsOwed = sides.has('A') || sides.has('a') || /^a\W*l$|liabilit/i.test(table.header('side'));
  const isFlag = /^(is.?)?short(.?flag)?\W*$/i.test(table.header('side'));
  const unknown = [...sides].filter((text) => text && !isFlag && !signOf(text) && !/^(equity|capital)$/i.test(text));
  if (unknown.length)
    table.warn(
      `“${table.header('side')}” has ${listNames(unknown, 4)}, whose amounts keep their signs. Write Asset or Liability, or Long or Short.`,
      { code: 'unknown-side', severity: 'high' },
    );
  const byPlace = sidesByPlace(table, rows);
  return ({ r, stated, heading }) => {
    const side = table.text(r, 'side');
    if (isFlag && !signOf(side)) return isYes(side) ? -1 : undefined;
    if (lIsOwed && /^l$/i.test(side)) return -1;
    if (/^short$/i.test(table.text(r, 'accountType'))) return -1;
    return (
      signOf(side) ??
      sideOfHeading(stated) ??
      sideOfHeading(table.text(r, 'assetClass')) ??
      sideOfHeading(heading) ??
      byPlace.get(r)
    );
  };
}

/** A bank's list of loans and deposits may give no sides at all. Its deposits are then what it owes. */
function depositsAreOwed(table: HoldingsTable, rows: readonly Row[]): boolean {
  const { deposits } = table.settings;
  if (deposits) return deposits === 'owed';
  const isBank = rows.some(({ type }) => type === 'loan') && rows.some(({ type }) => type === 'deposit');
  if (!isBank || rows.some((row) => amountOf(table, row) < 0)) return false;
  table.warn(
    'The file lists loans and deposits, and does not say which side each is on. The deposits were taken as owed. If they are assets, set "deposits" to "held".',
    { code: 'deposits-owed' },
  );
  return true;
}

/** Sets each row's `sign`. */
export function settleSigns(table: HoldingsTable, rows: readonly Row[]): void {
  const sideOf = sideReader(table, rows);
  const sides = rows.map(sideOf);
  const owesDeposits = sides.every((side) => !side) && depositsAreOwed(table, rows);
  // A derivative's value is a gain or a loss, so its sign does not say which side it is on.
  const hasSignedValue = ({ type }: Row): boolean => !['future', 'forward', 'swap', 'cds', 'excluded'].includes(type);
  const owed = rows.filter((row, k) => sides[k] === -1 || (owesDeposits && row.type === 'deposit'));
  const unsigned = owed.filter((row) => hasSignedValue(row) && amountOf(table, row) > 0 && !(row.quantity < 0));
  const signed = owed.find((row) => hasSignedValue(row) && amountOf(table, row) < 0);
  if (unsigned.length && signed)
    throw table.fault(
      signed.r,
      table.has('side') ? 'side' : 'value',
      'This amount owed is negative, and others are positive. Write them all with one sign.',
    );
  if (unsigned.length)
    table.note(`The amounts of ${plural(unsigned.length, 'row')} marked as owed or short are made negative.`);
  for (const row of owed) row.sign = -1;
  for (const row of rows) {
    const isNegative = row.quantity < 0 || table.number(row.r, 'notional') < 0;
    const byValue = hasSignedValue(row) && amountOf(table, row) < 0;
    // A notional may only repeat a derivative's value.
    const repeatsValue = table.number(row.r, 'notional') === row.value && row.quantity > 0;
    if (byValue || (isNegative && !repeatsValue)) row.sign = -1;
    if (row.quantity < 0 && row.value > 0 && hasSignedValue(row))
      table.note('A row with a negative quantity is short, although its value has no sign.');
  }
}
