// An option's value and its ageing. A shock is instantaneous: no time passes in a scenario.
import { InputError } from '../../errors.ts';
import type { Input } from '../../numerics/kernels/black-scholes.ts';
import { findRoot } from '../../numerics/solve.ts';
import { later, yearsUntil } from '../fixed-income/schedule.ts';
import { type MarketView, type Quote, readQuote } from '../market-view.ts';
import type { Note } from '../pricing-notes.ts';
import { americanModel, europeanModel, type OptionModel, type OptionTerms } from './option-models.ts';
import type { Option } from './option.ts';
import {
  type Aged,
  type AgeingContext,
  isDue,
  noPayments,
  type Pricing,
  type PricingContext,
  unmoving,
} from './pricing.ts';

const MAX_VOLATILITY = 10;
/** A quote may be stale by this share of the spot, and so lie a little below the option's intrinsic value. */
const STALE_QUOTE = 0.01;

const inputOf = ({ start, term }: Quote): Input => ({
  start,
  column: term?.j ?? 0,
  slope: term?.slope ?? 0,
  exponential: term?.exponential ?? false,
});

const termsOf = ({ right, strike, dividendYield = 0 }: Option, expiry: number): OptionTerms => ({
  side: right === 'call' ? 1 : -1,
  strike,
  expiry,
  dividendYield,
});

const modelOf = (option: Option, expiry: number): OptionModel =>
  (option.exercise === 'american' ? americanModel : europeanModel)(termsOf(option, expiry));

const unitsOf = ({ quantity, multiplier = 1 }: Option): number => quantity * multiplier;

function impliedVolatility(valueAt: (volatility: number) => number, price: number, spot: number): number {
  const least = valueAt(0);
  const most = valueAt(MAX_VOLATILITY);
  if (price < least - STALE_QUOTE * spot || price > Math.max(most, least + STALE_QUOTE * spot)) {
    const message = `No volatility gives its price of ${price}: with the underlying at ${spot}, it is worth between ${least.toFixed(2)} and ${most.toFixed(2)}. Give the price per unit of the underlying, and check the strike.`;
    throw new InputError('bad-price', message, 'price');
  }
  return price <= least || price > most ? 0 : findRoot((volatility) => valueAt(volatility) - price, 0, MAX_VOLATILITY);
}

/** The underlying's price is `scale` × `spot`. */
function quotesOf(
  option: Option,
  model: OptionModel,
  market: MarketView,
): { scale: number; spot: Quote; volatility: Quote; rate: Quote } {
  const scale = option.spot ?? 1;
  const spot = option.spot ? { start: 1, term: market.change(option.factor) } : market.levelQuote(option.factor);
  const rate = market.decimalQuote(option.rateFactor, option.rate);
  const level = scale * spot.start;
  const start =
    option.price === undefined
      ? option.volatility
      : impliedVolatility((trial) => model(level, trial, rate.start), option.price, level);
  return { scale, spot, rate, volatility: market.decimalQuote(option.volatilityFactor, start) };
}

export function priceOption(option: Option, { market }: PricingContext): Pricing {
  const expiry = yearsUntil(option.expiry, market.asOf);
  if (expiry < 0) return unmoving(0, 'expired');
  const model = modelOf(option, expiry);
  const { scale, spot, volatility, rate } = quotesOf(option, model, market);
  const size = unitsOf(option);
  const valueAt = (multiple: number): number => model(multiple * scale * spot.start, volatility.start, rate.start);
  const today = valueAt(1);
  const hasNoTimeValue = option.price !== undefined && volatility.start === 0;
  const notes: Note[] = [];
  if (hasNoTimeValue && expiry > 0) notes.push('no-time-value');
  if ((option.rate ?? option.rateFactor) === undefined) notes.push('no-option-rate');
  const pricing: Pricing = {
    value: size * (option.price ?? today),
    exposure: (size * (valueAt(1.0001) - valueAt(0.9999))) / 0.0002,
    payments: noPayments,
    measures: () => ({ impliedVolatility: volatility.start }),
    notes,
  };
  if (option.exercise !== 'american' && !hasNoTimeValue) {
    const { side, strike, dividendYield } = termsOf(option, expiry);
    const inputs = { spot: inputOf(spot), volatility: inputOf(volatility), rate: inputOf(rate) };
    return {
      ...pricing,
      option: { side, size, strike, expiry, scale: scale * Math.exp(-dividendYield * expiry), ...inputs },
    };
  }
  const [spotIn, volatilityIn, rateIn] = [spot, volatility, rate].map(readQuote);
  return {
    ...pricing,
    nonlinear: (moves, at) =>
      size * (model(scale * spotIn(moves, at), volatilityIn(moves, at), rateIn(moves, at)) - today),
    maxLoss: size >= 0 ? size * today : undefined,
  };
}

/** One that expires in the meantime pays its intrinsic value at the later market's price. */
export function ageOption(option: Option, { before: { market }, years, change }: AgeingContext): Aged<Option> {
  const expiry = yearsUntil(option.expiry, market.asOf);
  if (expiry < 0) return { position: null };
  const quotes = quotesOf(option, modelOf(option, expiry), market);
  const moved = ({ start, term }: Quote): number => start + (term ? change(term) : 0);
  const spot = quotes.scale * moved(quotes.spot);
  const volatility = Math.max(0, moved(quotes.volatility));
  const rate = moved(quotes.rate);
  if (years > 0 && isDue(expiry, years))
    return { position: null, receipts: [{ interest: 0, principal: unitsOf(option) * modelOf(option, 0)(spot, 0, 0) }] };
  return {
    position: {
      ...option,
      expiry: later(option.expiry, years),
      ...(option.spot !== undefined && { spot }),
      ...(option.volatility !== undefined && { volatility }),
      ...(option.rate !== undefined && { rate }),
      ...(option.price !== undefined && { price: modelOf(option, expiry - years)(spot, volatility, rate) }),
    },
  };
}
