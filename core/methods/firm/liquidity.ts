// Redemption coverage (Roncalli 2021, "Liquidity Stress Testing in Asset Management, Part 3", arXiv 2110.01302).

/** Both in the book's currency. Cash has an infinite `dailySale`, and a position that cannot be sold has 0. */
export interface Saleable {
  value: number;
  dailySale: number;
}

/**
 * The cash raised in `days` by selling up to `share` of each position: the redemption's share pro rata, or 1 by
 * waterfall. A short position is bought back at once, which uses cash.
 */
export const cashRaised = (assets: readonly Saleable[], share: number, days: number): number =>
  assets.reduce((total, { value, dailySale }) => total + Math.min(share * value, days * dailySale), 0);

/** Whole days that differ from an integer only by rounding are that integer. */
const ROUNDING = 1e-9;

export const daysToSell = ({ value, dailySale }: Saleable, share: number): number | null =>
  value <= 0 ? 1 : dailySale > 0 ? Math.max(1, Math.ceil((share * value) / dailySale - ROUNDING)) : null;

/** The fewest days in which selling up to `share` of each position raises `amount`. Null if it never does. */
export function daysToRaise(assets: readonly Saleable[], share: number, amount: number): number | null {
  const isEnough = (days: number): boolean => cashRaised(assets, share, days) >= amount * (1 - ROUNDING);
  let high = assets.reduce((most, asset) => Math.max(most, daysToSell(asset, share) ?? 1), 1);
  if (!isEnough(high)) return null;
  for (let low = 1; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (isEnough(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}
