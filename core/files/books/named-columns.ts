// A table whose every row is a value, or a DV01, on the factor that it names, as the user's settings say.
import type { Portfolio } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import type { Exclusion } from '../../books/exclusions.ts';
import type { Position } from '../../books/positions.ts';
import { CaveatLog } from '../../caveat.ts';
import { listNames } from '../../errors.ts';
import { signOf } from '../../market/vocabulary/terms.ts';
import { writeSum } from '../../present/account.ts';
import type { Records } from '../read/records.ts';
import { textOf } from '../read/sheet.ts';
import type { Columns, HoldingsSettings } from './holdings/columns.ts';
import { readSizes } from './sizes.ts';

const BLANK = /^([-–—]*|n\/a)$/i;

/** Numbers each name from its second use. */
export function uniqueNames(given: readonly Position[]): { positions: Position[]; repeated: string[] } {
  const taken = new Set<string>();
  const seen = new Map<string, number>();
  const positions = given.map((position) => {
    let name = position.name;
    let count = seen.get(position.name) ?? 1;
    while (taken.has(name)) name = `${position.name} (${++count})`;
    taken.add(name);
    if (count > 1) seen.set(position.name, count);
    return name === position.name ? position : { ...position, name };
  });
  return { positions, repeated: [...seen.keys()] };
}

export function readNamedColumns(
  records: Records,
  settings: HoldingsSettings & Record<'name' | 'factor' | 'size', string>,
  at: Columns,
): Built<Portfolio> {
  const [name, size, factor] = [settings.name, settings.size, settings.factor].map((header) => records.column(header));
  const [group, currency] = [settings.group, settings.currency].map((header) =>
    header === undefined ? null : records.column(header),
  );
  const written = readSizes(records, size, settings);
  const isShort = (r: number): boolean =>
    signOf(textOf(records.cell(r, at.side))) === -1 || /^[-−(].*[1-9]/.test(textOf(records.cell(r, at.quantity)));
  const sizeOf = (r: number): number => {
    if (settings.type === 'rate' || !(written(r) > 0 && isShort(r))) return written(r);
    records.units.add('The amounts of rows marked as owed or short are made negative.');
    return -written(r);
  };
  const log = new CaveatLog();
  const loose = records.rows.filter((r) => BLANK.test(records.text(r, factor)));
  if (loose.length === records.rows.length)
    throw records.fault(loose[0], factor, 'No row names a factor in this column. Choose another as "factor".');
  const exclusions = loose.map((r): Exclusion => ({
    name: (records.text(r, name) || `row ${r + 1}`).slice(0, 300),
    value: settings.type === 'rate' || Number.isNaN(records.maybeNumber(r, size)) ? null : sizeOf(r),
    notional: null,
    reason: `It has nothing under "${records.columns[factor]}".`.slice(0, 500),
  }));
  if (loose.length) {
    const worth = loose.reduce((sum, r) => sum + (Number.isNaN(records.maybeNumber(r, size)) ? 0 : sizeOf(r)), 0);
    const positions = exclusions.map((one) => one.name);
    log.warn(
      `Left out ${listNames(positions, 4)}, with nothing under "${records.columns[factor]}". The book is short of ${writeSum(worth)}, which no scenario will move. Fill that column in for whatever is not cash.`,
      { code: 'exclusions', severity: 'low', positions, amount: worth },
    );
    records.leaveOut(loose, 'no-factor');
  }
  const empty: string[] = [];
  const read = records.rows.map((r): Position => {
    const given = records.name(r, name);
    const amount = sizeOf(r);
    if (amount === 0) empty.push(given);
    const id = textOf(records.cell(r, at.id));
    const common = {
      name: given,
      ...(!BLANK.test(id) && { id: id.slice(0, 300) }),
      factor: records.name(r, factor),
      ...(group !== null && records.text(r, group) && { group: records.text(r, group) }),
      ...(currency !== null && { currency: records.name(r, currency).toUpperCase() }),
    };
    return settings.type === 'rate'
      ? { type: 'rate', ...common, dv01: amount }
      : { type: 'linear', ...common, value: amount };
  });
  const { positions, repeated } = uniqueNames(read);
  if (repeated.length)
    log.warn(`Repeated names were numbered: ${listNames(repeated, 4)}.`, { code: 'repeated-names', severity: 'low' });
  if (empty.length)
    log.warn(
      `These have a size of 0: ${listNames(empty, 4)}. A future’s exposure is its notional value, not its market value.`,
      {
        code: 'zero-size',
        positions: empty,
      },
    );
  const book: Portfolio = {
    kind: 'portfolio',
    ...(settings.baseCurrency && { currency: settings.baseCurrency }),
    positions,
    ...(loose.length > 0 && { exclusions }),
  };
  return { book, asOf: settings.asOf, assumptions: [], ...log.fields, account: records.account(size, sizeOf) };
}
