// A row as a position: its type's own terms, and the name, identifier, currency and tags that every type has.
import { NOT_EQUITY } from '../../../books/build/fit-proxies.ts';
import type { CommonTerms } from '../../../books/instruments/terms.ts';
import type { Position } from '../../../books/positions.ts';
import { ratingOf } from '../../../market/ratings.ts';
import type { RowType } from '../../../market/vocabulary/classes.ts';
import { accountingOf } from '../../../market/vocabulary/terms.ts';
import { plainWords } from '../../../market/vocabulary/words.ts';
import { isMissing } from '../../read/numbers.ts';
import { textOf } from '../../read/sheet.ts';
import { makeDebt, makeDeposit } from './debt.ts';
import { makeCds, makeForward, makeFuture, makeOption, makeSwap } from './derivatives.ts';
import type { Made, Maker, Reading } from './reading.ts';
import { isKnown, type Row } from './rows.ts';

const NO_AMOUNT = 'This cell has no number. Fill it in, with 0 if there is none, or set "skipRows" to';

const makeLinear: Maker = ({ table, assume }, row) => {
  const { r, ticker, label, value, quantity, type, priceUnit } = row;
  if (!isKnown(value) && !isKnown(quantity))
    throw table.fault(r, table.has('value') ? 'value' : 'quantity', `${NO_AMOUNT} [${r + 1}].`);
  const isInHundredths = !isKnown(value) && priceUnit < 1;
  if (isInHundredths) assume('history-in-pence', row);
  else if (!isKnown(value) && /(\.L|\sLN)$/.test(ticker) && (row.currency ?? 'GBP') === 'GBP')
    assume('history-in-pounds', row);
  return {
    terms: {
      type: 'linear',
      factor: ticker || label,
      ...(isKnown(value) && { value }),
      ...(isKnown(quantity) && (quantity !== 0 || !value) && { quantity }),
      ...(isInHundredths && { multiplier: priceUnit }),
      ...(type === 'fund' && { tags: NOT_EQUITY }),
    },
  };
};

const makeCash: Maker = ({ table, couponOf }, row) => {
  if (!isKnown(row.value))
    throw table.fault(row.r, table.has('value') ? 'value' : 'quantity', `${NO_AMOUNT} [${row.r + 1}].`);
  const rate = couponOf(row);
  return { terms: { type: 'cash', value: row.value, ...(rate > 0 && rate < 0.9 && { rate }) } };
};

const MAKERS: Record<RowType, Maker> = {
  share: makeLinear,
  fund: makeLinear,
  bond: makeDebt,
  pool: makeDebt,
  loan: makeDebt,
  deposit: makeDeposit,
  cash: makeCash,
  future: makeFuture,
  forward: makeForward,
  option: makeOption,
  swap: makeSwap,
  cds: makeCds,
  excluded: (_, { evidence }) => evidence,
};

const TAG_FIELDS = ['sector', 'country', 'issuer', 'solvency', 'account', 'accountType', 'id'] as const;

/** Gives a row's tags. Those of columns without a role are named after their headers. */
export function tagReader({ table }: Reading, columns: readonly number[]): (row: Row) => Record<string, string> {
  const { records } = table;
  const fields = TAG_FIELDS.filter((field) => table.has(field));
  const others = columns.map((c) => ({ c, key: plainWords(records.columns[c]).slice(0, 60) || `column ${c + 1}` }));
  return ({ r }) => {
    const tags: Record<string, string> = {};
    for (const { c, key } of others)
      if (!isMissing(records.cell(r, c))) tags[key] = textOf(records.cell(r, c)).slice(0, 200);
    for (const field of fields)
      if (table.text(r, field))
        tags[field === 'accountType' ? 'account type' : field] = table.text(r, field).slice(0, 200);
    if (ratingOf(table.text(r, 'rating'))) tags.rating = table.text(r, 'rating').slice(0, 200);
    return tags;
  };
}

function bankTerms({ table }: Reading, { r }: Row): Partial<CommonTerms> {
  const terms: Partial<CommonTerms> = {};
  const segment = table.text(r, 'segment');
  if (segment) terms.segment = segment.slice(0, 200);
  const accounting = table.term(r, 'accounting', accountingOf, 'amortised cost, fair value through OCI, or fair value');
  if (accounting) terms.accounting = accounting;
  for (const [field, most] of [
    ['riskWeight', 12.5],
    ['pd', 1],
    ['lgd', 1],
  ] as const) {
    const share = table.rate(r, field, most);
    if (share < 0 || share > most) throw table.fault(r, field, `This must be from 0 to ${100 * most}%. Correct it.`);
    if (isKnown(share)) terms[field] = share;
  }
  return terms;
}

function currencyTerms({ currencies }: Reading, row: Row, { terms, inOwnCurrency }: Made): Partial<CommonTerms> {
  const { base, inBase, mixed } = currencies;
  const { currency } = row;
  if (!currency || terms.type === 'fx-forward') return {};
  // Among several currencies each row names its own, so that a change of the book's currency changes no amount.
  if (currency === base) return mixed && !inBase ? { currency } : {};
  if (inBase && !inOwnCurrency && isKnown(row.value)) return { currency, fxRate: 1 };
  const fxRate = currencies.rateOf(row);
  return { currency, ...(isKnown(fxRate) && { fxRate }) };
}

/** The position, or the reason why there is none. */
export function positionOf(
  reading: Reading,
  row: Row,
  tagsOf: (row: Row) => Record<string, string>,
): (Made & { position: Position }) | string {
  const { table } = reading;
  const { r, id, label, heading } = row;
  const made = MAKERS[row.type](reading, row);
  if (typeof made === 'string') return made;
  const sector = table.text(r, 'sector').replaceAll('and/or', 'and').replaceAll('/', '-');
  const group = (table.text(r, 'group') || sector || heading || table.text(r, 'account')).slice(0, 300);
  const tags = { ...tagsOf(row), ...made.terms.tags };
  const volume = table.number(r, 'volume');
  const position = {
    name: label,
    ...(id && { id }),
    ...(group && { group }),
    ...currencyTerms(reading, row, made),
    ...made.terms,
    ...(Object.keys(tags).length > 0 && { tags }),
    ...(volume >= 0 && { volume }),
    ...bankTerms(reading, row),
  } as Position;
  return { ...made, position };
}
