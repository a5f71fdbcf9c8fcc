// Futures, FX forwards, options, swaps and credit default swaps.
import { NOT_EQUITY } from '../../../books/build/fit-proxies.ts';
import { canBePair, usualPerDollar } from '../../../market/currencies.ts';
import { contractOf, rootOfFuture } from '../../../market/vocabulary/contracts.ts';
import { indexNamed } from '../../../market/vocabulary/indices.ts';
import { currencyUnitOf, exerciseOf, frequencyOf, rightOf, sideInName } from '../../../market/vocabulary/terms.ts';
import { describedBond, describedOption, describedPair } from './descriptions.ts';
import type { Made, Maker, Reading } from './reading.ts';
import { firstKnown, isKnown, isNear, rounded, type Row } from './rows.ts';

/** The row's notional, unless that column only repeats its value. */
export function notionalOf({ table }: Reading, { r, value }: Row): number {
  const notional = Math.abs(table.money(r, 'notional'));
  return notional && !isNear(notional, Math.abs(value), 0.001) ? notional : NaN;
}

export const makeFuture: Maker = (reading, row) => {
  const { table, dates, currencies } = reading;
  const { r, ticker, words, sign } = row;
  const named = table.text(r, 'underlying');
  const contract = contractOf(ticker, `${words} ${named}`);
  if (contract?.on === 'currency') return 'Currency futures are not modelled. Enter it as an FX forward.';
  const written = Math.abs(table.money(r, 'notional')) || NaN;
  const count = Math.abs(row.quantity) || 1;
  // Some files give a future's whole exposure as its value, and others only its gain so far.
  const byValue = Math.abs(row.value) / (count * row.price);
  const exposure = firstKnown(
    isKnown(row.quantity) ? notionalOf(reading, row) : written,
    written / (count * row.price) >= 1 ? written : NaN,
  );
  const stated = table.number(r, 'multiplier') || NaN;
  const implied = isKnown(row.quantity) ? exposure / (count * row.price) : NaN;
  const multiplier = firstKnown(
    stated,
    implied,
    contract?.multiplier ?? NaN,
    byValue >= 2 && isNear(byValue, Math.round(byValue), 1e-4) ? byValue : NaN,
  );
  const isRates = contract?.on === 'bond' || contract?.on === 'rate';
  const byExposure = !isKnown(row.quantity) || !isKnown(multiplier);
  const price = firstKnown(
    row.price,
    byExposure ? (isRates ? 100 : exposure / count) : exposure / (count * multiplier),
  );
  const size = byExposure ? exposure / (count * price) : multiplier;
  if (!(size > 0) || (isRates && contract.on === 'bond' && !(price > 0)))
    return 'It is a future, but gives neither its multiplier nor its notional.';
  const expiry = dates.of(row, 'maturity');
  const common = {
    type: 'future' as const,
    contracts: row.quantity === 0 ? 0 : sign * count,
    multiplier: rounded(size),
    ...(price > 0 && { price: rounded(price) }),
    ...(expiry && { expiry }),
  };
  const inOwnCurrency = !byExposure && (isKnown(stated) || !isKnown(implied));
  const currency = row.currency ? undefined : contract?.currency;
  const place = currency && currencies.base && currency !== currencies.base && inOwnCurrency ? { currency } : {};
  if (contract?.on === 'rate') {
    const quoted =
      price > 80 && price < 102 ? common : { ...common, price: undefined, multiplier: contract.multiplier as number };
    return { inOwnCurrency, terms: { ...quoted, ...place, underlying: 'rate', expiry: expiry ?? 0.25 } };
  }
  if (contract?.on === 'bond') {
    const given = table.number(r, 'duration');
    if (!(given > 0) && !contract.years)
      return 'It is a bond future, but gives no duration, and its contract is not known.';
    if (!(given > 0)) reading.assume('future-terms', row);
    // The modified duration of a par bond at 4%.
    const duration = given > 0 ? given : Number(((1 - 1.02 ** (-2 * (contract.years as number))) / 0.04).toFixed(2));
    return { inOwnCurrency, terms: { ...common, ...place, underlying: 'bond', duration } };
  }
  const factor = named || (indexNamed(words) ? words : (rootOfFuture(ticker) ?? (ticker || row.label)));
  const tags = contract?.on === 'commodity' ? { tags: NOT_EQUITY } : {};
  return { inOwnCurrency, terms: { ...common, ...place, ...tags, factor: factor.slice(0, 300) } };
};

function forwardOfLegs({ table }: Reading, { r }: Row): Made['terms'] | undefined {
  const [buy, sell] = (['buy', 'sell'] as const).map((side) => ({
    currency: currencyUnitOf(table.text(r, `${side}Currency`))?.code as string,
    amount: Math.abs(table.money(r, `${side}Amount`)),
  }));
  const isWhole = buy.currency && sell.currency && buy.currency !== sell.currency && isKnown(buy.amount + sell.amount);
  return isWhole ? { type: 'fx-forward', buy, sell } : undefined;
}

export const makeForward: Maker = (reading, row) => {
  const { table, dates, currencies } = reading;
  const { base } = currencies;
  const maturity = dates.of(row, 'maturity');
  const dated = maturity ? { maturity } : {};
  const whole = forwardOfLegs(reading, row);
  if (whole) return { terms: { ...whole, ...dated } };
  const pair =
    describedPair(`${row.words} ${row.ticker}`) ??
    (row.currency && base && row.currency !== base ? { first: row.currency, second: base } : undefined);
  if (!pair) return 'It is a forward, but does not name its two currencies.';
  // The amount is in the currency that the ticker names, and otherwise in the first of the pair.
  const isSecond = row.ticker === pair.second;
  const own = isSecond ? pair.second : pair.first;
  const other = isSecond ? pair.first : pair.second;
  const repeatsValue = Math.abs(Math.abs(row.quantity) - Math.abs(row.value)) <= 1;
  const amount = firstKnown(repeatsValue ? NaN : Math.abs(row.quantity), notionalOf(reading, row));
  if (!(amount > 0)) return 'It is a forward, but does not give the amount that it buys or sells.';
  const sign = row.sign < 0 ? -1 : ((isSecond ? undefined : pair.sign) ?? 1);
  const agreed = [table.number(row.r, 'strike'), isKnown(row.value) ? NaN : row.price].find(
    (rate) => rate > 0 && rate !== 1 && canBePair(pair.first + pair.second, rate),
  );
  const today = other === base ? currencies.rateOf(row, own) : NaN;
  const rate = agreed
    ? isSecond
      ? 1 / agreed
      : agreed
    : firstKnown(
        today,
        row.price !== 1 && canBePair(own + other, row.price) ? row.price : NaN,
        usualPerDollar(other) / usualPerDollar(own),
      );
  const gain = agreed || other !== base ? 0 : row.value || 0;
  const known = { currency: own, amount };
  const fitted = { currency: other, amount: rounded(Math.max(0, amount * rate - sign * gain)) };
  if (fitted.amount < 0.01 * amount * rate)
    return 'It is one leg of a forward, at its whole value. Make it and the other leg cash lines.';
  return {
    terms: { type: 'fx-forward', buy: sign > 0 ? known : fitted, sell: sign > 0 ? fitted : known, ...dated },
    ...(!agreed && { forward: { value: row.value || 0, known: sign > 0 ? 'buy' : 'sell' } }),
  };
};

export const makeOption: Maker = (reading, row) => {
  const { table, dates } = reading;
  const { r, ticker, words, quantity, value, priceUnit } = row;
  const described = describedOption(ticker, words, row.currency);
  const right =
    table.term(r, 'right', rightOf, 'put or call') ??
    described?.right ??
    rightOf(/\b(put|call)s?\b/i.exec(`${row.stated} ${words}`)?.[0] ?? '');
  const strike = table.number(r, 'strike') || described?.strike;
  const expiry = dates.of(row, 'maturity') ?? described?.expiry;
  const factor = table.text(r, 'underlying') || described?.underlying || ticker;
  if (!right || !strike || !expiry || !factor || !isKnown(quantity))
    return 'It is an option, but lacks its underlying, right, strike, expiry or quantity.';
  const hasValue = isKnown(table.number(r, 'value'));
  const implied = hasValue
    ? Math.abs(
        value / (quantity * row.price * priceUnit * (reading.currencies.inBase ? reading.currencies.rateOf(row) : 1)),
      )
    : NaN;
  const known =
    table.number(r, 'multiplier') || [1, 5, 10, 20, 25, 50, 100, 250, 1000].find((size) => isNear(implied, size, 0.08));
  if (!known && !/\d{6}[CP]\d/.test(ticker)) reading.assume('option-multiplier', row);
  // Prices in pence stay in pence, as the underlying's history has them, and the multiplier turns them into pounds.
  const multiplier = rounded((known || 100) * priceUnit);
  if (priceUnit < 1)
    table.note('An option that is quoted in pence or cents keeps its prices, and has its multiplier divided by 100.');
  const rate = reading.currencies.inBase ? reading.currencies.rateOf(row) : 1;
  const price = firstKnown(row.price, Math.abs(value / (quantity * multiplier * rate)));
  const volatility = table.rate(r, 'volatility', 3);
  if (!(price >= 0) && !(volatility > 0)) return 'It is an option, but gives neither a price nor a volatility.';
  const spot = firstKnown(table.number(r, 'underlyingPrice'), rounded(reading.spotOf(factor) / priceUnit));
  // Listed options on shares and funds are American, and those on an index European.
  const isOnIndex =
    /^(SPXW?|XSP|NDXP?|RUTW?|VIXW?)$/.test(factor) || (!!indexNamed(factor) && !/^(SPY|QQQ)$/.test(factor));
  const exercise =
    table.term(r, 'exercise', exerciseOf, 'American or European') ?? (isOnIndex ? 'european' : 'american');
  return {
    inOwnCurrency: true,
    terms: {
      type: 'option',
      right,
      exercise,
      factor: factor.replace(/^(SPX|RUT|VIX)W$/, '$1').slice(0, 300),
      quantity,
      multiplier,
      strike,
      expiry,
      ...(price >= 0 ? { price: rounded(price) } : { volatility, rate: 0 }),
      ...(spot > 0 && { spot }),
    },
  };
};

/** What a swap and a CDS share. `sign` is −1 for one that pays fixed, or sells protection. */
function swapTerms(
  reading: Reading,
  row: Row,
): { notional: number; rate: number; maturity: string | number; sign: number } | undefined {
  const { table, dates } = reading;
  const described = describedBond(row.words, row.currency);
  const notional = firstKnown(notionalOf(reading, row), Math.abs(row.quantity) > 1000 ? Math.abs(row.quantity) : NaN);
  const rate = firstKnown(reading.couponOf(row), described.coupon ?? NaN);
  const maturity = dates.of(row, 'maturity') ?? described.maturity;
  const sign = table.text(row.r, 'side') || row.sign < 0 ? row.sign : sideInName(`${row.words} ${row.stated}`);
  return isKnown(notional + rate) && maturity && sign ? { notional, rate, maturity, sign } : undefined;
}

export const makeSwap: Maker = (reading, row) => {
  const terms = swapTerms(reading, row);
  if (!terms) return 'It is a swap, but lacks its notional, fixed rate, maturity or side.';
  const { sign, ...own } = terms;
  const frequency = reading.table.term(row.r, 'frequency', frequencyOf, '1, 2, 4 or 12');
  return {
    inOwnCurrency: true,
    terms: { type: 'swap', ...own, receive: sign > 0 ? 'fixed' : 'floating', ...(frequency && { frequency }) },
  };
};

export const makeCds: Maker = (reading, row) => {
  const { table, dates, currencies } = reading;
  const terms = swapTerms(reading, row);
  if (!terms) return 'It is a credit default swap, but lacks its notional, coupon, maturity or side.';
  const { notional, rate: coupon, maturity, sign } = terms;
  const stated = table.rate(row.r, 'spread', 0.2, 20);
  // A buyer's value is the spread over the coupon, for each year of an annuity that is discounted at about 5%.
  const annuity = (1 - Math.exp(-0.05 * firstKnown(dates.yearsTo(maturity), 5))) / 0.05;
  const value = row.value / (currencies.inBase ? currencies.rateOf(row) : 1) || 0;
  if (!isKnown(stated)) reading.assume('cds-spread', row);
  const spread = firstKnown(
    stated,
    Number(Math.min(1, Math.max(1e-4, coupon + (sign * value) / (notional * annuity))).toFixed(6)),
  );
  return {
    inOwnCurrency: true,
    terms: { type: 'cds', notional, protection: sign > 0 ? 'bought' : 'sold', coupon, maturity, spread },
  };
};
