// What was made of a file, beside what the file says of itself.
import type { Built } from '../../../books/build/from-debts.ts';
import type { Check, Review } from '../../../books/build/review.ts';
import { ROW_TYPES, type RowType } from '../../../market/vocabulary/classes.ts';
import { writeSum } from '../../../present/account.ts';
import { plural } from '../../../present/format.ts';
import type { Assignment } from './columns.ts';
import { totalOf } from './figures.ts';
import type { Reading } from './reading.ts';
import { firstKnown, isDebt, isKnown, isNear, keyOf, type Row } from './rows.ts';

/** The review lists this many rows, which is more than anyone reads. Its groups cover them all. */
const MAX_REVIEWED = 2000;

export const layoutOf = (headers: readonly string[]): string =>
  headers
    .map((header) => header.toLowerCase())
    .sort()
    .join('|');

function reviewOf(
  { table, currencies }: Reading,
  rows: readonly Row[],
  { review: columns }: Assignment,
  checks: Check[],
): Review {
  const importance = ({ type, value }: Row): number => (type === 'excluded' ? Number.MAX_VALUE : Math.abs(value) || 0);
  const shown =
    rows.length > MAX_REVIEWED ? rows.toSorted((a, b) => importance(b) - importance(a)).slice(0, MAX_REVIEWED) : rows;
  return {
    layout: layoutOf(table.records.columns),
    columns,
    rows: shown.map((row) => ({
      row: row.r + 1,
      name: row.label,
      key: keyOf(row),
      stated: row.stated,
      type: row.type,
      evidence: row.evidence,
      value: isKnown(row.value) ? row.value : null,
      currency: currencies.inBase ? currencies.base : (row.currency ?? currencies.base),
    })),
    groups: [...Map.groupBy(rows, ({ stated, type }) => `${type} ${stated}`).values()].map((own) => ({
      stated: own[0].stated,
      type: own[0].type,
      count: own.length,
    })),
    checks,
    ...(currencies.mixed && { valuesIn: currencies.inBase ? 'base' : 'own' }),
  };
}

function countsOf(rows: readonly Row[]): string {
  const byType = Map.groupBy(rows, ({ type }) => type);
  const counted = (Object.keys(ROW_TYPES) as RowType[]).flatMap((type) => {
    const count = type === 'excluded' ? 0 : byType.get(type)?.length;
    return count ? [plural(count, ROW_TYPES[type].plural.slice(0, -1))] : [];
  });
  return new Intl.ListFormat('en').format(counted);
}

/** `written` holds each row's value as the file has it, by row. */
export function reconcile(
  reading: Reading,
  rows: readonly Row[],
  columns: Assignment,
  rowChecks: Check[],
  written: Map<number, number>,
): Pick<Built, 'summary' | 'account' | 'review' | 'statedRisk'> {
  const { table, currencies } = reading;
  const valueOf = (r: number): number => written.get(r) ?? (table.records.roles.has(r) ? table.money(r, 'value') : 0);
  const account = table.records.account(table.has('value') ? table.at.value : undefined, (r) => valueOf(r) || 0);
  const held = rows.filter(({ type }) => type !== 'excluded');
  const valued = held.filter(({ type }) => type !== 'future');
  const isAddable = !currencies.mixed || currencies.inBase;
  const isResigned = rows.some(({ r, value }) => value * valueOf(r) < 0);
  const { total } = account;
  const fileTotal = total && !isResigned ? (total.stated ?? total.sum) : undefined;
  const says =
    fileTotal === undefined
      ? ''
      : `; the file${total?.stated === undefined ? '’s rows add up to' : ' says'} ${writeSum(fileTotal)}`;
  const worth = valued.every(({ value, type }) => isKnown(value) || ['forward', 'swap', 'cds'].includes(type))
    ? `, worth ${writeSum(totalOf(valued, ({ value }) => value))}${says}`
    : ', to be valued at market prices';
  const excluded = rows.length - held.length;
  const summary = `${countsOf(held)}${isAddable ? worth : ', each in its own currency'}.${excluded ? ` ${plural(excluded, 'row is', 'rows are')} not modelled.` : ''}`;

  const accounted = totalOf(rows, ({ value }) => value);
  const totals: Check[] =
    total?.stated !== undefined && isAddable && !isResigned
      ? [
          {
            label: 'Total of all rows',
            file: total.stated,
            ours: accounted,
            agrees: isNear(accounted, total.stated, 0.001),
          },
        ]
      : [];
  const durationOf = ({ r }: Row): number =>
    firstKnown(table.number(r, 'duration'), table.number(r, 'modifiedDuration'));
  const debts = held.filter(isDebt);
  const statesRisk =
    isAddable &&
    debts.length > 0 &&
    debts.every((row) => isKnown(durationOf(row) * row.value)) &&
    !held.some(({ type }) => type === 'swap' || type === 'future');
  return {
    summary,
    account,
    review: reviewOf(reading, rows, columns, [...totals, ...rowChecks]),
    ...(statesRisk && { statedRisk: { dv01: totalOf(debts, (row) => row.value * durationOf(row)) / 1e4 } }),
  };
}
