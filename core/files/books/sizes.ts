// What a column of sizes means: money or weights, and for a DV01, which sign is a loss.
import type { ImportSettings } from '../../books/build/import-methods.ts';
import { InputError } from '../../errors.ts';
import { writeSum } from '../../present/account.ts';
import { parseNumber } from '../read/numbers.ts';
import type { Records } from '../read/records.ts';
import { placeOf, textOf } from '../read/sheet.ts';

type Settings = Pick<ImportSettings<'holdings'>, 'type' | 'fundValue' | 'sign'>;
type SizeOf = (r: number) => number;

const WEIGHT = /weight|\bwgt\b|\bwt\b|allocation|proportion|share of|gewicht|anteil|poids|pondération|peso|比率/i;
const MONEY = /value|amount|exposure|notional|nominal|\bmv\b|wert|betrag|valeur|\p{Sc}/iu;
const SIDE = /^(side|direction|long ?\/ ?short|l\/s|buy ?\/ ?sell|position)$/i;

/** 1 for a long row, −1 for a short one, and 0 where the file does not say. */
function sides(records: Records): (r: number) => number {
  const side = records.find(SIDE);
  const held = records.find(/^(notional|nominal|face|par|market value|quantity)\b/i);
  return (r) => {
    const text = textOf(records.cell(r, side));
    if (/^(long|buy|l|receiver?)$/i.test(text)) return 1;
    if (/^(short|sell|s|pay(er)?)$/i.test(text)) return -1;
    return Math.sign(parseNumber(records.cell(r, held)) ?? parseNumber(records.cell(r, held), ',') ?? 0);
  };
}

function readDv01s(records: Records, c: number, { sign }: Settings): SizeOf {
  const place = placeOf(records.sheet, undefined, records.columns[c]);
  if (!sign) {
    const sideOf = sides(records);
    const signs = records.rows.map((r) => Math.sign(records.maybeNumber(r, c) || 0));
    const agreement = records.rows.map((r, t) => sideOf(r) * signs[t]).filter(Boolean);
    if (agreement.length && agreement.every((one) => one < 0)) {
      const message = `Long positions are negative here, but a book’s DV01 is the loss when rates rise by 1 bp. Which sign does the file use? Set "sign" to "profit" if it gives the profit from a rise, or to "loss" to take it as written.`;
      throw new InputError('which-sign', message, place);
    }
    const settled = agreement.length > 0 && agreement.every((one) => one > 0);
    if (!settled && (!/dv01/i.test(records.columns[c]) || signs.reduce((a, b) => a + b, 0) < 0))
      records.warn(
        `${place}: its sign was taken as written, so a positive figure loses when rates rise. If it is the profit from a rise, every loss is reversed: set "sign" to "profit".`,
        { code: 'dv01-sign', severity: 'high' },
      );
  }
  records.units.add(
    sign === 'profit'
      ? 'The file gives the profit when rates rise by 1 bp, so its signs were reversed.'
      : 'A positive figure is the loss when rates rise by 1 bp.',
  );
  return (r) => (sign === 'profit' ? 0 - records.money(r, c) : records.money(r, c));
}

/** Each row's value or DV01, in units of money. */
export function readSizes(records: Records, c: number, settings: Settings): SizeOf {
  if (settings.type === 'rate') return readDv01s(records, c, settings);
  const place = placeOf(records.sheet, undefined, records.columns[c]);
  const header = records.headings[c].labels.join(' ');
  const sum = records.rows.reduce((total, r) => total + (records.maybeNumber(r, c) || 0), 0);
  const near = (whole: number): boolean => Math.abs(sum / whole - 1) < 0.02;
  const { fundValue } = settings;
  const moneyHeader = MONEY.test(header);
  if (fundValue === undefined) {
    const advice = 'Set "fundValue" to what the fund is worth, or choose a column of values as "size".';
    if (records.isPercent(c) || (WEIGHT.test(header) && !moneyHeader && Math.abs(sum) < 400))
      records.warn(
        `${place}: these are weights, so the whole book is worth only ${writeSum(sum)}, and its losses are in that scale. ${advice}`,
        { code: 'weights-as-money', severity: 'high' },
      );
    else if (!moneyHeader && records.rows.length > 1 && (near(100) || near(1)))
      records.warn(
        `${place}: it adds up to ${writeSum(sum)}, as weights would, but was read as money. If they are weights: ${advice}`,
        { code: 'weights-as-money', severity: 'high' },
      );
    return (r) => records.money(r, c);
  }
  if (Math.abs(sum) >= 400)
    throw new InputError(
      'weights',
      `This adds up to ${writeSum(sum)}, so it does not hold weights. Remove "fundValue".`,
      place,
    );
  const signed = records.rows.some((r) => /%/.test(textOf(records.cell(r, c))));
  const whole = signed || (records.isPercent(c) ? !near(1) : Math.abs(sum) > 4) ? 100 : 1;
  records.units.add(
    `Weights are ${whole === 100 ? 'percentages' : 'fractions'} of ${writeSum(fundValue)}, and add up to ${writeSum((100 * sum) / whole)}%.`,
  );
  return (r) => Number(((records.number(r, c) * fundValue) / whole).toPrecision(15));
}
