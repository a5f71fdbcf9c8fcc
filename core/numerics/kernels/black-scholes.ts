// Black and Scholes (1973) with Merton's (1973) dividend yield, for many options over many rows of moves. Each price is
// within 1e-13 of the asset's value plus the strike. A row's answer does not depend on the rows beside it.
import { normalTable } from './functions.ts';
import { MAX_THREADS, Region, run } from './machine.ts';

/** `start` + `slope` × m, or × (eᵐ − 1), where m is the move in `column`. A slope of zero reads no move. */
export interface Input {
  column: number;
  exponential: boolean;
  start: number;
  slope: number;
}

/** Rates and volatilities are decimals, and `expiry` is in years. */
export interface EuropeanOption {
  /** 1 for a call, −1 for a put. */
  side: number;
  size: number;
  strike: number;
  expiry: number;
  /** The asset's present value is `scale` × `spot`, and stops at zero. */
  scale: number;
  spot: Input;
  /** At or below zero, the option is worth its discounted intrinsic value. */
  volatility: Input;
  rate: Input;
}

/** Rows in one task, and the doubles in a record, as in ../assembly/options.ts. */
const ROWS = 64;
const SERIES = 5;
const OPTION = 13;
/** Moves or answers in the kernels' memory at a time. */
const BLOCK = 2 ** 17;

const region = new Region();
let resident: OptionPricer | undefined;

export class OptionPricer {
  /** Each option's value when nothing moves. */
  readonly values: Float64Array;
  private readonly series: Float64Array;
  private readonly records: Float64Array;
  private readonly width: number;

  constructor(options: readonly EuropeanOption[], width: number) {
    // Options on one underlying share its series, and so its logarithms.
    const series: number[] = [];
    const places = new Map<string, number>();
    const placeOf = ({ column, exponential }: Input, start: number, slope: number, logged = false): number => {
      const key = `${column} ${exponential} ${start} ${slope} ${logged}`;
      if (!places.has(key)) places.set(key, series.push(column, +exponential, start, slope, +logged) / SERIES - 1);
      return places.get(key) as number;
    };
    const responseOf = (input: Input): number => (input.slope ? placeOf(input, 0, 1) : -1);
    this.width = width;
    this.records = new Float64Array(OPTION * options.length);
    options.forEach(({ side, size, strike, expiry, scale, spot, volatility, rate }, p) => {
      const cash = strike * Math.exp(-rate.start * expiry);
      const terms = [side, size, scale, expiry, volatility.start, volatility.slope, rate.slope];
      terms.push(placeOf(spot, spot.start, spot.slope, true), responseOf(volatility), responseOf(rate));
      terms.push(cash, Math.log(scale / cash));
      this.records.set(terms, OPTION * p);
    });
    this.series = Float64Array.from(series);
    // While each record's last number, today's value, is zero, a profit is a value.
    this.values = this.profits(new Float64Array(width));
    this.values.forEach((value, p) => (this.records[OPTION * (p + 1) - 1] = value));
    resident = undefined;
  }

  /** The sum of the options' profits in each row of `moves`. */
  totals(moves: Float64Array): Float64Array {
    return this.revalue(moves, false);
  }

  /** rows × options */
  profits(moves: Float64Array): Float64Array {
    return this.revalue(moves, true);
  }

  private revalue(moves: Float64Array, apart: boolean): Float64Array {
    const { width } = this;
    const rows = moves.length / width;
    const seriesCount = this.series.length / SERIES;
    const count = this.records.length / OPTION;
    const each = apart ? count : 1;
    const result = new Float64Array(rows * each);
    if (!count) return result;
    const inLength = Math.max(BLOCK, ROWS * MAX_THREADS * width);
    const outLength = Math.max(BLOCK, count);
    const scratchLength = MAX_THREADS * (2 * ROWS * (seriesCount + 1) + 2 * seriesCount);
    const [series, records, block, out, scratch] = region.take(
      this.series.length,
      this.records.length,
      inLength,
      outLength,
      scratchLength,
    );
    if (resident !== this) {
      series.set(this.series);
      records.set(this.records);
      // eslint-disable-next-line @typescript-eslint/no-this-alias
      resident = this;
    }
    const step = Math.floor(Math.min(inLength / width, outLength / each));
    for (let first = 0; first < rows; first += step) {
      const taken = Math.min(step, rows - first);
      block.set(moves.subarray(first * width, (first + taken) * width));
      run(
        'revalueRows',
        Math.ceil(taken / ROWS),
        40 * taken * count,
        series,
        seriesCount,
        records,
        count,
        block,
        taken,
        width,
        normalTable(),
        scratch,
        out,
        +apart,
      );
      result.set(out.subarray(0, taken * each), first * each);
    }
    return result;
  }
}
