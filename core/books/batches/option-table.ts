// European options on one underlying, at fixed volatilities and rates, are together one smooth function of that
// underlying's move. It is tabulated as a polynomial on each of a fixed row of cells, so a scenario costs the same however
// many options there are. A cell is worked out when a scenario first needs it, and no row depends on the others.
// The error is below 10⁻⁹ of the underlying's value, for each unit held.
import type { EuropeanOption } from '../../numerics/kernels/black-scholes.ts';
import { europeanModel } from '../instruments/option-models.ts';

/** A book with fewer options than this, or an underlying with fewer than that, is quicker to price in full. */
export const MIN_TABULATED = 200;
const MIN_ON_UNDERLYING = 4;

/** Each cell's polynomial passes through this many Chebyshev–Lobatto points, which include the cell's ends. */
const POINTS = 8;
const NODES = Array.from({ length: POINTS }, (_, k) => (1 - Math.cos((Math.PI * k) / (POINTS - 1))) / 2);
/** A cell's width, in standard deviations of the option that has the smallest. */
const CELL_WIDTH = 1 / 3;
const MIN_DEVIATION = 0.01;
/** The table covers relative changes in the underlying up to this size. Larger ones are priced in full. */
const REACH = 0.5;

const deviationOf = ({ volatility, expiry }: EuropeanOption): number => volatility.start * Math.sqrt(expiry);

export class OptionTable {
  private readonly column: number;
  private readonly exponential: boolean;
  /** Cells for each 1 of the move, or of eᵐ − 1 for a log move m. */
  private readonly density: number;
  /** The number of cells on each side of today. */
  private readonly half: number;
  /** cells × POINTS: Newton's divided differences. NaN until the cell is worked out. */
  private readonly differences: Float64Array;
  private readonly profitAt: (move: number) => number;

  constructor(options: readonly EuropeanOption[]) {
    const [{ spot }] = options;
    const width = CELL_WIDTH * options.reduce((least, option) => Math.min(least, deviationOf(option)), 1);
    this.column = spot.column;
    this.exponential = spot.exponential;
    this.density = spot.slope / spot.start / width;
    this.half = Math.floor(REACH / width);
    this.differences = new Float64Array(2 * this.half * POINTS).fill(NaN);
    // An option's `scale` has its dividends in it already.
    const models = options.map((option) =>
      europeanModel({ side: option.side, strike: option.strike, expiry: option.expiry, dividendYield: 0 }),
    );
    const valueAt = (move: number): number =>
      options.reduce(
        (value, { size, scale, spot: { start, slope }, volatility, rate }, p) =>
          value + size * models[p](scale * (start + slope * move), volatility.start, rate.start),
        0,
      );
    const today = valueAt(0);
    this.profitAt = (move) => valueAt(move) - today;
  }

  private tabulate(cell: number): void {
    const own = NODES.map((node) => this.profitAt((cell - this.half + node) / this.density));
    for (let order = 1; order < POINTS; order++)
      for (let k = POINTS - 1; k >= order; k--) own[k] = (own[k] - own[k - 1]) / (NODES[k] - NODES[k - order]);
    this.differences.set(own, cell * POINTS);
  }

  /** Adds their profit in rows `from` to `to` of `moves`, which is rows × `width`, to `profits`. */
  addProfits(moves: Float64Array, width: number, from: number, to: number, profits: Float64Array): void {
    const { differences, density, half, exponential } = this;
    for (let t = from, at = from * width + this.column; t < to; t++, at += width) {
      if (moves[at] === 0) continue;
      const move = exponential ? Math.expm1(moves[at]) : moves[at];
      const place = move * density + half;
      if (!(place >= 0 && place < 2 * half)) {
        profits[t] += this.profitAt(move);
        continue;
      }
      const cell = place | 0;
      const first = cell * POINTS;
      if (Number.isNaN(differences[first])) this.tabulate(cell);
      const x = place - cell;
      let profit = differences[first + POINTS - 1];
      for (let k = POINTS - 2; k >= 0; k--) profit = profit * (x - NODES[k]) + differences[first + k];
      profits[t] += profit;
    }
  }
}

/** Tables for the options that can have one, and the options that are left. */
export function tabulateOptions(options: readonly EuropeanOption[]): {
  tables: OptionTable[];
  others: EuropeanOption[];
} {
  const isSmooth = (option: EuropeanOption): boolean =>
    !option.volatility.slope &&
    !option.rate.slope &&
    option.spot.start > 0 &&
    option.spot.slope > 0 &&
    deviationOf(option) >= MIN_DEVIATION;
  const groups = [...Map.groupBy(options.filter(isSmooth), ({ spot }) => spot.column).values()].filter(
    ({ length }) => length >= MIN_ON_UNDERLYING,
  );
  const tabulated = new Set(groups.flat());
  if (tabulated.size < MIN_TABULATED) return { tables: [], others: [...options] };
  return {
    tables: groups.map((own) => new OptionTable(own)),
    others: options.filter((option) => !tabulated.has(option)),
  };
}
