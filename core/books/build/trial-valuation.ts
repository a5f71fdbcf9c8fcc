// Values a book as it is imported, to find the positions whose terms cannot be priced and to set its rate risk beside the
// file's own.
import { InputError } from '../../errors.ts';
import { moveFor, riseInBp } from '../../market/factor.ts';
import type { Market } from '../../market/market.ts';
import { bookFactors, compileBook, type Portfolio } from '../book.ts';
import type { LossModel } from '../loss-model.ts';
import type { Position } from '../positions.ts';
import { MOST_EXCLUDED } from './fit-market.ts';
import type { Check, StatedRisk } from './review.ts';
import { exclusionFor, grossValue } from './sizes.ts';

/** Beyond these, the import would be slow, and the first analysis finds the same faults. */
const MAX_POSITIONS_TRIED = 25_000;
const MAX_FAULTS = 40;
/** Two models of the same bonds seldom differ by more. */
const RISK_TOLERANCE = 0.15;

/** The model, or the error that names what stops it. */
async function tryCompiling(book: Portfolio, market: Market): Promise<LossModel | InputError> {
  const needed = bookFactors(book, market.factors);
  try {
    return await compileBook(book, { ...market, factors: market.factors.filter(({ name }) => needed.has(name)) });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Halves the positions until each fault has its own. */
async function findFaults(book: Portfolio, market: Market, faults: Map<Position, string>): Promise<void> {
  const { positions } = book;
  if (faults.size > MAX_FAULTS) return;
  const outcome = await tryCompiling(book, market);
  if (!(outcome instanceof InputError)) return;
  if (positions.length === 1) return void faults.set(positions[0], outcome.message);
  const middle = positions.length >> 1;
  for (const half of [positions.slice(0, middle), positions.slice(middle)])
    await findFaults({ ...book, positions: half }, market, faults);
}

function dv01Of(model: LossModel, currency?: string): number {
  const lossAt = (bp: number): number => {
    const moves = model.factors.map((factor) =>
      factor.kind === 'rate' && (!currency || factor.currency === currency) ? moveFor(riseInBp(factor), bp) : 0,
    );
    return model.losses(Float64Array.from(moves))[0];
  };
  return (lossAt(1) - lossAt(-1)) / 2;
}

export interface Trial {
  book: Portfolio;
  checks: Check[];
}

/** A few positions that cannot be priced become exclusions. If many cannot, the fault is not theirs, and they stay. */
export async function trialValuation(given: Portfolio, market: Market, stated?: StatedRisk): Promise<Trial> {
  const isPlain = given.positions.every(({ type }) => type === 'linear' || type === 'cash');
  if (isPlain || given.positions.length > MAX_POSITIONS_TRIED) return { book: given, checks: [] };
  let book = given;
  let model = await tryCompiling(book, market);
  if (model instanceof InputError) {
    const faults = new Map<Position, string>();
    await findFaults(book, market, faults);
    const isFew =
      faults.size <= MAX_FAULTS &&
      grossValue([...faults.keys()], book.currency) < MOST_EXCLUDED * grossValue(book.positions, book.currency);
    if (!isFew) return { book, checks: [] };
    const added = [...faults].map(([position, reason]) => exclusionFor(position, book.currency, reason));
    book = {
      ...book,
      positions: book.positions.filter((one) => !faults.has(one)),
      exclusions: [...(book.exclusions ?? []), ...added],
    };
    model = await tryCompiling(book, market);
  }
  if (model instanceof InputError || !stated?.dv01) return { book, checks: [] };
  const ours = dv01Of(model, stated.currency);
  const label = stated.currency ? `${stated.currency} DV01` : 'DV01, by the file’s durations';
  return {
    book,
    checks: [{ label, file: stated.dv01, ours, agrees: Math.abs(ours / stated.dv01 - 1) <= RISK_TOLERANCE }],
  };
}
