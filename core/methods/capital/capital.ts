// A bank's income and capital by quarter, after Hirtle, Kovner, Vickery and Bhanot (2016), "Assessing financial
// stability: the Capital and Loss Assessment under Stress Scenarios (CLASS) model", with the Federal Reserve's accounting.

export interface CapitalTerms {
  cet1: number;
  allowance: number;
  /** Yearly. */
  otherIncome: number;
  expenses: number;
  dividends: number;
  taxRate: number;
  rwa: number;
  /** The quarters over which the gap between the opening allowance and the one that the scenario needs is closed. */
  phaseIn: number;
}

/** By quarter. */
export interface Flows {
  interestIncome: number[];
  interestExpense: number[];
  /** Four quarters longer than the others, for the last quarter's allowance. */
  chargeOffs: number[];
  fairValueChange: number[];
  otherComprehensiveIncome: number[];
}

/** The amounts that add up over a year. Expenses, provisions, tax and dividends are positive. */
const FLOW_KEYS = [
  ...['interestIncome', 'interestExpense', 'netInterestIncome', 'otherIncome', 'expenses', 'chargeOffs', 'provision'],
  ...['fairValueChange', 'incomeBeforeTax', 'tax', 'netIncome', 'otherComprehensiveIncome', 'dividends'],
] as const;

/** `allowance`, `cet1` and `ratio` are at the period's end. */
export type CapitalPeriod = Record<(typeof FLOW_KEYS)[number] | 'allowance' | 'cet1' | 'ratio', number>;

export function projectCapital(terms: CapitalTerms, flows: Flows): CapitalPeriod[] {
  /** The next four quarters' charge-offs, after so many quarters. */
  const needed = (passed: number): number =>
    Math.max(
      0,
      flows.chargeOffs.slice(passed, passed + 4).reduce((total, amount) => total + amount, 0),
    );
  const openingGap = needed(0) - terms.allowance;
  let { cet1, allowance: opening } = terms;
  return flows.interestIncome.map((interestIncome, q) => {
    const interestExpense = flows.interestExpense[q];
    const netInterestIncome = interestIncome - interestExpense;
    const otherIncome = terms.otherIncome / 4;
    const expenses = terms.expenses / 4;
    const dividends = terms.dividends / 4;
    const chargeOffs = flows.chargeOffs[q];
    const allowance = Math.max(0, needed(q + 1) - openingGap * Math.max(0, 1 - (q + 1) / terms.phaseIn));
    const provision = chargeOffs + allowance - opening;
    const fairValueChange = flows.fairValueChange[q];
    const otherComprehensiveIncome = flows.otherComprehensiveIncome[q];
    const incomeBeforeTax = netInterestIncome + otherIncome - expenses - provision + fairValueChange;
    // A loss earns no tax credit, since deferred tax assets are deducted from CET1.
    const tax = terms.taxRate * Math.max(0, incomeBeforeTax);
    const netIncome = incomeBeforeTax - tax;
    cet1 += netIncome + otherComprehensiveIncome - dividends;
    opening = allowance;
    return {
      interestIncome,
      interestExpense,
      netInterestIncome,
      otherIncome,
      expenses,
      chargeOffs,
      provision,
      fairValueChange,
      incomeBeforeTax,
      tax,
      netIncome,
      otherComprehensiveIncome,
      dividends,
      allowance,
      cet1,
      ratio: cet1 / terms.rwa,
    };
  });
}

/** Consecutive periods as one. */
export function joinPeriods(periods: readonly CapitalPeriod[]): CapitalPeriod {
  const joined = { ...periods[periods.length - 1] };
  for (const key of FLOW_KEYS) joined[key] = periods.reduce((total, period) => total + period[key], 0);
  return joined;
}

export const MINIMUM_CET1 = 0.045;
const LEAST_BUFFER = 0.025;

/** 12 CFR 225.8(f). `dividends` are four quarters' planned dividends that the projection does not pay, over RWA. */
export const stressCapitalBuffer = (opening: number, lowest: number, dividends: number): number =>
  Math.max(LEAST_BUFFER, opening - lowest + dividends);
