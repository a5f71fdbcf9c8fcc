// What each row is. A row gets a type only where there is evidence for one, and is otherwise excluded.
import { CURRENCY_CODES } from '../../../market/currencies.ts';
import { classInName, classOf, classOfCic, type RowClass, type RowType } from '../../../market/vocabulary/classes.ts';
import { isBookValue } from '../../../market/vocabulary/columns.ts';
import { contractOf, rootOfFuture } from '../../../market/vocabulary/contracts.ts';
import { rightOf, sideOfHeading, signOf } from '../../../market/vocabulary/terms.ts';
import { describedBond, describedOption, describedPair } from './descriptions.ts';
import { firstKnown, isKnown, isNear, keyOf, type Row } from './rows.ts';
import type { HoldingsTable } from './table.ts';

type Finding = [found: RowClass | 'excluded', evidence: string];

const DERIVATIVES = new Set<RowClass | undefined>(['derivative', 'future', 'forward', 'option', 'swap', 'cds']);
/** A class that says no more than that a row is a fund, or that it is either cash or a derivative. */
const isVague = (found?: RowClass): boolean => !found || found === 'mixed' || found === 'wrapper';

/** The class that the file states, in a column. A derivative's class wins over its underlying's. */
function statedClass(table: HoldingsTable, { r }: Row): Finding | undefined {
  const cic = table.text(r, 'cic');
  const stated = [table.text(r, 'securityType'), table.text(r, 'assetClass')].flatMap((text): Finding[] => {
    const found = classOf(text);
    return found ? [[found, `Its class is “${text}”.`]] : [];
  });
  const byCode = classOfCic(cic);
  if (byCode) stated.push([byCode, `Its CIC code is ${cic}.`]);
  const first = (test: (found: RowClass) => boolean): Finding | undefined =>
    stated.find(([found]) => test(found as RowClass));
  return first((found) => DERIVATIVES.has(found)) ?? first((found) => !isVague(found)) ?? stated.at(0);
}

const hasMaturity = (table: HoldingsTable, r: number): boolean =>
  (['maturity', 'reset', 'term', 'remainingTerm', 'callDate'] as const).some((field) =>
    /\d|perp/i.test(table.text(r, field)),
  );

/** Its value over its quantity times its price: 1 for a share, and about 0.01 for a bond. */
const scaleOf = ({ value, quantity, price, priceUnit }: Row): number =>
  Math.abs(value / (quantity * price * priceUnit));

/** Whether it has a ticker and a price of its own, so that "Cash" or "Loans" in its name is only a name. */
function isListed(row: Row): boolean {
  const { ticker, price, quantity } = row;
  if (!ticker || CURRENCY_CODES.has(ticker) || !isKnown(price * quantity)) return false;
  if (price === 1 || Math.abs(quantity) === 1 || price === quantity) return false;
  return isKnown(row.value) ? isNear(scaleOf(row), 1, 0.02) : price !== 100;
}

function byTerms(table: HoldingsTable, row: Row): Finding | undefined {
  const { r, ticker, words, currency } = row;
  const has = (field: Parameters<HoldingsTable['text']>[1]): boolean => !!table.text(r, field);
  if (rightOf(table.text(r, 'right'))) return ['option', 'It is a put or a call.'];
  if (has('buyAmount') && has('sellAmount')) return ['forward', 'It buys one currency and sells another.'];
  const named = classInName(words);
  if (DERIVATIVES.has(named)) return [named as RowClass, 'Its name says so.'];
  const multiplier = table.number(r, 'multiplier');
  const root = rootOfFuture(ticker);
  if (root && !has('coupon') && (multiplier > 1 || (contractOf(root, '') && !isNear(scaleOf(row), 1, 0.02))))
    return ['future', `${ticker} is a future’s symbol.`];
  if (hasMaturity(table, r) && !has('coupon') && multiplier > 1)
    return ['future', 'It has an expiry and a multiplier.'];
  if (hasMaturity(table, r)) {
    const isBankLoan = has('instalment') || has('repayment') || isBookValue(table.header('value'));
    const kind = named === 'pool' || named === 'loan' || named === 'deposit' ? named : isBankLoan ? 'loan' : 'bond';
    return named === 'cash' && !isKnown(row.price) ? undefined : [kind, 'It has a maturity.'];
  }
  const { coupon, maturity } = describedBond(words, currency);
  const isPerHundred = !isKnown(scaleOf(row)) || scaleOf(row) < 0.5;
  return coupon !== undefined && maturity && isPerHundred
    ? ['bond', 'Its description has a coupon and a maturity.']
    : undefined;
}

function byName(row: Row): Finding | undefined {
  const { words, ticker, price, value } = row;
  const found = classInName(words || ticker);
  if (found === 'fund') return [found, 'Its name is that of a fund that does not hold shares.'];
  // Without a value to check it by, a bond's price could be a share's.
  if (found && (!isListed(row) || (found !== 'cash' && !isKnown(value)))) return [found, 'Its name says so.'];
  const keepsPar = price === 1 || (!isKnown(price) && value === row.quantity);
  if (keepsPar && /\b(fund|fd|portfolio|reserves?)\b/i.test(`${words} ${row.stated}`))
    return ['cash', 'It is a fund whose price is 1.'];
  const isUnpriced = !isKnown(price) || price === 1;
  if (CURRENCY_CODES.has(ticker) && !words && isUnpriced && (price === 1 || /^(USD|EUR|GBP|JPY|CHF)$/.test(ticker)))
    return ['cash', 'Its ticker is a currency.'];
  return /^[A-Z]{3}XX$/.test(ticker) && isUnpriced ? ['cash', 'Its ticker is a money market fund’s.'] : undefined;
}

/** A row that nothing else explains is a share only if its own figures are those of one. */
function byFigures(table: HoldingsTable, row: Row, vague?: RowClass): Finding {
  const { r, ticker, stated, currency, quantity, price } = row;
  if (table.text(r, 'coupon') || table.number(r, 'duration') > 0) return ['bond', 'It has a coupon or a duration.'];
  if (table.number(r, 'multiplier') > 1)
    return ['excluded', 'It has a multiplier, but no terms of a future or an option.'];
  if (vague === 'mixed') return ['excluded', 'It is either cash or a derivative, and nothing says which.'];
  // A share in pence has the same arithmetic as a bond, but has a ticker of letters and seldom a round quantity.
  const couldBePence = currency
    ? currency === 'GBP'
    : /^[A-Z.]+$/.test(ticker) && (quantity % 1000 !== 0 || price < 60 || price > 130);
  if (isNear(scaleOf(row), 0.01, 0.1) && !couldBePence && price < 200) return ['bond', 'Its price is per 100.'];
  if (
    /^(par|face|principal)/i.test(table.header('face')) &&
    table.text(r, 'face') &&
    !table.text(r, 'quantity') &&
    !isNear(scaleOf(row), 1, 0.02)
  )
    return ['bond', 'It has a face value.'];
  const isOwed = /liabilit|payable/i.test(stated) && row.value < 0;
  if (!ticker && (isOwed || (/receivable/i.test(stated) && row.value > 0)))
    return ['cash', `Its class is “${stated}”, and it has no terms.`];
  if (stated && !vague)
    return ticker
      ? ['fund', `Its class, “${stated}”, is not known, so it follows only its own price.`]
      : ['excluded', `Its class, “${stated}”, is not known.`];
  if (ticker) return ['share', 'It has a ticker.'];
  const listsDebts = table.has('maturity') || table.has('coupon') || table.has('side');
  if (vague || isKnown(quantity * price) || (!table.has('factor') && !(listsDebts && !isKnown(quantity))))
    return ['share', 'It has a name and no terms.'];
  return ['excluded', 'It has neither a ticker nor the terms of a bond.'];
}

/** Some custodians list a forward as two rows, each an amount of one currency at its whole value. */
function isOneLeg(table: HoldingsTable, row: Row): boolean {
  const { r, currency, value, quantity, words, ticker } = row;
  const amount = Math.abs(firstKnown(quantity, table.money(r, 'notional')));
  return !!currency && !describedPair(`${words} ${ticker}`) && isNear(Math.abs(value), amount, 0.5);
}

/** Makes a stated class exact by the row's other cells. */
function refined(table: HoldingsTable, row: Row, [found, evidence]: Finding): Finding {
  const { r, words, stated, heading } = row;
  const named = classInName(words);
  const dated = hasMaturity(table, r);
  if (found === 'derivative' && /^deriv/i.test(stated || heading)) return byTerms(table, row) ?? [found, evidence];
  if (found === 'forward' && isOneLeg(table, row)) return ['cash', 'It is one leg of a forward, at its whole value.'];
  if (found === 'swap' && (named === 'cds' || named === 'derivative')) return [named, 'Its name says so.'];
  if (found === 'cash' && dated && (named === 'bond' || /repo|repurchase/i.test(stated))) return ['bond', evidence];
  if (found === 'share') {
    const side = signOf(table.text(r, 'side')) ?? sideOfHeading(heading);
    const isOwnFunds =
      !row.ticker && !dated && isBookValue(table.header('value')) && (side === -1 || /^equity$/i.test(row.label));
    return isOwnFunds || named === 'capital' ? ['capital', evidence] : [found, evidence];
  }
  if (found === 'fund' && dated) return ['bond', evidence];
  if (found !== 'bond') return [found, evidence];
  const sector = table.text(r, 'sector');
  if (classOf(sector) === 'pool') return ['pool', `Its sector is “${sector}”.`];
  if (named === 'pool' && !/cmbs|commercial/i.test(sector + stated)) return ['pool', 'Its name is a mortgage pool’s.'];
  const hasTerms = dated || !!describedBond(words).maturity || table.number(r, 'duration') > 0;
  // A bond may carry its issuer's ticker, so a ticker alone does not make a fund.
  const isUnpriced =
    !isKnown(scaleOf(row)) &&
    !table.has('face') &&
    !table.has('maturity') &&
    !/\b(inc|corp|plc|ltd|ag|sa|nv)\b/i.test(words);
  const isFund =
    !hasTerms &&
    !!row.ticker &&
    !table.text(r, 'coupon') &&
    (named === 'fund' || classOf(words) === 'wrapper' || isNear(scaleOf(row), 1, 0.02) || isUnpriced);
  return isFund ? ['fund', 'It is a fund of bonds, which follows its own price.'] : [found, evidence];
}

/** The class of a row's section. A heading runs on past the rows that it describes, so the row's own evidence can overrule it. */
function bySection(table: HoldingsTable, row: Row): Finding | undefined {
  const found = /liabilit|passi[vf]|pasivo/i.test(row.heading) ? undefined : classOf(row.heading);
  if (!found) return undefined;
  const [own] = byTerms(table, row) ?? byName(row) ?? [];
  const isWeak = found === 'share' || found === 'cash' || found === 'capital';
  const isOverruled =
    own !== undefined &&
    own !== found &&
    (isWeak || own === 'cash' || own === 'capital' || DERIVATIVES.has(own as RowClass));
  return isOverruled ? undefined : [found, `It is under “${row.heading}”.`];
}

function findingOf(table: HoldingsTable, row: Row): Finding {
  if (/^(equity|capital)$/i.test(table.text(row.r, 'side'))) return ['capital', 'It is on the side of equity.'];
  const stated = statedClass(table, row) ?? bySection(table, row);
  const found = stated?.[0] as RowClass | undefined;
  const canBeOption = !found || found === 'share' || found === 'derivative' || isVague(found);
  if (canBeOption && describedOption(row.ticker, row.words, row.currency))
    return ['option', 'Its symbol or description has a strike and an expiry.'];
  if (stated && !isVague(found)) return refined(table, row, stated);
  const finding = byTerms(table, row) ?? byName(row) ?? byFigures(table, row, found);
  return finding[0] === 'bond' ? refined(table, row, finding) : finding;
}

/** A forward may be two rows of one name, in two currencies, whose whole values all but cancel. */
function pairLegs(table: HoldingsTable, forwards: readonly Row[]): void {
  for (const legs of Map.groupBy(forwards, ({ r, label }) => `${label}|${table.text(r, 'maturity')}`).values()) {
    const [first, second] = legs;
    if (legs.length !== 2 || !first.currency || !second.currency || first.currency === second.currency) continue;
    const areWhole = legs.some(({ value, quantity }) => isNear(value, quantity, 0.01));
    if (!areWhole || !isNear(-first.value, second.value, 0.2) || first.quantity === -second.quantity) continue;
    for (const leg of legs) {
      leg.type = 'cash';
      leg.evidence = 'It is one leg of a forward, at its whole value.';
    }
  }
}

/** Sets each row's `type` and `evidence`. The user's choice for a row wins, and then that for its class. */
export function classify(table: HoldingsTable, rows: readonly Row[]): void {
  const chosen = new Map(Object.entries(table.settings.types ?? {}));
  for (const row of rows) {
    const choice = chosen.get(keyOf(row)) ?? chosen.get(row.label) ?? chosen.get(row.stated);
    const [found, evidence]: Finding = choice ? [choice, 'You chose this.'] : findingOf(table, row);
    row.isCapital = found === 'capital';
    const isUnpriced = found === 'derivative' || found === 'capital';
    row.type = isUnpriced ? 'excluded' : (found as RowType);
    row.evidence = found === 'derivative' ? 'This kind of derivative is not modelled.' : evidence;
    if (choice === 'excluded') row.evidence = 'You left it out.';
  }
  pairLegs(
    table,
    rows.filter(({ type, evidence }) => type === 'forward' && evidence !== 'You chose this.'),
  );
}
