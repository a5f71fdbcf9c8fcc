// The curves of a book: which one each position takes, built as far out as its positions need.
import { InputError, located, suggest } from '../../errors.ts';
import type { Factor } from '../../market/factor.ts';
import type { Portfolio } from '../book.ts';
import type { CurveChoice, CurveNeed, Curves } from '../instruments/pricing.ts';
import type { MarketView } from '../market-view.ts';
import { instrumentOf, type Position } from '../positions.ts';
import { type CurveSpec, DiscountCurve } from './curve.ts';

type CurveTerms = Pick<Portfolio, 'curves' | 'currency'>;

export const curveNeeds = (position: Position): CurveNeed[] => instrumentOf(position).curves(position);

/** Whether it cannot be valued without one of the book's curves. */
export const isOnCurve = (position: Position): position is Position & { curve?: string } =>
  curveNeeds(position).some(({ optional }) => !optional);

export const isRealCurve = ({ real, points }: CurveSpec, factors: readonly Factor[]): boolean =>
  real ?? factors.some(({ name, tags }) => tags?.curve === 'real' && Object.hasOwn(points, name));

/** The names of the book's curves in a currency, which by default is the book's own. */
export function curvesIn(currency: string | undefined, book: CurveTerms): string[] {
  const { curves = {} } = book;
  const own = currency ?? book.currency;
  return Object.keys(curves).filter((name) => !own || (curves[name].currency ?? book.currency) === own);
}

/**
 * The curve that it names, or else the book's first nominal curve in its currency. An inflation-linked bond takes the
 * first real curve, if there is one. The tags of `factors` say which curves are real.
 */
export function curveNameOf(
  { curve, currency, real }: CurveChoice,
  book: CurveTerms,
  factors: readonly Factor[] = [],
): string | undefined {
  const { curves = {} } = book;
  if (curve !== undefined) return Object.hasOwn(curves, curve) ? curve : undefined;
  const names = curvesIn(currency, book);
  const first = (isReal: boolean): string | undefined =>
    names.find((name) => isRealCurve(curves[name], factors) === isReal);
  return (real ? first(true) : undefined) ?? first(false);
}

/** `curveNameOf`, remembering its answers, for the many positions of one book. */
export function curveFinder(book: CurveTerms, factors: readonly Factor[]): (choice: CurveChoice) => string | undefined {
  const found = new Map<string, string | undefined>();
  return (choice) => {
    if (choice.curve !== undefined) return curveNameOf(choice, book);
    const key = choice.real ? `${choice.currency} real` : (choice.currency ?? '');
    if (!found.has(key)) found.set(key, curveNameOf(choice, book, factors));
    return found.get(key);
  };
}

function noCurve({ curve, currency }: CurveChoice, book: CurveTerms): InputError {
  const own = currency ?? book.currency;
  const kind = curvesIn(currency, book).length ? 'nominal curve' : 'curve';
  const message =
    curve === undefined
      ? `The book has no ${kind}${own ? ` in ${own}` : ''} to value it on. Load rates with tenors, and add them to the book’s "curves".`
      : `The book has no curve "${curve}".${suggest(curve, Object.keys(book.curves ?? {})) || ' Add it to the book’s "curves".'}`;
  return new InputError('no-curve', message, 'curve');
}

export function requireCurves(book: Portfolio, factors: readonly Factor[] = []): void {
  const nameOf = curveFinder(book, factors);
  for (const position of book.positions) {
    const lacking = curveNeeds(position).find((need) => !need.optional && nameOf(need) === undefined);
    if (lacking) throw located(noCurve(lacking, book), `position "${position.name}"`);
  }
}

export function bookCurves(book: Portfolio, market: MarketView): Curves {
  requireCurves(book, market.factors);
  const nameOf = curveFinder(book, market.factors);
  const horizons = new Map<string | undefined, number>();
  for (const position of book.positions) {
    try {
      for (const need of curveNeeds(position)) {
        const name = nameOf(need);
        horizons.set(name, Math.max(horizons.get(name) ?? 0, need.horizon(market.asOf)));
      }
    } catch (error) {
      throw located(error, `position "${position.name}"`);
    }
  }
  const built = new Map<string | undefined, { curve: DiscountCurve; real: boolean }>();
  for (const [name, spec] of Object.entries(book.curves ?? {})) {
    const horizon = horizons.get(name);
    if (horizon === undefined) continue;
    try {
      built.set(name, { curve: new DiscountCurve(spec, horizon, market), real: isRealCurve(spec, market.factors) });
    } catch (error) {
      throw located(error, `curve "${name}"`);
    }
  }
  return {
    find: (choice) => built.get(nameOf(choice))?.curve,
    get(choice) {
      const found = built.get(nameOf(choice));
      if (!found) throw noCurve(choice, book);
      return found.curve;
    },
    isReal: (choice) => !!built.get(nameOf(choice))?.real,
  };
}
