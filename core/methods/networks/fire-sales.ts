// Fire sales: Greenwood, Landier and Thesmar (2015), "Vulnerable banks", Journal of Financial Economics 115(3).
// A bank that loses L sells b·L of its holdings in proportion, to return to its leverage b, and each price falls by its
// impact times all that is sold. The caps at what a holding is still worth, and rounds after the first, are ours.
// Holdings are counted at today's price of 1, and every amount is in the book's currency.
import { sum } from '../../numerics/statistics.ts';

export interface Seller {
  /** Debts over capital. */
  leverage: number;
  /** The assets that it holds, and how much of each. Short holdings are not sold. */
  assets: number[];
  amounts: number[];
}

export interface SalesRound {
  /** By bank. */
  sold: number[];
  losses: number[];
  /** By asset. */
  assetsSold: number[];
  assetLosses: number[];
  falls: number[];
}

export interface FireSales {
  /** For each bank, on each of its holdings. */
  direct: number[][];
  spillover: number[][];
  rounds: SalesRound[];
}

/** `shocks` are relative changes of price, and `impacts` falls in price for each unit of money sold. */
export function fireSales(
  banks: readonly Seller[],
  shocks: readonly number[],
  impacts: readonly number[],
  count: number,
): FireSales {
  const prices = shocks.map((shock) => Math.max(1 + shock, 0));
  const held = banks.map(({ amounts }) => [...amounts]);
  const direct = banks.map(({ assets, amounts }) => amounts.map((amount, h) => amount * (1 - prices[assets[h]])));
  const spillover = held.map((amounts) => amounts.map(() => 0));
  const rounds: SalesRound[] = [];
  for (let losses = direct.map(sum); rounds.length < count;) {
    const assetsSold = prices.map(() => 0);
    const assetLosses = prices.map(() => 0);
    const sales = banks.map(({ leverage, assets }, i) => {
      const long = sum(held[i].filter((amount) => amount > 0));
      const share = long && (leverage * Math.max(losses[i], 0)) / long;
      const own = held[i].map((amount, h) => Math.max(amount, 0) * Math.min(share, prices[assets[h]]));
      own.forEach((amount, h) => (assetsSold[assets[h]] += amount));
      return own;
    });
    const falls = assetsSold.map((amount, k) => Math.min(impacts[k] * amount, prices[k]));
    losses = banks.map(({ assets }, i) => {
      let total = 0;
      assets.forEach((k, h) => {
        const loss = held[i][h] * falls[k];
        total += loss;
        spillover[i][h] += loss;
        assetLosses[k] += loss;
        if (sales[i][h]) held[i][h] = Math.max(held[i][h] - sales[i][h] / prices[k], 0);
      });
      return total;
    });
    falls.forEach((fall, k) => (prices[k] -= fall));
    rounds.push({ sold: sales.map(sum), losses, assetsSold, assetLosses, falls });
  }
  return { direct, spillover, rounds };
}
