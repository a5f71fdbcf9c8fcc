// Inline validation, by the same schemas that check a saved book.
import type { z } from 'zod';
import type { Book } from '../../../core/books/book.ts';
import { agentSchema, clearingBankSchema, debtFault, interbankBankSchema } from '../../../core/books/members.ts';
import { currencyFault, positionFactors, positionSchema } from '../../../core/books/positions.ts';
import { suggest } from '../../../core/errors.ts';
import { check } from '../../../core/schema.ts';
import { type Flag, type Flags, isBlank, type Row } from '../../grid/grid.ts';
import { shift } from '../../lib/typed-number.ts';
import { exposureKey, type Sheets, toMember, toPosition } from './sheets.ts';

const NONE: Flags = new Map();
const MEMBERS = { reinsurance: agentSchema, clearing: clearingBankSchema, interbank: interbankBankSchema };
const bad = (message: string): Flag => ({ tone: 'bad', message });

const doubtfulShare = (text: string): string =>
  `${text} could mean ${shift(Number(text), 2)}% or ${text}%. Write it with a percent sign.`;

function issueFlags(issues: z.core.$ZodIssue[]): Flags {
  const keyOf = ([key = 'name', inner]: PropertyKey[]): string =>
    key === 'exposures' ? exposureKey(String(inner)) : String(key);
  const plain = (message: string): string =>
    message
      .replace(/Expected a value of type number, but found "(-?0?\.\d+)"\./, (_, text: string) => doubtfulShare(text))
      .replace(
        /Expected a value of type number, but found (".*")\./,
        '$1 is not a number. Write it as 1,234.5 or 2.5m.',
      )
      .replace(
        /Expected a value of type record.*/,
        'Write each factor once, as NAME = number, with semicolons between.',
      );
  return new Map(issues.map(({ path, message }) => [keyOf(path), bad(plain(message))]));
}

/** Checks one row by itself. Rows never change, so each is checked once. */
export function rowChecker(
  kind: Book['kind'],
  currency: string | undefined,
  known: ReadonlySet<string>,
): (row: Row) => Flags {
  const noHistory = (factor: string): Flag => ({
    tone: 'warn',
    message: `"${factor}" has no history. It is kept, but analyses need it: load it on Market data, or use a proxy.`,
  });
  function flagsOf(row: Row): Flags {
    if (kind !== 'portfolio') {
      const { error } = check(MEMBERS[kind], toMember(row));
      return error ? issueFlags(error.issues) : NONE;
    }
    const { data: position, error } = check(positionSchema, toPosition(row));
    if (error) return issueFlags(error.issues);
    const fault = currencyFault(position, currency);
    if (fault) return new Map([[fault[0], bad(fault[1])]]);
    const keyOf = (factor: string): string =>
      ['factor', 'fx', 'volatilityFactor', 'rateFactor', 'spreadFactor'].find((key) => row[key] === factor) ??
      ['curve', 'dv01s'].find((key) => key in row) ??
      'formula';
    const missing = positionFactors(position).filter((factor) => !known.has(factor));
    return missing.length ? new Map(missing.map((factor) => [keyOf(factor), noHistory(factor)])) : NONE;
  }
  const seen = new WeakMap<Row, Flags>();
  return (row) => seen.get(row) ?? (seen.set(row, isBlank(row) ? NONE : flagsOf(row)).get(row) as Flags);
}

/** Adds what only the rows together can show: names that are used twice. */
export function partFlags(parts: readonly Row[], alone: (row: Row) => Flags): (row: Row) => Flags {
  const firsts = new Map(parts.toReversed().map((row) => [row.name, row]));
  return (row) =>
    row.name === undefined || firsts.get(row.name) === row
      ? alone(row)
      : new Map([['name', bad(`The name "${String(row.name)}" is used twice. Give each its own.`)], ...alone(row)]);
}

export function debtFlags({ parts, debts }: Sheets, shares: boolean): (row: Row) => Flags {
  const banks = new Set(parts.flatMap(({ name }) => (typeof name === 'string' ? [name] : [])));
  const flags = new Map<Row, Flags>();
  const flag = (row: Row, key: string, message: string): unknown => flags.set(row, new Map([[key, bad(message)]]));
  for (const [debtor, own] of Map.groupBy(
    debts.filter((row) => !isBlank(row)),
    (row) => row.debtor as string | undefined,
  )) {
    const owes = new Map<string, number>();
    for (const row of own) {
      const { creditor, amount } = row as { creditor?: string; amount?: unknown };
      const stranger = [debtor, creditor].findIndex((name) => name === undefined || !banks.has(name));
      const name = [debtor, creditor][stranger];
      if (stranger >= 0)
        flag(
          row,
          ['debtor', 'creditor'][stranger],
          name === undefined
            ? 'Name a bank.'
            : `"${name}" is not a bank here.${flags.size < 50 ? suggest(name, [...banks]) : ''}`,
        );
      else if (debtor === creditor) flag(row, 'creditor', `"${debtor}" owes itself. Remove this debt.`);
      else if (owes.has(creditor as string)) flag(row, 'creditor', 'This debt is listed twice. Keep one.');
      else if (typeof amount === 'string' && Math.abs(Number(amount)) < 1) flag(row, 'amount', doubtfulShare(amount));
      else if (typeof amount !== 'number' || amount < 0) flag(row, 'amount', 'Give a number that is not negative.');
      else owes.set(creditor as string, amount);
    }
    const fault =
      shares &&
      owes.size === own.length &&
      debtFault({ name: debtor as string, owes: Object.fromEntries(owes) }, banks, true);
    if (fault) for (const row of own) flag(row, 'amount', fault[1]);
  }
  return (row) => flags.get(row) ?? NONE;
}
