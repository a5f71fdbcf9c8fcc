// Default impact in turn. By clearing (Eisenberg and Noe 2001), it loses its outside assets and still pays out what it
// receives; by DebtRank, nothing is recovered and distress travels before default.
import { z } from 'zod';
import { type BalanceSheets, balanceSheetsOf, type BankingSystem } from '../../books/networks/balance-sheets.ts';
import { Clearing } from '../../books/networks/clearing.ts';
import { weightedRows } from '../../books/networks/sparse.ts';
import { InputError, listNames } from '../../errors.ts';
import { debtRank } from '../../methods/networks/debt-rank.ts';
import { descendingOrder, sum } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';

const DEFAULTED = 1 - 1e-12;
/** How many failures are kept bank by bank, and how many banks and debts for drawing them. */
const MAX_TRACED = 20;
const MAX_DRAWN = 60;
const MAX_DEBTS = 260;

/** The share of its capital that each bank loses when one fails. The array is reused. */
type Contagion = (failed: number) => Float64Array;

function byClearing({ banks, recovery }: BankingSystem, { owes, debts, capital }: BalanceSheets): Contagion {
  const shares = { ...owes, values: owes.values.slice() };
  debts.forEach((debt, i) => {
    for (let k = owes.starts[i]; k < owes.starts[i + 1]; k++) shares.values[k] /= debt;
  });
  const clearing = new Clearing(shares, recovery);
  const cash = Float64Array.from(banks, ({ assets }) => assets);
  const lost = new Float64Array(banks.length);
  return (failed) => {
    cash[failed] = 0;
    clearing.clear(debts, cash);
    cash[failed] = banks[failed].assets;
    weightedRows(shares, clearing.shortfall, lost);
    for (let i = 0; i < lost.length; i++) lost[i] = Math.min(1, lost[i] / capital[i]);
    return lost;
  };
}

function byDebtRank({ banks }: BankingSystem, { owes, capital }: BalanceSheets): Contagion {
  const leverages = { ...owes, values: owes.values.map((claim, k) => claim / capital[owes.columns[k]]) };
  const lost = new Float64Array(banks.length);
  return (failed) => {
    if (debtRank(leverages, failed, lost)) return lost;
    const message =
      'After its failure, DebtRank does not settle: a ring of banks hands on almost exactly what it receives. Check their capital, or use clearing.';
    throw new InputError('no-convergence', message, `bank "${banks[failed].name}"`);
  };
}

function largestDebts({ owes }: BalanceSheets, drawn: readonly number[]): [from: number, to: number, size: number][] {
  const isDrawn = new Set(drawn);
  const debts: [number, number, number][] = [];
  for (const i of drawn)
    for (let k = owes.starts[i]; k < owes.starts[i + 1]; k++)
      if (isDrawn.has(owes.columns[k])) debts.push([i, owes.columns[k], owes.values[k]]);
  return debts.sort((a, b) => b[2] - a[2]).slice(0, MAX_DEBTS);
}

export const failures = defineAnalysis({
  kind: 'failures',
  title: 'Default impact',
  summary: 'What the other banks lose when each fails in turn: who endangers the system, and who is exposed.',
  // It needs the balance sheets alone, so it runs on banks that no factor moves.
  needs: { book: false, history: false },
  books: ['interbank'],
  settings: z.strictObject({
    method: z
      .enum(['clearing', 'debt-rank'])
      .default('clearing')
      .meta({
        title: 'Losses spread by',
        description: 'Clearing passes on only unpaid debts. DebtRank marks claims down as their debtors weaken.',
        labels: { clearing: 'Clearing', 'debt-rank': 'DebtRank' },
      }),
  }),
  run(context, { method }) {
    const book = context.bookOf('interbank');
    const sheets = balanceSheetsOf(book);
    const { capital } = sheets;
    const insolvent = book.banks.flatMap(({ name }, i) => (capital[i] > 1e-12 * sheets.debts[i] ? [] : [name]));
    if (insolvent.length) {
      const message = `Losses are measured against capital, and ${listNames(insolvent, 4)} ${insolvent.length > 1 ? 'have' : 'has'} none: debts are at least as large as assets. Correct the balance sheets.`;
      throw new InputError('no-capital', message, 'book');
    }
    if (book.banks.length < 2) throw new InputError('empty-book', 'A system needs two banks. Add them.', 'book');
    if (!sheets.owes.values.length) context.warn('No bank owes another, so no failure can spread. Add their debts.');
    const contagion = (method === 'clearing' ? byClearing : byDebtRank)(book, sheets);
    const banks = book.banks.map(({ name }, i) => ({
      name,
      capital: capital[i],
      /** Of the other banks, when this one fails. */
      loss: 0,
      defaults: 0,
      /** The share of its own capital that it loses, on average over the others' failures and at worst. */
      meanLost: 0,
      worstLost: 0,
      worstFrom: null as string | null,
      /** How many of the others' failures bring it down. */
      felledBy: 0,
    }));
    banks.forEach((failed, k) => {
      context.progress(k / banks.length);
      contagion(k).forEach((share, i) => {
        if (i === k || !share) return;
        const bank = banks[i];
        const defaults = Number(share >= DEFAULTED);
        failed.loss += share * bank.capital;
        failed.defaults += defaults;
        bank.felledBy += defaults;
        bank.meanLost += share / (banks.length - 1);
        if (share > bank.worstLost) [bank.worstLost, bank.worstFrom] = [share, failed.name];
      });
    });
    const total = banks.filter(({ defaults }) => defaults === banks.length - 1).length;
    if (method === 'debt-rank' && banks.length > 2 && total > banks.length / 2)
      context.warn(
        `${total} of the ${banks.length} failures bring down every other bank, so the ranking says little. DebtRank amplifies any loss where claims on other banks exceed capital. Compare with clearing.`,
      );
    const ranking = descendingOrder(banks.map(({ loss }) => loss));
    const traces = ranking.slice(0, MAX_TRACED).map((k) => ({ failed: k, lost: [...contagion(k)] }));
    const involved = banks.map((bank, i) => sum(traces.map(({ lost }) => lost[i] * bank.capital)));
    const drawn = [...new Set([...ranking.slice(0, MAX_TRACED), ...descendingOrder(involved)])].slice(0, MAX_DRAWN);
    return {
      capital: sum(capital),
      hasDefaultCosts: method === 'clearing' && Object.values(book.recovery ?? {}).some((share) => share < 1),
      banks,
      /** Banks are known by their places in `banks`. */
      graph: { drawn: drawn.sort((a, b) => a - b), debts: largestDebts(sheets, drawn), traces },
    };
  },
});
