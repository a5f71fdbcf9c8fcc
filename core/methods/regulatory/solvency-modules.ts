// Each Solvency II shock on a book, position by position. A holding of a price loses its value times the shock, whatever
// proxy its history has, and anything else is revalued. Arrays have one loss for each position.
import type { Holding, LossModel } from '../../books/loss-model.ts';
import { currenciesOf } from '../../market/currencies.ts';
import type { Factor } from '../../market/factor.ts';
import type { Rule } from '../../scenarios/recipe.ts';
import { pairMove } from '../../scenarios/rules.ts';
import { shockToMove, signed } from '../../scenarios/shocks.ts';
import { SPECIFIC_RISK } from '../../market/history/specific-risk.ts';
import { sum } from '../../numerics/statistics.ts';
import { creditOf, EQUITY_CLASSES, type EquityClass, markOf } from './solvency-classes.ts';
import { CREDIT_DERIVATIVES, type CreditStep, CURRENCY, EQUITY, PROPERTY, SPREAD_BANDS } from './solvency-constants.ts';
import { spreadStress } from './solvency.ts';
import type { Breakdown } from './breakdown.ts';

export interface Subject {
  model: LossModel;
  holdings: Holding[];
  /** The model's, with what the book says of them. */
  factors: readonly Factor[];
  /** Each position's loss on a row of moves. */
  under(moves: Float64Array): Float64Array;
  /** Each credit derivative's par spread, as a decimal, by its place among the positions. */
  creditSpreads: Map<number, number>;
  /** Each position's loss when its own spread widens by so many basis points. */
  underSpreads(spreads: Float64Array): Float64Array;
  working: Breakdown;
}

export type PriceClass = EquityClass | 'property';
export const PRICE_CLASSES: PriceClass[] = [...EQUITY_CLASSES, 'property'];

export const priceFalls = (adjustment: number): Record<PriceClass, number> => ({
  'type 1': EQUITY.type1 + adjustment,
  'type 2': EQUITY.type2 + adjustment,
  strategic: EQUITY.strategic,
  'strategic type 2': EQUITY.strategic,
  property: PROPERTY,
});

const BY_KIND: Record<string, PriceClass> = { equity: 'type 1', commodity: 'type 2', property: 'property' };
const asPriceClass = (mark?: string): PriceClass | undefined => PRICE_CLASSES.find((name) => name === mark);

export function classOfFactor({ name, kind = 'other', tags }: Factor): PriceClass | undefined {
  if (name === SPECIFIC_RISK.name || !(kind in BY_KIND)) return undefined;
  return asPriceClass(markOf(tags, `factor "${name}"`)) ?? BY_KIND[kind];
}

const factorsByName = (factors: readonly Factor[]): Map<string | null, Factor> =>
  new Map(factors.map((factor) => [factor.name, factor]));

export function priceLosses(
  { model, holdings, factors, under, working }: Subject,
  falls: Record<PriceClass, number>,
): { losses: Record<PriceClass, Float64Array>; classes: (PriceClass | null)[] } {
  const named = factorsByName(factors);
  const classes = holdings.map(({ type, factor, tags }, p): PriceClass | null => {
    const { name } = model.parts[p];
    const own = named.get(factor);
    const marked = asPriceClass(markOf(tags, `position "${name}"`));
    if (!own || ['rate', 'spread', 'fx'].includes(own.kind ?? '')) return null;
    const found = marked ?? classOfFactor(own);
    if (found === 'type 1' && !marked) {
      if (tags.region === 'EM')
        working.assume(
          'It is in emerging markets, but is not marked, so it counts as type 1 equity. Outside the EEA and OECD, give it the tag "solvency" with "type 2".',
          [name],
        );
      else working.assume('It is not marked, so it counts as type 1 equity.', [name], true);
    }
    if (found || type !== 'linear') return found ?? null;
    working.assume('It is of no kind that the formula names, so it counts as type 2 equity. Give its factor a kind.', [
      name,
    ]);
    return 'type 2';
  });
  const ofFactors = factors.map(classOfFactor);
  const entries = PRICE_CLASSES.map((wanted) => {
    const revalue = (falling: (own?: PriceClass) => boolean): Float64Array =>
      under(
        Float64Array.from(factors, (factor, j) =>
          falling(ofFactors[j]) ? shockToMove(signed(-100 * falls[wanted], '%'), factor) : 0,
        ),
      );
    const byFactor = revalue((own) => own === wanted);
    const all = revalue(Boolean);
    const losses = Float64Array.from(holdings, ({ type, value }, p) => {
      if (!classes[p]) return byFactor[p];
      if (classes[p] !== wanted) return 0;
      return type === 'linear' ? (value as number) * falls[wanted] : all[p];
    });
    return [wanted, losses] as const;
  });
  return { losses: Object.fromEntries(entries) as Record<PriceClass, Float64Array>, classes };
}

export interface SpreadRow {
  step: CreditStep | 'exempt' | null;
  /** The share of its value. */
  stress: number | null;
  loss: number;
}

/** The first band's charge for each year of duration, which is a widening of the spread. */
export const wideningOf = (step: CreditStep): number => SPREAD_BANDS[step][0][1] / 100;

/** Art. 179: all credit derivatives take the worse of a widening by their step and a narrowing by three quarters. */
function creditDerivativeLosses(
  { model, holdings, creditSpreads, underSpreads, working }: Subject,
  source: string,
): Map<number, SpreadRow> {
  if (!creditSpreads.size) return new Map();
  const { rises, fall } = CREDIT_DERIVATIVES;
  working.cite(
    'Credit derivatives',
    'The worse of a widening by credit quality step and a fall of 75%',
    `${source}, art. 179`,
  );
  const widened = new Float64Array(holdings.length);
  const narrowed = new Float64Array(holdings.length);
  const steps = new Map<number, CreditStep | null>();
  for (const [p, spread] of creditSpreads) {
    const { step, assumed, usual } = creditOf(holdings[p], model.parts[p]);
    if (assumed) working.assume(assumed, [model.parts[p].name], usual);
    steps.set(p, step);
    widened[p] = step === null ? 0 : 1e4 * rises[step];
    narrowed[p] = step === null ? 0 : -1e4 * fall * spread;
  }
  const [up, down] = [widened, narrowed].map(underSpreads);
  const worse = sum(up) >= sum(down) ? up : down;
  const counts = sum(worse) > 0;
  return new Map(
    [...steps].map(([p, step]) => [p, { step: step ?? 'exempt', stress: null, loss: counts ? worse[p] : 0 }]),
  );
}

export function spreadLosses(subject: Subject, source: string): SpreadRow[] {
  const { model, holdings, factors, under, working } = subject;
  const derivatives = creditDerivativeLosses(subject, source);
  const widened = new Map<CreditStep, Float64Array>();
  function byWidening(step: CreditStep, p: number): number {
    const shock = signed(1e4 * wideningOf(step), 'bp');
    const moves = (): Float64Array =>
      Float64Array.from(factors, (factor) =>
        factor.kind === 'spread' && factor.unit ? shockToMove(shock, factor) : 0,
      );
    return (widened.get(step) ?? (widened.set(step, under(moves())).get(step) as Float64Array))[p];
  }
  return holdings.map((holding, p): SpreadRow => {
    const { type, value, duration, tags } = holding;
    const { name } = model.parts[p];
    const none = { step: null, stress: null, loss: 0 };
    const isDebt = type === 'bond' || (type === 'cashflows' && !!(tags.rating || tags.solvency));
    if (type === 'cds') return derivatives.get(p) ?? none;
    if (!isDebt && type === 'cashflows')
      working.assume(
        'It has no rating, so its flows are taken as liabilities or as free of credit risk.',
        [name],
        true,
      );
    if (!isDebt && !byWidening('unrated', p)) return none;
    if (isDebt && (value ?? 0) < 0) {
      working.assume('It is a liability, so a wider spread earns it no relief.', [name], true);
      return none;
    }
    const { step, assumed, usual, government } = creditOf(holding, model.parts[p]);
    if (assumed) working.assume(assumed, [name], usual);
    if (government)
      working.cite(
        'Governments’ debt',
        'In the state’s own currency: exempt in the EEA, and elsewhere at AA or better',
        `${source}, art. 180`,
        'unconfirmed',
      );
    if (step === null) return { step: 'exempt', stress: 0, loss: 0 };
    if (tags.rating)
      working.cite(
        'Credit quality steps',
        'AAA is 0, AA is 1, and so on to CCC at 6',
        'Regulation (EU) 2016/1800',
        'unconfirmed',
      );
    if (isDebt) {
      const stress = spreadStress(step, duration ?? 0);
      return { step, stress, loss: stress * (value as number) };
    }
    working.assume(
      'It is a sensitivity with no duration, so its spread widens by the charge for each year of a short bond. That overstates the charge for bonds beyond 5 years. Enter the bonds.',
      [name],
    );
    return { step, stress: null, loss: byWidening(step, p) };
  });
}

export interface CurrencyShock {
  /** A currency, or an exchange rate that has no pair. */
  currency: string;
  /** The rise against the book's currency that loses more. */
  shock: number;
  loss: number;
  losses: Float64Array;
  /** Null for an exchange rate that has no pair. */
  rule: Rule | null;
}

export function currencyLosses({ model, holdings, factors, under, working }: Subject, home?: string): CurrencyShock[] {
  const named = factorsByName(factors);
  // Such a position loses its share of its value even where the market has no pair for it.
  const direct = holdings.map(({ currency, hedged, value, factor }, p) => {
    const own = named.get(factor);
    const names = [model.parts[p].name];
    if (currency && currency !== home) {
      if (hedged) working.assume('It is marked as hedged, so it has no currency charge.', names, true);
      else if (value === null)
        working.assume(
          'It is a sensitivity with no value, so it has no currency charge. Enter what it is worth as cash in its currency.',
          names,
        );
      return !hedged && value !== null && own?.kind !== 'fx' ? currency : null;
    }
    if (home && own?.currency && own.currency !== home && own.kind !== 'fx' && value !== null)
      working.assume(
        `Its factor is quoted in ${own.currency}, but the position is in the book’s currency, so it has no currency charge. If it is not hedged, give it its currency.`,
        names,
      );
    return null;
  });
  const exchange = factors.filter(({ kind }) => kind === 'fx');
  const paired = (factor: Factor): boolean => !!home && !!factor.pair;
  const codes = [...direct, ...exchange.filter(paired).flatMap(({ pair }) => currenciesOf(pair as string))];
  const foreign = [...new Set(codes)].filter((code): code is string => !!code && code !== home).sort();
  const loose = exchange.filter((factor) => !paired(factor));
  return [...foreign, ...loose].flatMap((subject) => {
    const currency = typeof subject === 'string' ? subject : subject.name;
    const size = CURRENCY.pegs[[currency, home].sort().join(' ')] ?? CURRENCY.shock;
    const [up, down] = [size, -size].map((shock): CurrencyShock => {
      const text = signed(100 * shock, '%');
      const where = { kind: 'fx' as const, against: home };
      const rule = subject === currency ? { where: { ...where, currency }, shock: text } : null;
      const moveOf = (factor: Factor): number => {
        if (!rule) return factor === subject ? shockToMove(text, factor) : 0;
        return paired(factor) ? (pairMove([{ where, shock: '0%' }, rule], home as string, factor) as number) : 0;
      };
      const losses = under(Float64Array.from(factors, moveOf)).map((loss, p) => {
        if (!direct[p]) return loss;
        return rule && direct[p] === currency ? -shock * (holdings[p].value as number) : 0;
      });
      return { currency, shock, loss: sum(losses), losses, rule };
    });
    if (![up, down].some(({ losses }) => losses.some(Boolean))) return [];
    return up.loss > down.loss ? up : down;
  });
}
