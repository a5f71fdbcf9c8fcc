// A banking system from the EBA's stress-test data: a file of exposures by bank, class and country, a file of balance
// sheets with a column for each class, or both. A row whose country is "Total" is no exposure: it gives the class's
// sum over all countries, of which only the largest are listed, or else the bank's total assets or capital.
import type { Built } from '../../books/build/from-debts.ts';
import { maximumEntropy } from '../../books/build/maximum-entropy.ts';
import { MULTIPLES, type ImportSettings } from '../../books/build/import-methods.ts';
import { InputError, listNames } from '../../errors.ts';
import { sum } from '../../numerics/statistics.ts';
import { plural, shortMoney } from '../../present/format.ts';
import type { UserFile } from '../disk.ts';
import type { TableOptions } from '../read/options.ts';
import { readRecords } from '../read/read-records.ts';
import type { Records } from '../read/records.ts';
import { keyOf, placeOf, type Sheet } from '../read/sheet.ts';
import { distinctBanks, LIABILITIES, limited, MAX_FROM_TOTALS, SPREAD_EVENLY } from './networks.ts';

const BANK = /^bank[ _]name$/i;
const HOME = /^country[ _]code$/i;
const ASSETS = 'total assets';
const CAPITAL = 'capital';
const INSTITUTIONS = 'institutions';
const GOVERNMENT = 'government';
const ITEMS: [RegExp, string][] = [
  [/^total[ _]assets$/i, ASSETS],
  [/^common (equity )?tier ?1|^cet ?1/i, CAPITAL],
  [/^institutions$/i, INSTITUTIONS],
  [/^central (banks|governments)/i, GOVERNMENT],
  [/^corporates$/i, 'corporates'],
  [/^retail$/i, 'retail'],
  [/^equity$/i, 'equity'],
  [/^other non-credit/i, 'non-credit assets'],
];
const itemOf = (text: string): string | undefined => ITEMS.find(([pattern]) => pattern.test(text))?.[1];

export const isEba = ({ rows }: Sheet): boolean =>
  rows
    .slice(0, 10)
    .some((row) => [/^lei[ _]code$/, BANK].every((label) => row.some((cell) => label.test(keyOf(cell)))));

interface Amount {
  all: number;
  bonds: number;
}

interface Bank {
  group: string;
  /** By item. */
  totals: Map<string, Amount>;
  /** By item, then by country. */
  listed: Map<string, Map<string, Amount>>;
}

const newBank = (records: Records, r: number): Bank => ({
  group: records.text(r, records.find(HOME)),
  totals: new Map(),
  listed: new Map(),
});

function readExposures(records: Records): Map<string, Bank> {
  const [country, item, all] = ['Country', 'Exposure', 'Total_Amount'].map((header) => records.column(header));
  const name = records.find(BANK);
  const bonds = records.find(/^bond[ _]amount$/i);
  const banks = new Map<string, Bank>();
  for (const r of records.rows) {
    const bank = banks.get(records.name(r, name)) ?? newBank(records, r);
    banks.set(records.name(r, name), bank);
    const place = records.name(r, country);
    const what = itemOf(records.name(r, item)) ?? keyOf(records.name(r, item));
    const isTotal = keyOf(place) === 'total';
    if (!isTotal && !bank.listed.has(what)) bank.listed.set(what, new Map());
    const [amounts, key] = isTotal ? [bank.totals, what] : [bank.listed.get(what) as Map<string, Amount>, place];
    if (amounts.has(key))
      throw records.fault(
        r,
        item,
        'This bank, country and class are listed twice. Keep one period, and one row of each.',
      );
    amounts.set(key, { all: records.amount(r, all), bonds: bonds < 0 ? 0 : records.amount(r, bonds) });
  }
  return banks;
}

/** Adds what the file of exposures lacks. Gives the banks on whose figures the two files differ. */
function addBalanceSheets(records: Records, banks: Map<string, Bank>): string[] {
  const items = records.columns.flatMap((header, c) =>
    itemOf(header) ? [[itemOf(header) as string, c] as const] : [],
  );
  return distinctBanks(records, records.find(BANK)).filter((name, i) => {
    const r = records.rows[i];
    const bank = banks.get(name) ?? newBank(records, r);
    banks.set(name, bank);
    const differing = items.filter(([item, c]) => {
      const all = records.amount(r, c);
      const before = bank.totals.get(item);
      bank.totals.set(item, { all, bonds: before?.bonds ?? 0 });
      return before && Math.abs(before.all - all) > 1e-4 * all;
    });
    return differing.length > 0;
  });
}

/** By country and class. What the countries listed leave of a class's total is held as "Other". */
function holdingsOf({ totals, listed }: Bank, left: readonly string[], hasCountries: boolean): Record<string, number> {
  const items = [...new Set([...totals.keys(), ...listed.keys()])].filter((item) => !left.includes(item));
  const entries = items.flatMap((item) => {
    const places = [...(listed.get(item) ?? [])];
    const rest = (key: keyof Amount): number =>
      Math.max((totals.get(item)?.[key] ?? 0) - sum(places.map(([, amount]) => amount[key])), 0);
    places.push([hasCountries ? 'Other' : 'All', { all: rest('all'), bonds: Math.min(rest('bonds'), rest('all')) }]);
    return places.flatMap(([place, { all, bonds }]): [string, number][] =>
      item === GOVERNMENT && hasCountries
        ? [
            [`${place} government bonds`, bonds],
            [`${place} government loans`, all - bonds],
          ]
        : [[`${place} ${item}`, all]],
    );
  });
  // Less than this is the rounding of the file's figures.
  const least = 1e-7 * (totals.get(ASSETS)?.all ?? 0);
  return Object.fromEntries(entries.filter(([, amount]) => amount > least));
}

export async function readEba(
  files: readonly UserFile[],
  recipe: ImportSettings<'eba'>,
  options?: TableOptions,
): Promise<Built> {
  const tables: Records[] = [];
  for (const file of files) {
    const { records } = await readRecords(file, options, { names: [BANK], additive: false, totalsAreData: true });
    if (records.find(BANK) < 0)
      throw new InputError(
        'no-column',
        'There is no column "Bank_name", so this is not the EBA’s layout.',
        placeOf(records.sheet),
      );
    const statesUnit = records.find(/^units?$/i) >= 0;
    records.multiple = recipe.amounts ? MULTIPLES[recipe.amounts] : statesUnit ? undefined : MULTIPLES.millions;
    tables.push(records);
  }
  const [long, wide] = [true, false].map((isLong) => tables.filter((one) => one.find(/^exposure$/i) >= 0 === isLong));
  if (long.length > 1 || wide.length > 1)
    throw new InputError(
      'invalid',
      'Give one file of exposures and one of balance sheets, not two of a kind.',
      files[1].name,
    );
  const banks = long.length ? readExposures(long[0]) : new Map<string, Bank>();
  const differing = wide.length ? addBalanceSheets(wide[0], banks) : [];
  const names = limited([...banks.keys()], MAX_FROM_TOTALS);
  const figures = (item: string): number[] =>
    [...banks].map(([name, { totals }]) => {
      const amount = totals.get(item)?.all ?? (item === INSTITUTIONS ? 0 : undefined);
      if (amount !== undefined) return amount;
      const message = `Nothing gives its ${item}. Add the file of balance sheets, and spell the bank’s name alike in both.`;
      throw new InputError('no-balance-sheet', message, `bank "${name}"`);
    });
  const isLinked = recipe.interbank === 'even';
  const assets = figures(ASSETS);
  const capital = figures(CAPITAL);
  const claims = isLinked ? figures(INSTITUTIONS) : names.map(() => 0);
  const short = names.find((_, i) => capital[i] + claims[i] > assets[i]);
  if (short !== undefined)
    throw new InputError(
      'invalid',
      'Its capital and its claims on institutions exceed its total assets. Check them.',
      `bank "${short}"`,
    );
  const matrix = sum(claims) ? maximumEntropy(names, claims, claims) : null;
  const members = [...banks].map(([name, bank], i) => ({
    name,
    ...(bank.group && { group: bank.group }),
    assets: assets[i] - claims[i],
    externalDebt: assets[i] - capital[i] - claims[i],
    exposures: holdingsOf(bank, [ASSETS, CAPITAL, ...(isLinked ? [INSTITUTIONS] : [])], long.length > 0),
    owes: Object.fromEntries(names.flatMap((creditor, j) => (matrix?.[i][j] ? [[creditor, matrix[i][j]]] : []))),
  }));
  const over = members.filter((bank) => sum(Object.values(bank.exposures)) > bank.assets).length;
  const kinds = new Set(members.flatMap(({ exposures }) => Object.keys(exposures))).size;
  const account = (long[0] ?? wide[0]).account();
  return {
    book: { kind: 'interbank', currency: 'EUR', banks: members },
    summary: `${plural(names.length, 'bank')} with assets of ${shortMoney(sum(assets), 'EUR')} and capital of ${shortMoney(sum(capital), 'EUR')}, holding ${plural(kinds, 'kind')} of asset.`,
    assumptions: [
      long.length
        ? 'Capital is CET1. “Total” rows are not exposures: what the countries listed leave of a class’s total is held as “Other”.'
        : 'Capital is CET1. Holdings are by class alone: the file of exposures would split them by country.',
      ...(over
        ? [
            `Exposures include commitments off the balance sheet, so those of ${plural(over, 'bank')} exceed total assets. They are kept as published.`,
          ]
        : []),
      ...(matrix ? [LIABILITIES.equal, SPREAD_EVENLY] : []),
    ],
    warnings: [
      ...tables.flatMap(({ warnings }) => warnings),
      ...(differing.length
        ? [
            `The two files give different totals for ${listNames(differing, 4)}, and the balance sheets’ were used. Check that both are of one date.`,
          ]
        : []),
    ],
    account: recipe.amounts
      ? account
      : { ...account, units: account.units.map((text) => text.replace('as you said', 'as the EBA gives them')) },
  };
}
