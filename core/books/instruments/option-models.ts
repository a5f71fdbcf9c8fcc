// The value of an option on one unit of its underlying. Rates are continuous, and `expiry` is in years.
import { normalCdf } from '../../numerics/distributions.ts';
import { findRoot } from '../../numerics/solve.ts';

export interface OptionTerms {
  /** 1 for a call, −1 for a put. */
  side: number;
  strike: number;
  expiry: number;
  dividendYield: number;
}

export type OptionModel = (spot: number, volatility: number, rate: number) => number;

const d1Of = ({ strike, expiry, dividendYield }: OptionTerms, spot: number, deviation: number, rate: number): number =>
  (Math.log(spot / strike) + (rate - dividendYield) * expiry) / deviation + deviation / 2;

/** Black and Scholes (1973), with Merton's (1973) dividend yield. */
export function europeanModel(terms: OptionTerms): OptionModel {
  const { side, strike, expiry, dividendYield } = terms;
  return (spot, volatility, rate) => {
    const asset = Math.max(spot, 0) * Math.exp(-dividendYield * expiry);
    const cash = strike * Math.exp(-rate * expiry);
    const deviation = volatility * Math.sqrt(expiry);
    if (deviation <= 0 || !asset) return Math.max(side * (asset - cash), 0);
    const d1 = d1Of(terms, spot, deviation, rate);
    return side * (asset * normalCdf(side * d1) - cash * normalCdf(side * (d1 - deviation)));
  };
}

/** The premium for early exercise, as a function of the spot, at one volatility and rate. */
function earlyExercise(
  terms: OptionTerms,
  european: OptionModel,
  volatility: number,
  given: number,
): (spot: number) => number {
  const { side, strike, expiry, dividendYield } = terms;
  // The formulas have a limit as the rate goes to zero, but divide by it.
  const rate = Math.abs(given) < 1e-5 ? 1e-5 : given;
  const deviation = volatility * Math.sqrt(expiry);
  const carried = Math.exp(-dividendYield * expiry);
  const alpha = (2 * rate) / volatility ** 2;
  const beta = (2 * (rate - dividendYield)) / volatility ** 2;
  const h = -Math.expm1(-rate * expiry);
  const root = side * Math.sqrt((beta - 1) ** 2 + (4 * alpha) / h);
  const power = (1 - beta + root) / 2;
  const premiumAt = (spot: number): number => side * (spot - strike) - european(spot, volatility, given);
  function mismatch(logRatio: number): number {
    const spot = strike * Math.exp(logRatio);
    return (
      premiumAt(spot) - (side * spot * (1 - carried * normalCdf(side * d1Of(terms, spot, deviation, given)))) / power
    );
  }
  if (!(mismatch(0) * mismatch(8 * side) < 0)) return () => 0;
  const critical = strike * Math.exp(findRoot(mismatch, 0, 8 * side, 1e-12));
  const premium = premiumAt(critical);
  if (!(premium > 1e-12 * strike)) return () => 0;
  const d1 = d1Of(terms, critical, deviation, rate);
  const forward = (critical * carried) / (1 - h);
  const density = Math.exp(-(d1 * d1) / 2) / Math.sqrt(2 * Math.PI);
  const europeanSlope =
    (forward * density) / (alpha * deviation) -
    (side * forward * normalCdf(side * d1) * dividendYield) / rate +
    side * strike * normalCdf(side * (d1 - deviation));
  const powerSlope = -alpha / (h * h * root);
  const b = ((1 - h) * alpha * powerSlope) / (2 * root);
  const c = (-((1 - h) * alpha) / root) * (europeanSlope / premium + 1 / h + powerSlope / root);
  return (spot) => {
    if (side * (spot - critical) >= 0) return premiumAt(spot);
    const log = Math.log(spot / critical);
    return (premium * Math.exp(power * log)) / Math.max(1 - b * log * log - c * log, 0.5);
  };
}

/** Ju and Zhong (1999), "An approximate formula for pricing American options". */
export function americanModel(terms: OptionTerms): OptionModel {
  const { side, strike, expiry, dividendYield } = terms;
  const european = europeanModel(terms);
  // Most scenarios leave the volatility and the rate alone, and the critical price depends on nothing else.
  let last = { volatility: NaN, rate: NaN, premium: (_spot: number): number => 0 };
  return (spot, volatility, rate) => {
    const intrinsic = side * (Math.max(spot, 0) - strike);
    const held = european(spot, volatility, rate);
    const paysToExercise = (side > 0 ? dividendYield : rate) > 0;
    if (!paysToExercise || spot <= 0 || volatility * Math.sqrt(expiry) < 1e-4) return Math.max(held, intrinsic);
    if (volatility !== last.volatility || rate !== last.rate)
      last = { volatility, rate, premium: earlyExercise(terms, european, volatility, rate) };
    return Math.max(held + last.premium(spot), held, intrinsic);
  };
}
