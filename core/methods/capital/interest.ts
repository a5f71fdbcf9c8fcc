// The change in interest when rates move, on a constant balance sheet: whatever reprices takes that month's rate for the
// same term, and does so again at the end of that term. Amounts and rates are by month from today.

/** Balances that take a new rate for the same term. */
interface Line {
  /** In months. 0 is overnight. */
  term: number;
  isLiability: boolean;
  /** The most that its rate can fall. Null where it has no floor. */
  room: number | null;
  /** The balance that is first repriced in each month. */
  amounts: Float64Array;
}

interface Interest {
  income: Float64Array;
  expense: Float64Array;
}

/** The rise in the rate of line `line` that a balance takes if it is set at the end of month `month`, counted from 1. */
export type RateRise = (line: number, month: number) => number;

/** Adds the line's extra interest in each month to `monthly`. */
function addExtra({ term, amounts }: Line, riseAt: (month: number) => number, monthly: Float64Array): void {
  if (!term) return monthly.forEach((_, m) => (monthly[m] += (amounts[0] * riseAt(m + 1)) / 12));
  const repriced = amounts.slice();
  for (let m = 0, yearly = 0; m < monthly.length; m++) {
    if (m >= term) {
      repriced[m] += repriced[m - term];
      yearly -= repriced[m - term] * riseAt(Math.max(1, m - term));
    }
    yearly += repriced[m] * riseAt(Math.max(1, m));
    monthly[m] += yearly / 12;
  }
}

/** Interest income and expense in each month. With `floors`, no deposit's rate falls below zero. */
export function interestUnder(
  { income, expense, lines }: Interest & { lines: readonly Line[] },
  rise: RateRise,
  floors = true,
): Interest {
  const monthly = { income: income.slice(), expense: expense.slice() };
  lines.forEach((line, k) => {
    const least = floors && line.room !== null ? -line.room : -Infinity;
    addExtra(line, (month) => Math.max(least, rise(k, month)), line.isLiability ? monthly.expense : monthly.income);
  });
  return monthly;
}
