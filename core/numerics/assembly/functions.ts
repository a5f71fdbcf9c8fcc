// exp, log and the normal CDF on pairs of numbers. Each lane's answer depends on that lane alone.
// ../kernels/functions.ts states their errors.

/** 1/0!, 1/1!, 1/2!, … */
const EXP_SERIES = <u32>(
  memory.data<f64>([
    1.0,
    1.0,
    1.0 / 2.0,
    1.0 / 6.0,
    1.0 / 24.0,
    1.0 / 120.0,
    1.0 / 720.0,
    1.0 / 5040.0,
    1.0 / 40320.0,
    1.0 / 362880.0,
    1.0 / 3628800.0,
    1.0 / 39916800.0,
    1.0 / 479001600.0,
    1.0 / 6227020800.0,
  ])
);
/** 2/3, 2/5, … */
const LOG_SERIES = <u32>(
  memory.data<f64>([
    2.0 / 3.0,
    2.0 / 5.0,
    2.0 / 7.0,
    2.0 / 9.0,
    2.0 / 11.0,
    2.0 / 13.0,
    2.0 / 15.0,
    2.0 / 17.0,
    2.0 / 19.0,
    2.0 / 21.0,
    2.0 / 23.0,
    2.0 / 25.0,
  ])
);
/** log 2 in two parts. The first ends in zeros, so that its whole multiples are exact. */
const LN2_HIGH = 0.693359375;
const LN2_LOW = -2.1219444005469057e-4;
/** Adding this rounds to a whole number, and leaves that number in the low bits. */
const ROUNDER = 6755399441055744.0;

function linear(x: v128, coefficients: u32): v128 {
  return f64x2.add(v128.load64_splat(coefficients), f64x2.mul(x, v128.load64_splat(coefficients, 8)));
}

function cubic(x: v128, square: v128, coefficients: u32): v128 {
  return f64x2.add(
    inline.always(linear(x, coefficients)),
    f64x2.mul(square, inline.always(linear(x, coefficients + 16))),
  );
}

/** Σ coefficient[k] × xᵏ over twelve terms, by Estrin's scheme, whose parts do not wait for each other. */
function polynomial(x: v128, coefficients: u32): v128 {
  const square = f64x2.mul(x, x);
  const fourth = f64x2.mul(square, square);
  const high = f64x2.mul(fourth, inline.always(cubic(x, square, coefficients + 64)));
  const middle = f64x2.mul(fourth, f64x2.add(inline.always(cubic(x, square, coefficients + 32)), high));
  return f64x2.add(inline.always(cubic(x, square, coefficients)), middle);
}

/** 2ᵏ for a whole k from −1022 to 1023. */
function powerOfTwo(k: v128): v128 {
  return i64x2.shl(f64x2.add(k, f64x2.splat(ROUNDER + 1023)), 52);
}

/** x − k log 2. */
function reduced(x: v128, k: v128): v128 {
  return f64x2.sub(f64x2.sub(x, f64x2.mul(k, f64x2.splat(LN2_HIGH))), f64x2.mul(k, f64x2.splat(LN2_LOW)));
}

/** eʳ − 1, for a reduced r. */
function gainOf(r: v128): v128 {
  return f64x2.add(r, f64x2.mul(f64x2.mul(r, r), inline.always(polynomial(r, EXP_SERIES + 16))));
}

/** eˣ − `less`, which keeps its relative accuracy near zero when `less` is 1. Cody and Waite's (1980) reduction. */
export function expLess(value: v128, less: f64): v128 {
  const x = f64x2.pmin(f64x2.pmax(value, f64x2.splat(-750)), f64x2.splat(710));
  const k = f64x2.nearest(f64x2.mul(x, f64x2.splat(Math.LOG2E)));
  const gain = inline.always(gainOf(inline.always(reduced(x, k))));
  // Two powers, so that overflow and gradual underflow happen in the last product.
  const half = f64x2.floor(f64x2.mul(k, f64x2.splat(0.5)));
  const one = f64x2.splat(1);
  const whole = f64x2.mul(f64x2.mul(f64x2.add(one, gain), powerOfTwo(half)), powerOfTwo(f64x2.sub(k, half)));
  if (less === 0) return whole;
  return v128.bitselect(gain, f64x2.sub(whole, one), f64x2.eq(k, f64x2.splat(0)));
}

/** eˣ for x from −40 to 700, and e⁻⁴⁰ below, to 2e-14. It needs none of the care for overflow. */
export function expOfModerate(value: v128): v128 {
  const x = f64x2.pmax(value, f64x2.splat(-40));
  const rounder = f64x2.splat(ROUNDER + 1023);
  const whole = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), rounder);
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(whole, rounder), f64x2.splat(Math.LN2)));
  return f64x2.mul(inline.always(polynomial(r, EXP_SERIES)), i64x2.shl(whole, 52));
}

/** x = 2ᵏ(1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2 atanh(f / (2 + f)). */
export function log(x: v128): v128 {
  const zero = f64x2.splat(0);
  const subnormal = f64x2.lt(x, f64x2.splat(f64.MIN_NORMAL_VALUE));
  const bits = v128.bitselect(f64x2.mul(x, f64x2.splat(<f64>((<i64>1) << 54))), x, subnormal);
  const exponent = i64x2.shr_s(i64x2.sub(bits, f64x2.splat(Math.SQRT1_2)), 52);
  const f = f64x2.sub(i64x2.sub(bits, i64x2.shl(exponent, 52)), f64x2.splat(1));
  const rounder = f64x2.splat(ROUNDER);
  const k = f64x2.sub(f64x2.sub(i64x2.add(exponent, rounder), rounder), v128.and(subnormal, f64x2.splat(54)));
  const s = f64x2.div(f, f64x2.add(f, f64x2.splat(2)));
  const square = f64x2.mul(s, s);
  const rest = f64x2.mul(square, inline.always(polynomial(square, LOG_SERIES)));
  const small = f64x2.sub(f64x2.mul(k, f64x2.splat(LN2_LOW)), f64x2.mul(s, f64x2.sub(f, rest)));
  const usual = f64x2.add(f64x2.mul(k, f64x2.splat(LN2_HIGH)), f64x2.add(f, small));
  const ordinary = v128.and(f64x2.gt(x, zero), f64x2.lt(x, f64x2.splat(Infinity)));
  if (i64x2.all_true(ordinary)) return usual;
  // The root of a negative number is NaN, and of infinity infinite, as their logs are.
  return v128.bitselect(usual, v128.bitselect(f64x2.splat(-Infinity), f64x2.sqrt(x), f64x2.eq(x, zero)), ordinary);
}

/** The normal table has six Taylor coefficients, in units of cells, at each node from −8 to 8.5. */
const CELLS_PER_UNIT = 128.0;
export const TABLE_FROM = -8.0;
const TABLE_TO = 8.5;

/** The normal CDF where `x` is at least TABLE_FROM. */
export function tabulatedCdf(x: v128, table: u32): v128 {
  const place = f64x2.mul(f64x2.pmin(x, f64x2.splat(TABLE_TO)), f64x2.splat(CELLS_PER_UNIT));
  const rounder = f64x2.splat(ROUNDER - TABLE_FROM * CELLS_PER_UNIT);
  const node = f64x2.add(place, rounder);
  const h = f64x2.sub(place, f64x2.sub(node, rounder));
  const square = f64x2.mul(h, h);
  const a = inline.always(
    evenAndOdd(table + 48 * i32x4.extract_lane(node, 0), v128.shuffle<f64>(square, square, 0, 0)),
  );
  const b = inline.always(
    evenAndOdd(table + 48 * i32x4.extract_lane(node, 2), v128.shuffle<f64>(square, square, 1, 1)),
  );
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), f64x2.mul(h, v128.shuffle<f64>(a, b, 1, 3)));
}

function evenAndOdd(node: u32, square: v128): v128 {
  return f64x2.add(
    v128.load(node),
    f64x2.mul(square, f64x2.add(v128.load(node, 16), f64x2.mul(square, v128.load(node, 32)))),
  );
}

/** Below the table, Laplace's continued fraction (Abramowitz and Stegun, 26.2.14), from its last term up. */
export function normalCdf(x: v128, table: u32): v128 {
  const within = f64x2.ge(x, f64x2.splat(TABLE_FROM));
  const near = inline.always(tabulatedCdf(v128.and(x, within), table));
  if (i64x2.all_true(within)) return near;
  // Lanes that are not wanted stand at −9, clear of slow subnormal numbers.
  const size = f64x2.pmin(f64x2.neg(v128.bitselect(f64x2.splat(-9), x, within)), f64x2.splat(40));
  let above = size;
  let below = f64x2.splat(1);
  for (let k: f64 = 14; k > 0; k--) {
    const next = f64x2.add(f64x2.mul(size, above), f64x2.mul(f64x2.splat(k), below));
    below = above;
    above = next;
  }
  const bell = expLess(f64x2.mul(f64x2.mul(size, size), f64x2.splat(-0.5)), 0);
  return v128.bitselect(
    near,
    f64x2.mul(bell, f64x2.div(below, f64x2.mul(above, f64x2.splat(sqrt(2 * Math.PI))))),
    within,
  );
}

/** Bytes in one task. The three below work in place, and need room for an even count. */
const SLICE: u32 = 8 * 4096;

/** Bytes that take one way through `expOfAll`. */
const RUN: u32 = 8 * 32;
/** Under half of log 2, there is no reduction to make. */
const UNREDUCED = 0.34;

function expOfSmall(start: u32, stop: u32, less: u32): void {
  const one = f64x2.splat(less ? -0.0 : 1);
  for (let at = start; at < stop; at += 16) v128.store(at, f64x2.add(one, inline.always(gainOf(v128.load(at)))));
}

function expOfFinite(start: u32, stop: u32): void {
  for (let at = start; at < stop; at += 16) {
    const x = v128.load(at);
    const k = f64x2.nearest(f64x2.mul(x, f64x2.splat(Math.LOG2E)));
    const gain = inline.always(gainOf(inline.always(reduced(x, k))));
    v128.store(at, f64x2.mul(f64x2.add(f64x2.splat(1), gain), inline.always(powerOfTwo(k))));
  }
}

export function expOfAll(task: u32, values: u32, count: u32, less: u32): void {
  const first = values + SLICE * task;
  const end = min(first + SLICE, values + 8 * count);
  for (let start = first; start < end; start += RUN) {
    const stop = min(start + RUN, end);
    let largest = f64x2.splat(0);
    for (let at = start; at < stop; at += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(at)));
    // Both shortcuts give the bits that `expLess` gives, so no number depends on its neighbours.
    const size = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
    if (size < UNREDUCED) expOfSmall(start, stop, less);
    else if (size < 700 && !less) expOfFinite(start, stop);
    else for (let at = start; at < stop; at += 16) v128.store(at, inline.always(expLess(v128.load(at), less)));
  }
}

export function logOfAll(task: u32, values: u32, count: u32): void {
  for (let at = values + SLICE * task, end = min(at + SLICE, values + 8 * count); at < end; at += 16)
    v128.store(at, inline.always(log(v128.load(at))));
}

export function cdfOfAll(task: u32, values: u32, count: u32, table: u32): void {
  for (let at = values + SLICE * task, end = min(at + SLICE, values + 8 * count); at < end; at += 16)
    v128.store(at, normalCdf(v128.load(at), table));
}
