// Sensitivities in ISDA's Common Risk Interchange Format. A delta is the profit from a rise: of 1 bp in a rate or a
// spread, and of 1% in a price or an exchange rate.
import type { Portfolio } from '../../books/book.ts';
import type { Built } from '../../books/build/from-debts.ts';
import type { Exclusion } from '../../books/exclusions.ts';
import type { Position } from '../../books/positions.ts';
import { CaveatLog } from '../../caveat.ts';
import { InputError } from '../../errors.ts';
import { readTenor } from '../../market/vocabulary/tenors.ts';
import { writeSum } from '../../present/account.ts';
import { tenorText } from '../../present/factors.ts';
import { plural } from '../../present/format.ts';
import type { Records, Wanted } from '../read/records.ts';
import { placeOf, type Sheet, textOf } from '../read/sheet.ts';

/** A header's words may be joined, or set apart by a space or an underscore. */
const header = (words: string): RegExp => new RegExp(`^(${words.replaceAll(' ', '[ _]?')})$`, 'i');
const RISK_TYPE = header('risk type');
const QUALIFIER = header('qualifier');

export const CRIF_COLUMNS: Wanted = {
  names: [RISK_TYPE, QUALIFIER],
  sizes: [header('amount|amount usd')],
  additive: false,
};

export const isCrif = (sheets: readonly Sheet[]): boolean =>
  sheets.some(({ rows }) =>
    rows
      .slice(0, 30)
      .some((row) => [RISK_TYPE, QUALIFIER].every((label) => row.some((cell) => label.test(textOf(cell))))),
  );

/** A sensitivity is listed once for each set of regulations under which it is margined. Only the first set's rows count. */
function leaveOutRepeats(records: Records): void {
  const columns = [...records.columns.keys()];
  const regulations = columns.filter((c) => /regulations?$/i.test(records.columns[c]));
  if (!regulations.length) return;
  const identifying = columns.filter((c) => !regulations.includes(c) && !/amount/i.test(records.columns[c]));
  const joined = (r: number, some: number[]): string => some.map((c) => records.text(r, c)).join('\n');
  const repeats = [...Map.groupBy(records.rows, (r) => joined(r, identifying)).values()].flatMap((alike) =>
    alike.filter((r) => joined(r, regulations) !== joined(alike[0], regulations)),
  );
  records.leaveOut(repeats, 'regulation');
}

export function readCrif(records: Records): Built<Portfolio> {
  leaveOutRepeats(records);
  const find = (words: string): number => records.find(header(words));
  const type = records.find(RISK_TYPE);
  const qualifier = records.find(QUALIFIER);
  const label = find('label 1');
  const trade = find('#?trade id');
  const portfolio = find('portfolio id');
  const unit = [find('amount currency|amount ccy'), find('currency|ccy')].find((c) => c >= 0) ?? -1;
  const own = find('amount');
  const usd = find('amount usd');
  const units = new Set(records.rows.map((r) => records.text(r, unit).toUpperCase()));
  const inDollars = usd >= 0 && (own < 0 || units.size > 1);
  if (!inDollars && units.size > 1)
    throw new InputError(
      'bad-cell',
      'Its amounts are in several currencies. Add the column "AmountUSD".',
      placeOf(records.sheet),
    );
  const amount = inDollars ? usd : own;
  const currency = inDollars ? 'USD' : [...units][0] || undefined;
  const positions = new Map<string, Position>();
  const left = new Map<string, number[]>();
  for (const r of records.rows) {
    const risk = records.name(r, type);
    const on = records.text(r, qualifier);
    const profit = records.money(r, amount);
    const holder = records.text(r, trade) || records.text(r, portfolio) || 'Book';
    const common = (what: string): Pick<Position, 'name' | 'group'> => ({ name: `${holder}: ${what}`, group: holder });
    const take = <P extends Position>(fresh: P): P =>
      (positions.get(fresh.name) ?? positions.set(fresh.name, fresh).get(fresh.name)) as P;
    if (/^Risk_IRCurve$/i.test(risk)) {
      const years = readTenor(records.text(r, label));
      if (years === undefined) throw records.fault(r, label, 'This is not a tenor. Write it as 3m or 10y.');
      const { dv01s } = take({ type: 'ladder', ...common(`${on} rates`), dv01s: {} as Record<string, number> });
      const factor = `${on} ${tenorText(years)}`;
      dv01s[factor] = Number(((dv01s[factor] ?? 0) - profit).toPrecision(14));
    } else if (/^Risk_Credit(Non)?Q$/i.test(risk))
      take({ type: 'rate', ...common(`${on} spread`), factor: on, dv01: 0 }).dv01 -= profit;
    else if (/^Risk_(Equity|Commodity)$/i.test(risk))
      take({ type: 'greeks', ...common(on), factor: on, delta: 0 }).delta += 100 * profit;
    else if (!/^Risk_FX$/i.test(risk) || !currency) left.set(risk, [...(left.get(risk) ?? []), r]);
    else if (on === currency)
      records.units.add(`Exposure to ${currency} is no risk to a book in ${currency}, and was left out.`);
    else take({ type: 'greeks', ...common(on), factor: on + currency, delta: 0 }).delta += 100 * profit;
  }
  records.units.add(
    'A CRIF amount is the profit from a rise, so DV01s have the opposite sign. Sub-curves of one currency are added up.',
  );
  const log = new CaveatLog();
  const exclusions = [...left].map(([risk, rows]): Exclusion => {
    const size = `${plural(rows.length, 'row')} of ${risk}, which come to ${writeSum(rows.reduce((sum, r) => sum + records.money(r, amount), 0))}`;
    log.warn(
      `Left out ${size}. No figure will count that risk. If you have its history, add it in Holdings as greeks.`,
      { code: 'exclusions', severity: 'low' },
    );
    return {
      name: risk.slice(0, 300),
      value: null,
      notional: null,
      reason: `No position stands for the ${size}.`.slice(0, 500),
    };
  });
  const dv01 = [...positions.values()]
    .flatMap((one) => (one.type === 'ladder' ? Object.values(one.dv01s) : []))
    .reduce((a, b) => a + b, 0);
  return {
    book: {
      kind: 'portfolio',
      ...(currency && { currency }),
      positions: [...positions.values()],
      ...(left.size > 0 && { exclusions }),
    },
    summary: `${plural(positions.size, 'position')} of sensitivities, with a DV01 of ${writeSum(dv01)}.`,
    assumptions: [],
    ...log.fields,
    account: records.account(),
  };
}
