// Sensitivities by bumping and revaluing in full, so that they hold for any position. Key-rate DV01s follow Ho (1992),
// "Key rate durations: measures of interest rate risks". All are losses, in the book's currency.
import { type LossModel, lossOf, NO_GROUP } from '../../books/loss-model.ts';
import { type Factor, isRate } from '../../market/factor.ts';
import { meaningOf } from '../../market/kinds.ts';
import { shockToMove } from '../../scenarios/shocks.ts';

const bumped = ({ factors }: LossModel, shock: string, moves: (factor: Factor) => boolean): Float64Array =>
  Float64Array.from(factors, (factor) => (moves(factor) ? shockToMove(shock, factor) : 0));

/** Each has an entry for every part. */
export interface Sensitivities {
  /** For a rise of 1 bp in every interest rate. */
  dv01: Float64Array;
  /** For a rise of 1 bp in every credit spread. */
  cs01: Float64Array;
  /** For a fall of 1% in every price of shares, commodities and property. */
  delta: Float64Array;
}

export function sensitivitiesOf(model: LossModel): Sensitivities {
  const base = model.partLosses(new Float64Array(model.factors.length));
  const under = (shock: string, moves: (factor: Factor) => boolean): Float64Array =>
    model.partLosses(bumped(model, shock, moves)).map((loss, p) => loss - base[p]);
  return {
    dv01: under('+1bp', isRate),
    cs01: under('+1bp', ({ kind, unit }) => kind === 'spread' && !!unit),
    delta: under('-1%', (factor) => meaningOf(factor).isPrice && factor.kind !== 'fx'),
  };
}

/** Each rate is raised on top of the shorter ones, so that the steps add up to the DV01 exactly. */
export function keyRateDv01s(model: LossModel): { factors: Factor[]; dv01s: number[] } {
  const order = (a: Factor, b: Factor): number =>
    (a.currency ?? '').localeCompare(b.currency ?? '', 'en') ||
    (a.tenor ?? 0) - (b.tenor ?? 0) ||
    (a.name < b.name ? -1 : 1);
  const factors = model.factors.filter(isRate).sort(order);
  const moves = new Float64Array(model.factors.length);
  let before = lossOf(model, moves);
  const dv01s = factors.map((factor) => {
    moves[model.factors.indexOf(factor)] = shockToMove('+1bp', factor);
    const step = lossOf(model, moves) - before;
    before += step;
    return step;
  });
  return { factors, dv01s };
}

export interface Exposure {
  positions: number;
  value: number;
  dv01: number;
  cs01: number;
  delta: number;
}

type Valued = Omit<Exposure, 'positions' | 'value'> & { value: number | null };

/** Largest first. Empty if no position has a key. */
export function totalsBy<P extends Valued>(
  positions: readonly P[],
  keyOf: (position: P) => string | null | undefined,
): Record<string, Exposure> {
  if (!positions.some(keyOf)) return {};
  const totals = [...Map.groupBy(positions, (position) => keyOf(position) || NO_GROUP)].map(([key, own]) => {
    const total = (measure: keyof Valued): number => own.reduce((sum, position) => sum + (position[measure] ?? 0), 0);
    return [
      key,
      { positions: own.length, value: total('value'), dv01: total('dv01'), cs01: total('cs01'), delta: total('delta') },
    ] as const;
  });
  return Object.fromEntries(totals.sort((a, b) => Math.abs(b[1].value) - Math.abs(a[1].value)));
}
