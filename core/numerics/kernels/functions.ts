// exp, log and the normal CDF on vectors, in place. NaN and the infinities give what `Math` gives.
import { normalCdf, normalPdf } from '../distributions.ts';
import { Region, run } from './machine.ts';

const BLOCK = 2 ** 16;
/** As in ../assembly/functions.ts: the numbers in one task, and the normal table's nodes. */
const SLICE = 4096;
const FROM = -8;
const TO = 8.5;
const CELLS_PER_UNIT = 128;

const region = new Region();
let table: Float64Array | undefined;

/** At each node, the CDF's Taylor coefficients to fifth order: the density times Hermite polynomials. */
export function normalTable(): Float64Array {
  if (table) return table;
  [table] = new Region().take(6 * ((TO - FROM) * CELLS_PER_UNIT + 1));
  const h = 1 / CELLS_PER_UNIT;
  for (let at = 0, x = FROM; at < table.length; at += 6, x += h) {
    const slope = h * normalPdf(x);
    table[at] = normalCdf(x);
    table[at + 1] = slope;
    table[at + 2] = (-slope * h * x) / 2;
    table[at + 3] = (slope * h * h * (x * x - 1)) / 6;
    table[at + 4] = (slope * h * h * h * x * (3 - x * x)) / 24;
    table[at + 5] = (slope * h * h * h * h * (3 + x * x * (x * x - 6))) / 120;
  }
  return table;
}

function inPlace(
  kernel: 'expOfAll' | 'logOfAll' | 'cdfOfAll',
  values: Float64Array,
  parameter: number | Float64Array = 0,
): Float64Array {
  const [block] = region.take(BLOCK);
  for (let first = 0; first < values.length; first += BLOCK) {
    const part = values.subarray(first, first + BLOCK);
    block.set(part);
    run(kernel, Math.ceil(part.length / SLICE), 50 * part.length, block, part.length, parameter);
    part.set(block.subarray(0, part.length));
  }
  return values;
}

/** Within 5e-16 in ratio, until the result is subnormal. */
export const expOfAll = (values: Float64Array): Float64Array => inPlace('expOfAll', values);

/** eˣ − 1, within 2e-15 in ratio. */
export const expm1OfAll = (values: Float64Array): Float64Array => inPlace('expOfAll', values, 1);

/** Within 5e-16 in ratio. */
export const logOfAll = (values: Float64Array): Float64Array => inPlace('logOfAll', values);

/** Within 1e-15, and within 2e-12 in ratio down to −37, where the result becomes subnormal. */
export const normalCdfOfAll = (values: Float64Array): Float64Array => inPlace('cdfOfAll', values, normalTable());
