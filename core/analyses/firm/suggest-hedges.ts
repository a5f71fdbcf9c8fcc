// Candidates for a hedge, from the factors on which the book loses most in the chosen scenarios.
import { lossOf } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { riseInBp, respond } from '../../market/factor.ts';
import { isIndex } from '../../market/vocabulary/indices.ts';
import { meaningOf } from '../../market/kinds.ts';
import type { Resolvable } from '../../methods/scenarios/resolver.ts';
import type { CompiledBook } from '../compiled-book.ts';
import type { Candidate } from './hedge.ts';

const MAX_SUGGESTED = 6;
/** The size of one unit: an amount for a price, and a DV01 for a rate or a spread. */
const UNIT_VALUE = 1_000_000;
const UNIT_DV01 = 1000;
/** Placeholders for the desk's own costs: 10 bp of the amount, or 1 bp of the rate. */
const PRICE_COST = 0.001;
const RATE_COST_BP = 1;

export function suggestHedges({ model, resolver }: CompiledBook, recipes: readonly Resolvable[]): Candidate[] {
  const { factors } = model;
  const worst = factors.map(() => ({ loss: 0, move: 0 }));
  for (const recipe of recipes) {
    try {
      const { moves } = resolver.resolve(recipe);
      moves.forEach((move, j) => {
        const alone = new Float64Array(moves.length);
        alone[j] = move;
        // An index is a hedge for the shares that move with it, although the book may not hold it.
        const loss = move ? lossOf(model, isIndex(factors[j]) ? moves : alone) : 0;
        if (loss > worst[j].loss) worst[j] = { loss, move };
      });
    } catch (error) {
      // The hedge itself will say what is wrong with the scenario.
      if (!(error instanceof InputError)) throw error;
    }
  }
  const candidates = [...factors.keys()]
    .filter((j) => worst[j].loss > 0)
    .sort((a, b) => worst[b].loss - worst[a].loss)
    .flatMap((j): Candidate[] => {
      const factor = factors[j];
      const { name } = factor;
      if (factor.kind === 'rate' || factor.kind === 'spread') {
        const rises = respond(riseInBp(factor), worst[j].move) > 0;
        const side =
          factor.kind === 'rate'
            ? rises
              ? 'Pay fixed'
              : 'Receive fixed'
            : rises
              ? 'Buy protection'
              : 'Sell protection';
        return [
          {
            position: { name: `${side}, ${name}`, type: 'rate', factor: name, dv01: rises ? -UNIT_DV01 : UNIT_DV01 },
            cost: RATE_COST_BP * UNIT_DV01,
          },
        ];
      }
      if (!meaningOf(factor).isPrice) return [];
      const side = Math.sign(worst[j].move);
      return [
        {
          position: {
            name: `${side < 0 ? 'Sell' : 'Buy'} ${name}`,
            type: 'linear',
            factor: name,
            value: side * UNIT_VALUE,
          },
          cost: PRICE_COST * UNIT_VALUE,
        },
      ];
    });
  return candidates.slice(0, MAX_SUGGESTED);
}
