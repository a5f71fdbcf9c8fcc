// Inline validation, by the same schemas that check a saved book.
import type { z } from 'zod';
import type { Book } from '../../../core/books/book.ts';
import { listedDebtFaults } from '../../../core/books/networks/listed-debts.ts';
import { agentSchema, clearingBankSchema, interbankBankSchema } from '../../../core/books/networks/members.ts';
import { currencyFault, positionFactors, positionSchema } from '../../../core/books/positions.ts';
import { check } from '../../../core/schema.ts';
import { type Flag, type Flags, isBlank, type Row } from '../../grid/grid.ts';
import { shift } from '../../lib/typed-number.ts';
import { exposureKey, type Sheets, toMember, toPosition } from './sheets.ts';
import { unstatedCurrency } from '../../../core/books/factor-currencies.ts';
import type { Factor } from '../../../core/market/factor.ts';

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
  factors: readonly Factor[],
): (row: Row) => Flags {
  const known = new Map(factors.map((factor) => [factor.name, factor]));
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
    const quoted = unstatedCurrency(position, currency, (name) => known.get(name));
    const message = `Its factor is in ${quoted}, but with no currency its amount is in ${currency}. Give it one.`;
    if (quoted) return new Map([['currency', { tone: 'warn', message }]]);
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
  const rows = debts.filter((row) => !isBlank(row));
  const flags = new Map(
    [...listedDebtFaults(rows, banks, shares)].map(([row, [key, message]]): [Row, Flags] => {
      const isDoubtful = key === 'amount' && typeof row.amount === 'string' && Math.abs(Number(row.amount)) < 1;
      return [row, new Map([[key, bad(isDoubtful ? doubtfulShare(row.amount as string) : message)]])];
    }),
  );
  return (row) => flags.get(row) ?? NONE;
}
