// EIOPA's monthly workbook of risk-free rates, whose sheets have a row for each maturity and a column for each country.
import { InputError } from '../../errors.ts';
import { type Cell, percentCell, placeOf, type Sheet, textOf } from './sheet.ts';

/** Under each country's name: `EUR_31_12_2022_SWP_LLP_20_EXT_40_UFR_3.45`. */
const CODE = /^([A-Z]{2,3})_(\d{1,2})_(\d{1,2})_(\d{4})_\w+_LLP_/;
const SPOT_SHEET = /^RFR_spot_(no|with)_VA$/i;
const HEADER_ROWS = 10;

/** The euro's members repeat its curve, and Liechtenstein repeats Switzerland's. */
const CURRENCIES = new Map(
  `EUR:EUR BG:BGN HR:HRK CZ:CZK DK:DKK HU:HUF IS:ISK NO:NOK PL:PLN RO:RON RU:RUB SE:SEK CH:CHF GB:GBP UK:GBP AU:AUD
  BR:BRL CA:CAD CL:CLP CN:CNY CO:COP HK:HKD IN:INR JP:JPY MY:MYR MX:MXN NZ:NZD SG:SGD ZA:ZAR KR:KRW TW:TWD TH:THB TR:TRY
  US:USD`
    .split(/\s+/)
    .map((entry) => entry.split(':') as [string, string]),
);

const codeRow = ({ rows }: Sheet): number =>
  rows.slice(0, HEADER_ROWS).findIndex((row) => row.some((cell) => CODE.test(textOf(cell))));

function asOneDate(sheet: Sheet): Sheet {
  const top = codeRow(sheet);
  const codes = Array.from(sheet.rows[top], (cell) => CODE.exec(textOf(cell)));
  const first = codes.findIndex(Boolean);
  const rows = sheet.rows.slice(top + 1).filter((row) => /^\d+$/.test(textOf(row[first - 1])));
  if (!rows.length)
    throw new InputError(
      'no-table',
      'No maturities stand beside its curves. Use the workbook as EIOPA publishes it.',
      placeOf(sheet),
    );
  const [, , day, month, year] = codes[first] as RegExpExecArray;
  const curve = /with/i.test(sheet.name) ? 'RFR+VA' : 'RFR';
  const header: Cell[] = ['Date'];
  const values: Cell[] = [`${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`];
  codes.forEach((code, c) => {
    const currency = code && CURRENCIES.get(code[1]);
    // A country that has since joined the euro has the euro's curve.
    if (!currency || (c > first && rows.every((row) => row[c] === row[first]))) return;
    for (const row of rows) {
      header.push(`${currency} ${curve} ${textOf(row[first - 1])}Y`);
      values.push(typeof row[c] === 'number' ? percentCell(row[c]) : row[c]);
    }
  });
  return { ...sheet, rows: [header, values] };
}

/** Its spot curves as tables of one date, with a column such as `EUR RFR 10Y` for each rate. Other sheets stay as they are. */
export function withEiopaCurves(sheets: Sheet[]): Sheet[] {
  const spot = sheets.filter((sheet) => (SPOT_SHEET.test(sheet.name) || sheets.length === 1) && codeRow(sheet) >= 0);
  return spot.length ? spot.map(asOneDate) : sheets;
}
