// The portfolio that a fund's VaR is set against: indices with their weights, or a whole book.
import { type Benchmark, benchmarkSchema, bookFactors, compileBook, type Portfolio } from '../../books/book.ts';
import type { LossModel } from '../../books/loss-model.ts';
import { InputError, located } from '../../errors.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Context } from '../analysis.ts';

export const referenceSchema = benchmarkSchema;
export type Reference = Benchmark;

const bookOf = ({ weights = {}, book }: Reference): Portfolio =>
  book ?? {
    kind: 'portfolio',
    positions: Object.entries(weights).map(([name, value]) => ({ name, type: 'linear', factor: name, value })),
  };

export const referenceFactors = (reference?: Reference): string[] =>
  reference ? [...bookFactors(bookOf(reference)).keys()] : [];

export const valueOf = (model: LossModel): number => sum((model.holdings?.() ?? []).map(({ value }) => value ?? 0));

export async function compileReference({ market, warn }: Context, reference: Reference): Promise<LossModel> {
  try {
    const model = await compileBook(bookOf(reference), market);
    if (!(valueOf(model) > 0))
      throw new InputError('invalid', 'It is worth nothing, so it cannot be scaled to the fund. Choose another.');
    model.warnings?.forEach((text) => warn(`In the reference portfolio: ${text}`));
    return model;
  } catch (error) {
    throw located(error, 'reference');
  }
}
