// Black–Scholes–Merton over many rows of moves, two rows at a time. ../kernels/black-scholes.ts lays out the records.
import { expLess, log, normalCdf, TABLE_FROM, tabulatedCdf } from './functions';

/** Rows in one task, and the bytes of one number for each. */
const ROWS: u32 = 64;
const RUN: u32 = 8 * ROWS;

@unmanaged
class Series {
  column: f64;
  exponential: f64;
  start: f64;
  slope: f64;
  logged: f64;
}

@unmanaged
class Option {
  side: f64;
  size: f64;
  scale: f64;
  expiry: f64;
  volatility: f64;
  volatilitySlope: f64;
  rateSlope: f64;
  /** Places among the series; −1 for none. */
  spotSeries: f64;
  volatilitySeries: f64;
  rateSeries: f64;
  /** strike × e^(−rate × expiry), and log(scale / that). */
  cash: f64;
  moneyness: f64;
  today: f64;
}

/** A run of the series' values, and then a run of their logs where they are prices, which stop at zero. */
function readSeries(series: Series, moves: u32, width: u32, rows: u32, out: u32): void {
  const first = moves + 8 * <u32>series.column;
  for (let t: u32 = 0; t < rows; t += 2) {
    let x = f64x2(load<f64>(first + 8 * width * t), load<f64>(first + 8 * width * min(t + 1, rows - 1)));
    if (series.exponential) x = expLess(x, 1);
    x = f64x2.add(f64x2.splat(series.start), f64x2.mul(f64x2.splat(series.slope), x));
    if (series.logged) {
      x = f64x2.pmax(x, f64x2.splat(0));
      v128.store(out + 8 * t, inline.always(log(x)), RUN);
    }
    v128.store(out + 8 * t, x);
  }
}

/** Whether a series is the same in every row, as most are while one factor at a time is moved. */
function isFlat(run: u32, rows: u32): bool {
  for (let t: u32 = 1; t < rows; t++) if (load<f64>(run + 8 * t) !== load<f64>(run)) return false;
  return true;
}

function runOf(work: u32, place: f64): u32 {
  return work + 2 * RUN * <u32>place;
}

/** Prices at a fixed volatility and rate. False, with `out` spoilt, where a row lies outside the normal table. */
function priceFixed(option: Option, spots: u32, rows: u32, table: u32, out: u32): bool {
  const deviation = option.volatility * sqrt(option.expiry);
  if (!(deviation > 0)) return false;
  const slope = f64x2.splat(option.side / deviation);
  const moneyness = f64x2.splat(option.moneyness);
  const half = f64x2.splat((option.side * deviation) / 2);
  const scale = f64x2.splat(option.side * option.scale);
  const cash = f64x2.splat(option.side * option.cash);
  for (let at: u32 = 0; at < 8 * rows; at += 16) {
    const centre = f64x2.mul(f64x2.add(v128.load(spots + at, RUN), moneyness), slope);
    const d1 = f64x2.add(centre, half);
    const d2 = f64x2.sub(centre, half);
    if (!i64x2.all_true(f64x2.ge(f64x2.pmin(d1, d2), f64x2.splat(TABLE_FROM)))) return false;
    const asset = f64x2.mul(f64x2.mul(v128.load(spots + at), scale), inline.always(tabulatedCdf(d1, table)));
    v128.store(out + at, f64x2.sub(asset, f64x2.mul(cash, inline.always(tabulatedCdf(d2, table)))));
  }
  return true;
}

/** Any option in any row. Where `priceFixed` applies, the two agree to the last bit. */
function price(option: Option, work: u32, rows: u32, table: u32, out: u32): void {
  const spots = runOf(work, option.spotSeries);
  const side = f64x2.splat(option.side);
  const zero = f64x2.splat(0);
  const root = f64x2.splat(sqrt(option.expiry));
  for (let at: u32 = 0; at < 8 * rows; at += 16) {
    let volatility = f64x2.splat(option.volatility);
    if (option.volatilitySeries >= 0) {
      const rise = f64x2.mul(f64x2.splat(option.volatilitySlope), v128.load(runOf(work, option.volatilitySeries) + at));
      volatility = f64x2.add(volatility, rise);
    }
    let cash = f64x2.splat(option.side * option.cash);
    let moneyness = f64x2.splat(option.moneyness);
    if (option.rateSeries >= 0) {
      const growth = f64x2.mul(
        f64x2.splat(option.rateSlope * option.expiry),
        v128.load(runOf(work, option.rateSeries) + at),
      );
      cash = f64x2.mul(cash, inline.always(expLess(f64x2.neg(growth), 0)));
      moneyness = f64x2.add(moneyness, growth);
    }
    const deviation = f64x2.mul(volatility, root);
    const asset = f64x2.mul(v128.load(spots + at), f64x2.splat(option.side * option.scale));
    const centre = f64x2.mul(f64x2.add(v128.load(spots + at, RUN), moneyness), f64x2.div(side, deviation));
    const half = f64x2.mul(f64x2.mul(side, deviation), f64x2.splat(0.5));
    const received = f64x2.mul(asset, inline.always(normalCdf(f64x2.add(centre, half), table)));
    const value = f64x2.sub(received, f64x2.mul(cash, inline.always(normalCdf(f64x2.sub(centre, half), table))));
    const intrinsic = f64x2.pmax(f64x2.sub(asset, cash), zero);
    v128.store(out + at, v128.bitselect(intrinsic, value, f64x2.le(deviation, zero)));
  }
}

function stays(flats: u32, place: f64): bool {
  return place < 0 || load<bool>(flats + <u32>place);
}

/** Adds each row's profit to `totals`. */
function addProfits(option: Option, work: u32, flats: u32, rows: u32, table: u32, prices: u32, totals: u32): void {
  const still =
    stays(flats, option.spotSeries) && stays(flats, option.volatilitySeries) && stays(flats, option.rateSeries);
  const priced: u32 = still ? 1 : rows;
  const fixed = option.volatilitySeries < 0 && option.rateSeries < 0;
  if (!fixed || !priceFixed(option, runOf(work, option.spotSeries), priced, table, prices))
    price(option, work, priced, table, prices);
  const size = f64x2.splat(option.size);
  const today = f64x2.splat(option.today);
  const stride: u32 = still ? 0 : 1;
  for (let at: u32 = 0; at < 8 * rows; at += 16) {
    const value = f64x2.mul(size, v128.load(prices + stride * at));
    v128.store(totals + at, f64x2.add(v128.load(totals + at), f64x2.sub(value, today)));
  }
}

/** One task's rows of `moves`, count × width. `out` takes a total for each row, or with `apart` count × options. */
export function revalueRows(
  task: u32,
  thread: u32,
  series: u32,
  seriesCount: u32,
  options: u32,
  optionCount: u32,
  moves: u32,
  count: u32,
  width: u32,
  table: u32,
  scratch: u32,
  out: u32,
  apart: u32,
): void {
  const first = ROWS * task;
  const rows = min(ROWS, count - first);
  // Each thread has two runs for each series, a run of prices, a run of totals and a flag for each series.
  const work = scratch + thread * (2 * RUN * (seriesCount + 1) + 16 * seriesCount);
  const prices = work + 2 * RUN * seriesCount;
  const totals = prices + RUN;
  const flats = totals + RUN;
  for (let s: u32 = 0; s < seriesCount; s++) {
    readSeries(
      changetype<Series>(series + s * offsetof<Series>()),
      moves + 8 * first * width,
      width,
      rows,
      work + 2 * RUN * s,
    );
    store<bool>(flats + s, isFlat(work + 2 * RUN * s, rows));
  }
  memory.fill(totals, 0, RUN);
  for (let p: u32 = 0; p < optionCount; p++) {
    addProfits(changetype<Option>(options + p * offsetof<Option>()), work, flats, rows, table, prices, totals);
    for (let t: u32 = 0; apart && t < rows; t++) {
      store<f64>(out + 8 * ((first + t) * optionCount + p), load<f64>(totals + 8 * t));
      store<f64>(totals + 8 * t, 0);
    }
  }
  if (!apart) memory.copy(out + 8 * first, totals, 8 * rows);
}
