// Factors as positions read them, whatever their move and unit.
import {
  bpPerUnit,
  type Factor,
  factorNames,
  levelChange,
  levelOf,
  relativeChange,
  respond,
  type Response,
  riseInBp,
  unknownFactor,
} from '../market/factor.ts';
import type { Market } from '../market/market.ts';

/** A quantity in the row of moves that starts at `moves[at]`. */
export type MoveReader = (moves: Float64Array, at: number) => number;

/** A response to the factor in column `j`. */
export type Term = Response & { j: number };

export const readTerm =
  (term: Term, start = 0): MoveReader =>
  (moves, at) =>
    start + respond(term, moves[at + term.j]);

/** A quantity's value today, and its response to one factor if it has any. */
export interface Quote {
  start: number;
  term?: Term;
}

export const readQuote = ({ start, term }: Quote): MoveReader => (term ? readTerm(term, start) : () => start);

export class MarketView implements Market {
  readonly asOf: string | null;
  readonly factors: readonly Factor[];
  private readonly columns: Map<string, number>;

  constructor(factors: readonly Factor[], asOf: string | null = null) {
    this.asOf = asOf;
    this.factors = factors;
    this.columns = new Map(factors.map(({ name }, j) => [name, j]));
  }

  column(name: string): number {
    const j = this.columns.get(name);
    if (j === undefined) throw unknownFactor(name, factorNames(this.factors));
    return j;
  }

  factor(name: string): Factor {
    return this.factors[this.column(name)];
  }

  private term(name: string, response: (factor: Factor) => Response, size: number): Term {
    const j = this.column(name);
    const { slope, exponential } = response(this.factors[j]);
    return { j, slope: size * slope, exponential };
  }

  /** `size` × the relative change. */
  change(name: string, size = 1): Term {
    return this.term(name, relativeChange, size);
  }

  /** `size` × the rise in basis points. */
  bp(name: string, size = 1): Term {
    return this.term(name, riseInBp, size);
  }

  today(name: string): number {
    return levelOf(this.factor(name));
  }

  /** The level after the move, in the factor's own quote. */
  levelQuote(name: string): Quote {
    return { term: this.term(name, levelChange, 1), start: this.today(name) };
  }

  level(name: string): MoveReader {
    return readQuote(this.levelQuote(name));
  }

  /** A rate or volatility as a decimal: it starts at `start`, or else at the factor's level, and moves with the factor. */
  decimalQuote(name: string | undefined, start?: number): Quote {
    if (name === undefined) return { start: start ?? 0 };
    const rise = this.bp(name, 1e-4);
    return { term: rise, start: start ?? (this.today(name) * bpPerUnit(this.factors[rise.j])) / 1e4 };
  }

  decimal(name: string | undefined, start?: number): MoveReader {
    return readQuote(this.decimalQuote(name, start));
  }
}
