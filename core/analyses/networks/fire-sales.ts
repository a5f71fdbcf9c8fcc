import { z } from 'zod';
import { balanceSheetsOf } from '../../books/networks/balance-sheets.ts';
import { InputError, listNames } from '../../errors.ts';
import { factorIndex, relativeChange, respond } from '../../market/factor.ts';
import { shocksSchema, shocksToMoves } from '../../scenarios/shocks.ts';
import { fireSales, type Seller } from '../../methods/networks/fire-sales.ts';
import { sum } from '../../numerics/statistics.ts';
import { nameSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

const MAX_HOLDINGS_LISTED = 500;

export const fireSalesAnalysis = defineAnalysis({
  kind: 'fire-sales',
  title: 'Fire sales',
  summary: 'What banks lose from a fall in prices, and then from each other’s selling to restore their leverage.',
  needs: { book: true, history: false },
  books: ['interbank'],
  settings: z.strictObject({
    shocks: shocksSchema.default({}).meta({ title: 'Prices that fall first', widget: 'shocks' }),
    depth: z.number().positive().optional().meta({
      title: 'Sales that lower a price by 1%',
      description: 'For each asset with no impact of its own. The paper’s figure is €100bn.',
      placeholder: 'Sales move no price',
      initial: 1e11,
    }),
    maxLeverage: z.number().min(0).max(1000).default(30).meta({
      title: 'Most leverage',
      description: 'Debts over capital. A bank sells this many times its loss at most.',
    }),
    rounds: z.int().min(1).max(50).default(1).meta({ title: 'Rounds of selling' }),
    impact: z
      .record(nameSchema, z.number().min(0))
      .default({})
      .meta({ title: 'Fall in price for each unit sold', widget: 'by-factor', advanced: true }),
  }),
  run(context, { shocks, impact, depth, maxLeverage, rounds: count }) {
    const book = context.bookOf('interbank');
    const { factors } = context.model;
    const { warn } = context;
    const columns = new Map(factors.map(({ name }, j) => [name, j]));
    const { debts, capital } = balanceSheetsOf(book);
    const sellers = book.banks.map(({ name, assets, exposures }, i): Seller => {
      const held = Object.entries(exposures)
        .map(([factor, amount]) => [columns.get(factor) as number, amount])
        .sort((a, b) => a[0] - b[0]);
      const unsaleable = held.map(([j]) => factors[j]).find(({ move }) => move === 'absolute');
      if (unsaleable) {
        const message = `Its exposure to "${unsaleable.name}" is a sensitivity to that factor’s changes, not a holding that can be sold. State it as the value held of a price.`;
        throw new InputError('not-a-holding', message, `bank "${name}"`);
      }
      // The rest of its outside assets are one more holding, after the factors, whose price never moves.
      held.push([factors.length, Math.max(assets - sum(held.map(([, amount]) => amount)), 0)]);
      return {
        leverage: capital[i] > 0 ? Math.min(debts[i] / capital[i], maxLeverage) : maxLeverage,
        assets: held.map(([j]) => j),
        amounts: held.map(([, amount]) => amount),
      };
    });
    const moves = shocksToMoves(shocks, factors, warn);
    const changes = factors.map((factor, j) => moves[j] && respond(relativeChange(factor), moves[j]));
    const impacts = factors.map(() => (depth ? 0.01 / depth : 0));
    for (const [name, size] of Object.entries(impact)) impacts[factorIndex(factors, name, 'impact')] = size;
    if (!changes.some(Boolean)) warn('No price is shocked, so nothing is lost or sold. Add a shock.');
    if (!impacts.some(Boolean))
      warn('Sales move no price, so there is no spillover. Say what sales lower a price by 1%.');
    const { direct, spillover, rounds } = fireSales(sellers, [...changes, 0], [...impacts, 0], count);

    const assets = factors.map(({ name }, k) => ({
      name,
      held: 0,
      shock: Math.max(changes[k], -1),
      fall: sum(rounds.map(({ falls }) => falls[k])),
      sold: sum(rounds.map(({ assetsSold }) => assetsSold[k])),
      directLoss: 0,
      spilloverLoss: sum(rounds.map(({ assetLosses }) => assetLosses[k])),
      spilloverByRound: rounds.map(({ assetLosses }) => assetLosses[k]),
    }));
    const holdings = sellers.flatMap((seller, i) =>
      seller.assets.slice(0, -1).flatMap((k, h) => {
        const held = seller.amounts[h];
        const directLoss = direct[i][h];
        const spilloverLoss = spillover[i][h];
        assets[k].held += held;
        assets[k].directLoss += directLoss;
        const names = { bank: book.banks[i].name, asset: assets[k].name };
        return directLoss || spilloverLoss ? [{ ...names, held, directLoss, spilloverLoss }] : [];
      }),
    );
    const wiped = assets.filter(({ shock, fall }) => fall > 0 && 1 + shock - fall < 1e-12).map(({ name }) => name);
    if (wiped.length)
      warn(
        `Sales take the price of ${listNames(wiped, 4)} to zero. Check that the impact is in the book’s units: a fall for each 1 sold, not for each million.`,
      );
    const banks = book.banks.map(({ name }, i) => ({
      name,
      capital: capital[i],
      leverage: sellers[i].leverage,
      directLoss: sum(direct[i]),
      spilloverLoss: sum(spillover[i]),
      sold: sum(rounds.map(({ sold }) => sold[i])),
      spilloverByRound: rounds.map(({ losses }) => losses[i]),
    }));
    const size = (one: (typeof holdings)[number]): number => Math.abs(one.directLoss + one.spilloverLoss);
    const total = (key: 'directLoss' | 'spilloverLoss' | 'sold'): number => sum(banks.map((bank) => bank[key]));
    return {
      directLoss: total('directLoss'),
      spilloverLoss: total('spilloverLoss'),
      sold: total('sold'),
      capital: sum(capital),
      banks,
      assets,
      rounds: rounds.map(({ sold, losses }) => ({ sold: sum(sold), spilloverLoss: sum(losses) })),
      holdings: holdings.sort((a, b) => size(b) - size(a)).slice(0, MAX_HOLDINGS_LISTED),
    };
  },
});
