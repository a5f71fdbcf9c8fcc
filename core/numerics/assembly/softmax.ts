// One pass of a mixture's expectation step. It goes a class at a time over runs of rows, so that its loops are long.
// Odds are relative to a class 0 that is not passed in, which saves one exponential in each row.
import { expOfModerate } from './functions';

/** Bytes of one number for each row of a run. */
const RUN: u32 = 8 * 128;

/** Log odds up to this need no scaling by the row's greatest. */
const MODERATE = 600.0;

function across(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function score(x: u32, stride: u32, width: u32, bytes: u32, slopes: u32, offset: f64, own: u32, tops: u32): void {
  for (let f: u32 = 0; f < width; f += 2) {
    // An odd feature out is paired with itself at no weight.
    const paired = f + 1 < width;
    const first = x + f * stride;
    const second = paired ? first + stride : first;
    const a = v128.load64_splat(slopes + 8 * f);
    const b = f64x2.splat(paired ? load<f64>(slopes + 8 * f, 8) : 0);
    const start = f64x2.splat(offset);
    const last = f + 2 >= width;
    for (let at: u32 = 0; at < bytes; at += 16) {
      const terms = f64x2.add(f64x2.mul(a, v128.load(first + at)), f64x2.mul(b, v128.load(second + at)));
      const total = f64x2.add(f ? v128.load(own + at) : start, terms);
      v128.store(own + at, total);
      if (last) v128.store(tops + at, f64x2.pmax(v128.load(tops + at), total));
    }
  }
}

function exponentiate(own: u32, tops: u32, totals: u32, bytes: u32): void {
  for (let at: u32 = 0; at < bytes; at += 16) {
    const odds = inline.always(expOfModerate(f64x2.sub(v128.load(own + at), v128.load(tops + at))));
    v128.store(own + at, odds);
    v128.store(totals + at, f64x2.add(v128.load(totals + at), odds));
  }
}

/** Sets each row's total to the odds of class 0, and its top to zero unless some row needs scaling. */
function startTotals(tops: u32, totals: u32, bytes: u32): void {
  let greatest = f64x2.splat(0);
  for (let at: u32 = 0; at < bytes; at += 16) greatest = f64x2.pmax(greatest, v128.load(tops + at));
  const scaled = v128.any_true(f64x2.gt(greatest, f64x2.splat(MODERATE)));
  if (!scaled) memory.fill(tops, 0, RUN);
  for (let at: u32 = 0; at < bytes; at += 16) {
    v128.store(totals + at, scaled ? expOfModerate(f64x2.neg(v128.load(tops + at))) : f64x2.splat(1));
  }
}

/** Inverts the totals, and gives Σ top + log total. One logarithm serves all, of the product of their mantissas. */
function normalise(tops: u32, totals: u32, bytes: u32): f64 {
  const odd = bytes & 8;
  if (odd) {
    store<f64>(tops + bytes, 0);
    store<f64>(totals + bytes, 1);
  }
  const one = f64x2.splat(1);
  const fraction = i64x2.splat(0xfffffffffffff);
  let logs = f64x2.splat(0);
  let exponents = i64x2.splat(0);
  let product = one;
  for (let at: u32 = 0; at < bytes; at += 16) {
    const total = v128.load(totals + at);
    logs = f64x2.add(logs, v128.load(tops + at));
    exponents = i64x2.add(exponents, i64x2.shr_u(i64x2.sub(total, one), 52));
    product = f64x2.mul(product, v128.or(v128.and(total, fraction), one));
    v128.store(totals + at, f64x2.div(one, total));
  }
  if (odd) store<f64>(totals + bytes, 0);
  const doublings = <f64>(i64x2.extract_lane(exponents, 0) + i64x2.extract_lane(exponents, 1));
  return (
    across(logs) + doublings * Math.LN2 + Math.log(f64x2.extract_lane(product, 0) * f64x2.extract_lane(product, 1))
  );
}

function gather(x: u32, stride: u32, width: u32, bytes: u32, own: u32, totals: u32, sums: u32, tally: u32): void {
  for (let f: u32 = 0; f < width; f += 2) {
    const first = x + f * stride;
    const second = f + 1 < width ? first + stride : first;
    let count = f64x2.splat(0);
    let ofFirst = count;
    let ofSecond = count;
    for (let at: u32 = 0; at < bytes; at += 16) {
      const share = f64x2.mul(v128.load(own + at), v128.load(totals + at));
      count = f64x2.add(count, share);
      ofFirst = f64x2.add(ofFirst, f64x2.mul(share, v128.load(first + at)));
      ofSecond = f64x2.add(ofSecond, f64x2.mul(share, v128.load(second + at)));
    }
    if (f === 0) store<f64>(tally, load<f64>(tally) + across(count));
    store<f64>(sums + 8 * f, load<f64>(sums + 8 * f) + across(ofFirst));
    if (f + 1 < width) store<f64>(sums + 8 * f, load<f64>(sums + 8 * f, 8) + across(ofSecond), 8);
  }
}

/** Adds one group of rows to `sums`, to its `tallies` and to `logs`. The shapes are in ../kernels/softmax.ts. */
export function softmaxGroup(
  group: u32,
  columns: u32,
  starts: u32,
  groups: u32,
  width: u32,
  classes: u32,
  slopes: u32,
  offsets: u32,
  sums: u32,
  tallies: u32,
  logs: u32,
  tops: u32,
): void {
  const stride: u32 = 8 * (<u32>load<f64>(starts + 8 * groups) + 1);
  const end = columns + 8 * <u32>load<f64>(starts + 8 * group, 8);
  const totals = tops + RUN;
  const odds = totals + RUN;
  for (let x = columns + 8 * <u32>load<f64>(starts + 8 * group); x < end; x += RUN) {
    const bytes = min(RUN, end - x);
    memory.fill(tops, 0, RUN);
    for (let k: u32 = 0; k < classes; k++) {
      score(
        x,
        stride,
        width,
        bytes,
        slopes + 8 * k * width,
        load<f64>(offsets + 8 * (k * groups + group)),
        odds + k * RUN,
        tops,
      );
    }
    startTotals(tops, totals, bytes);
    for (let k: u32 = 0; k < classes; k++) exponentiate(odds + k * RUN, tops, totals, bytes);
    store<f64>(logs, load<f64>(logs) + normalise(tops, totals, bytes));
    for (let k: u32 = 0; k < classes; k++) {
      gather(x, stride, width, bytes, odds + k * RUN, totals, sums + 8 * k * width, tallies + 8 * (k * groups + group));
    }
  }
}
