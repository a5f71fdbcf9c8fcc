import { bookFactors } from '../../books/book.ts';
import { curveNameOf, isOnCurve } from '../../books/fixed-income/book-curves.ts';
import type { Factor } from '../../market/factor.ts';
import { type Rate, ratesOf } from '../../methods/regulatory/rates.ts';
import type { Breakdown } from '../../methods/regulatory/breakdown.ts';
import type { Context } from '../analysis.ts';
import { withBookIdentity } from '../resolver.ts';

/** The model's factors with what the book says of them, and the rates among them that it depends on. */
export function bookRates({ model, bookOf }: Context, working: Breakdown): { factors: Factor[]; rates: Rate[] } {
  const book = bookOf('portfolio');
  const factors = withBookIdentity(book, model.factors);
  const rates = ratesOf(model, factors, new Set(bookFactors(book, model.factors).keys()), working);
  return { factors, rates };
}

/** For a rule whose shocks to zero rates are put on the curves' quotes. */
export function assumeQuotesAreZeroRates({ bookOf }: Context, working: Breakdown): void {
  const book = bookOf('portfolio');
  const onPar = book.positions
    .filter(isOnCurve)
    .filter((position) => book.curves?.[curveNameOf(position, book) as string].quote === 'par');
  working.assume(
    'Its curve quotes par yields, and those take the shock that the rule gives for zero rates.',
    onPar.map(({ name }) => name),
    true,
  );
}
