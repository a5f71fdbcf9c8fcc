// Bank networks from an edge list, a matrix or each bank's totals.
import { type Built, type Debt, fromDebts } from '../../books/build/from-debts.ts';
import { maximumEntropy } from '../../books/build/maximum-entropy.ts';
import type { ImportSettings } from '../../books/build/import-methods.ts';
import { MAX_MEMBERS } from '../../books/networks/members.ts';
import { InputError, listNames } from '../../errors.ts';
import { sum } from '../../numerics/statistics.ts';
import { isFigure } from '../read/named-header.ts';
import type { Records } from '../read/records.ts';
import { saysTotal } from '../read/total-words.ts';

type Kind = 'clearing' | 'interbank';

/** Every bank owes every other, so the debts grow with the square of this. */
export const MAX_FROM_TOTALS = 500;

export function limited(names: string[], most = MAX_MEMBERS): string[] {
  if (names.length <= most) return names;
  throw new InputError(
    'too-large',
    `The file has ${names.length} banks, and the limit is ${most}. Check the columns, or leave the smallest out.`,
  );
}

export function distinctBanks(records: Records, c: number, most?: number): string[] {
  const names = limited(
    records.rows.map((r) => records.name(r, c)),
    most,
  );
  const again = names.findIndex((name, i) => names.indexOf(name) < i);
  if (again >= 0)
    throw records.fault(records.rows[again], c, `"${names[again]}" is listed twice. Give each bank one row.`);
  return names;
}

export function readEdges(records: Records, kind: Kind, recipe: ImportSettings<'edges'>): Built {
  const [debtor, creditor, amount] = [recipe.debtor, recipe.creditor, recipe.amount].map((header) =>
    records.column(header),
  );
  const debts = records.rows.map((r): Debt => {
    const debt = {
      debtor: records.name(r, debtor),
      creditor: records.name(r, creditor),
      amount: records.amount(r, amount),
    };
    if (debt.debtor === debt.creditor && debt.amount)
      throw records.fault(r, creditor, `"${debt.debtor}" owes itself. Remove this row.`);
    return debt;
  });
  const names = limited([...new Set(debts.flatMap((debt) => [debt.debtor, debt.creditor]))]);
  const built = fromDebts(
    kind,
    names,
    debts.filter((debt) => debt.amount),
    recipe,
  );
  const spellings = Map.groupBy(names, (name) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, ''),
  );
  for (const alike of [...spellings.values()].filter(({ length }) => length > 1).slice(0, 5)) {
    built.warnings.push(`${listNames(alike)} were taken as different banks. If they are one, spell it one way.`);
  }
  const repeats = debts.length - new Set(debts.map((debt) => `${debt.debtor}\n${debt.creditor}`)).size;
  if (repeats)
    built.warnings.push(
      `${repeats} of the rows repeat a pair of banks, and were added to it. Check that the file holds only one date.`,
    );
  built.assumptions.unshift(`In the file, "${recipe.debtor}" owes "${recipe.creditor}".`);
  return { ...built, account: records.account(amount) };
}

export function readMatrix(records: Records, kind: Kind, recipe: ImportSettings<'matrix'>): Built {
  const holdsWords = (c: number): boolean => records.rows.every((r) => !isFigure(records.cell(r, c)));
  const namesColumn = (c: number): boolean => holdsWords(c) && records.find(records.text(records.rows[0], c)) >= 0;
  const corner = Math.max(0, [...records.columns.keys()].findIndex(namesColumn));
  const names = distinctBanks(records, corner);
  const columns = names.map((name) => records.column(name));
  const extra = records.columns.find(
    (label, c) => c !== corner && !columns.includes(c) && !saysTotal(label) && !holdsWords(c),
  );
  if (extra !== undefined)
    throw new InputError(
      'bad-matrix',
      `The column "${extra}" has no row. A matrix needs the same banks down and across.`,
    );
  const unknown: string[] = [];
  const debts = records.rows.flatMap((r, i) =>
    columns.flatMap((c, j): Debt[] => {
      const amount = records.maybeNumber(r, c) && records.amount(r, c);
      if (amount && i === j) throw records.fault(r, c, `"${names[i]}" owes itself. Clear this cell.`);
      const [debtor, creditor] = recipe.debtors === 'rows' ? [names[i], names[j]] : [names[j], names[i]];
      // A blank or a dash is no debt, but a word such as "n/a" may hide one.
      if (Number.isNaN(amount) && i !== j && /\p{L}/u.test(records.text(r, c)))
        unknown.push(`${debtor} to ${creditor}`);
      return amount ? [{ debtor, creditor, amount }] : [];
    }),
  );
  const built = fromDebts(kind, names, debts, recipe);
  if (unknown.length)
    built.warnings.push(
      `These debts have no amount and are left out, which may understate contagion: ${listNames(unknown, 4)}. Fill them in, with 0 if there is none.`,
    );
  built.assumptions.unshift(`In the file, the ${recipe.debtors} are the debtors.`);
  const total = { column: 'All debts', sum: sum(debts.map(({ amount }) => amount)) };
  return { ...built, account: { ...records.account(), total } };
}

export const SPREAD_EVENLY =
  'All interbank lending is taken to be among these banks, and spread as evenly as their totals allow (maximum entropy). Real networks are sparser, so this tends to understate contagion.';

export const LIABILITIES = {
  equal: 'Interbank liabilities are not in the data: each bank is assumed to owe other banks as much as they owe it.',
  proportional:
    'Interbank liabilities are not in the data: they are assumed to be the same share of every bank’s liabilities.',
  column: 'Interbank liabilities are read from the file.',
};

export function readTotals(records: Records, recipe: ImportSettings<'totals'>): Built {
  const nameColumn = records.column(recipe.name);
  const names = distinctBanks(records, nameColumn, MAX_FROM_TOTALS);
  const amounts = (header: string): number[] => records.rows.map((r) => records.amount(r, records.column(header)));
  const totals = amounts(recipe.totalAssets);
  const capital = amounts(recipe.capital);
  const claims = recipe.interbankAssets ? amounts(recipe.interbankAssets) : totals.map(() => 0);
  const liabilities = totals.map((total, i) => total - capital[i]);
  const stated = recipe.interbankLiabilities
    ? amounts(recipe.interbankLiabilities)
    : recipe.liabilities === 'equal'
      ? claims
      : liabilities;
  // Within a closed system, what banks owe each other equals what they are owed.
  const scale = recipe.interbankAssets ? sum(claims) / sum(stated) : 0;
  if (recipe.interbankAssets && !(scale > 0 && scale < Infinity))
    throw new InputError('invalid', 'The interbank assets or liabilities sum to zero. Check the columns.');
  const debts = stated.map((amount) => amount * scale);
  const short = names.findIndex((_, i) => claims[i] > totals[i] || debts[i] > liabilities[i]);
  if (short >= 0)
    throw records.fault(
      records.rows[short],
      nameColumn,
      `The interbank assets or liabilities of "${names[short]}" exceed its balance sheet. Check the columns, or assume liabilities in proportion.`,
    );
  const matrix = scale ? maximumEntropy(names, debts, claims) : names.map((): number[] => []);
  const held = recipe.exposures.map((exposure) => ({ ...exposure, sizes: amounts(exposure.column) }));
  const banks = names.map((name, i) => {
    const exposures = new Map<string, number>();
    for (const { factor, sensitivity, sizes } of held)
      exposures.set(factor, (exposures.get(factor) ?? 0) + sensitivity * sizes[i]);
    return {
      name,
      ...(recipe.group && { group: records.text(records.rows[i], records.column(recipe.group)) }),
      assets: totals[i] - claims[i],
      externalDebt: liabilities[i] - debts[i],
      exposures: Object.fromEntries(exposures),
      owes: Object.fromEntries(names.flatMap((creditor, j) => (matrix[i][j] ? [[creditor, matrix[i][j]]] : []))),
    };
  });
  const assumptions = [
    LIABILITIES[recipe.liabilities] +
      (recipe.liabilities === 'column' && Math.abs(scale - 1) > 1e-9
        ? ` They were multiplied by ${scale.toPrecision(4)}, to match the interbank assets.`
        : ''),
    SPREAD_EVENLY,
  ];
  return {
    book: { kind: 'interbank', banks },
    assumptions: scale ? assumptions : ['No bank owes another yet. Add a list or a matrix of their debts.'],
    account: records.account(records.column(recipe.totalAssets)),
    warnings: held.length
      ? []
      : ['No bank is exposed to a factor yet, so nothing can shock the network. Add exposures.'],
  };
}
