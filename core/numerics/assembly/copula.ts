// One batch of a Gaussian or t copula: normals, times the Cholesky factor, over a χ, through each margin's table.
import { STEP, tile, trianglePanel } from './matrix';
import { chiSquare, fillNormals, startStream } from './random';

const BATCH: u32 = 256;
const RUN: u32 = 8 * BATCH;

/** As ../kernels/copula.ts writes it. All are doubles, addresses too. */
@unmanaged
class Sampler {
  size: f64;
  /** 0 for a Gaussian copula. */
  nu: f64;
  reach: f64;
  cellsPerUnit: f64;
  triangle: f64;
  tables: f64;
  ziggurat: f64;
  states: f64;
  scratch: f64;
  out: f64;
  /** For each batch, a count and then the places in `out` that still hold a latent value, being beyond the tables. */
  misses: f64;
}

function lookUp(sampler: Sampler, i: u32, normals: u32, mixing: u32, out: u32, misses: u32): void {
  const reach = sampler.reach;
  const perUnit = sampler.cellsPerUnit;
  const cells = <u32>(2 * reach * perUnit);
  const table = <u32>sampler.tables + 8 * i * (cells + 1);
  const stride: u32 = 8 * <u32>sampler.size;
  let to = out + 8 * i;
  for (let at: u32 = 0; at < RUN; at += 16, to += 2 * stride) {
    const latent = f64x2.mul(v128.load(normals + at), v128.load(mixing + at));
    const place = f64x2.mul(f64x2.add(latent, f64x2.splat(reach)), f64x2.splat(perUnit));
    const cell = f64x2.floor(place);
    // Adding 1.5 × 2⁵² leaves a whole number in the low bits.
    const whole = f64x2.add(cell, f64x2.splat(6755399441055744.0));
    const j = <u32>i32x4.extract_lane(whole, 0);
    const k = <u32>i32x4.extract_lane(whole, 2);
    const a = v128.load(table + 8 * min(j, cells - 1));
    const b = v128.load(table + 8 * min(k, cells - 1));
    const low = v128.shuffle<f64>(a, b, 0, 2);
    const move = f64x2.add(low, f64x2.mul(f64x2.sub(place, cell), f64x2.sub(v128.shuffle<f64>(a, b, 1, 3), low)));
    v128.store64_lane(to, move, 0);
    v128.store64_lane(to + stride, move, 1);
    if (j >= cells) inline.always(miss(misses, out, to, f64x2.extract_lane(latent, 0)));
    if (k >= cells) inline.always(miss(misses, out, to + stride, f64x2.extract_lane(latent, 1)));
  }
}

function miss(misses: u32, out: u32, to: u32, latent: f64): void {
  const count = load<u32>(misses) + 1;
  store<u32>(misses, count);
  store<u32>(misses + 4 * count, (to - out) >> 3);
  store<f64>(to, latent);
}

export function drawBatch(task: u32, thread: u32, record: u32): void {
  const sampler = changetype<Sampler>(record);
  const size = <u32>sampler.size;
  // Each thread has a run of mixing, four runs of correlated normals, and panels of four draws' normals.
  const mixing = <u32>sampler.scratch + thread * RUN * (size + 5);
  const correlated = mixing + RUN;
  const normals = correlated + 4 * RUN;
  const misses = <u32>sampler.misses + 4 * task * (BATCH * size + 1);
  store<u32>(misses, 0);
  startStream(<u32>sampler.states + 16 * task, <u32>sampler.ziggurat);
  for (let k: u32 = 0; k < size; k++) fillNormals(normals + k * STEP, size * STEP, BATCH);
  const nu = sampler.nu;
  for (let at: u32 = 0; at < RUN; at += 8) store<f64>(mixing + at, nu ? sqrt(nu / chiSquare(nu)) : 1);
  for (let first: u32 = 0; first < size; first += 4) {
    const end = min(first + 4, size);
    const rows = trianglePanel(<u32>sampler.triangle, first >> 2);
    memory.fill(correlated, 0, 4 * RUN);
    for (let q: u32 = 0; q < BATCH / 4; q++) tile(rows, normals + q * size * STEP, end, correlated + q * STEP, RUN, 1);
    for (let i = first; i < end; i++) {
      lookUp(sampler, i, correlated + (i - first) * RUN, mixing, <u32>sampler.out + task * RUN * size, misses);
    }
  }
}
