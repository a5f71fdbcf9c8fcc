// Matrix kernels after Goto and van de Geijn (2008). A panel is four rows or columns interleaved, as [depth][4], so
// that the inner loop reads both of its operands in order. A triangle is a run of panels, the p-th of depth 4(p + 1).

/** Bytes in one step of a panel. */
export const STEP: u32 = 32;
/** Panels in one task: few enough to stay in the second-level cache. */
const STRIP: u32 = 16;
const GROUP: u32 = 8;

export function trianglePanel(triangle: u32, p: u32): u32 {
  return triangle + 64 * p * (p + 1);
}

function addRow(c: u32, sign: v128, left: v128, right: v128): void {
  v128.store(c, f64x2.add(v128.load(c), f64x2.mul(sign, left)));
  v128.store(c, f64x2.add(v128.load(c, 16), f64x2.mul(sign, right)), 16);
}

/** c[r][s] += sign × Σ a[k][r] × b[k][s], for a 4 × 4 tile whose rows are `stride` bytes apart. */
export function tile(a: u32, b: u32, depth: u32, c: u32, stride: u32, sign: f64): void {
  const zero = f64x2.splat(0);
  let c0 = zero,
    d0 = zero,
    c1 = zero,
    d1 = zero,
    c2 = zero,
    d2 = zero,
    c3 = zero,
    d3 = zero;
  for (const end = a + depth * STEP; a < end; a += STEP, b += STEP) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let x = v128.load64_splat(a);
    c0 = f64x2.add(c0, f64x2.mul(x, left));
    d0 = f64x2.add(d0, f64x2.mul(x, right));
    x = v128.load64_splat(a, 8);
    c1 = f64x2.add(c1, f64x2.mul(x, left));
    d1 = f64x2.add(d1, f64x2.mul(x, right));
    x = v128.load64_splat(a, 16);
    c2 = f64x2.add(c2, f64x2.mul(x, left));
    d2 = f64x2.add(d2, f64x2.mul(x, right));
    x = v128.load64_splat(a, 24);
    c3 = f64x2.add(c3, f64x2.mul(x, left));
    d3 = f64x2.add(d3, f64x2.mul(x, right));
  }
  const signs = f64x2.splat(sign);
  inline.always(addRow(c, signs, c0, d0));
  inline.always(addRow(c + stride, signs, c1, d1));
  inline.always(addRow(c + 2 * stride, signs, c2, d2));
  inline.always(addRow(c + 3 * stride, signs, c3, d3));
}

/** A strip of the columns of `source`, depth × width, less their `centres`. The last panel is padded with zeros. */
export function packColumns(task: u32, source: u32, depth: u32, width: u32, centres: u32, panels: u32): void {
  const first: u32 = 4 * STRIP * task;
  const end = min(first + 4 * STRIP, (width + 3) & ~3);
  for (let k: u32 = 0; k < depth; k++) {
    for (let j = first; j < end; j++) {
      const value = j < width ? load<f64>(source + 8 * (k * width + j)) - load<f64>(centres + 8 * j) : 0;
      store<f64>(panels + ((j >> 2) * depth + k) * STEP + 8 * (j & 3), value);
    }
  }
}

/** Adds a strip of a's panels times all of b's to c, whose width is b's. With `lower`, only up to the diagonal. */
export function productStrip(
  task: u32,
  a: u32,
  aPanels: u32,
  b: u32,
  bPanels: u32,
  depth: u32,
  c: u32,
  lower: u32,
): void {
  // A triangle's longest strips go first, so that the threads finish together.
  const first = STRIP * ((aPanels - 1) / STRIP - task);
  const end = min(first + STRIP, aPanels);
  const stride = bPanels * STEP;
  const across = lower ? end : bPanels;
  for (let q: u32 = 0; q < across; q++) {
    for (let p = lower ? max(first, q) : first; p < end; p++) {
      tile(a + p * depth * STEP, b + q * depth * STEP, depth, c + 4 * p * stride + q * STEP, stride, 1);
    }
  }
}

/** Steps 4p to 4p + 3 of forward substitution, on the four vectors of panel `y`. A zero pivot gives zeros. */
function substitute(triangle: u32, p: u32, y: u32): void {
  const rows = trianglePanel(triangle, p);
  const corner = rows + 4 * p * STEP;
  const own = y + 4 * p * STEP;
  tile(rows, y, 4 * p, own, STEP, -1);
  for (let r: u32 = 0; r < 4; r++) {
    const pivot = load<f64>(corner + r * STEP + 8 * r);
    for (let half = own; half < own + STEP; half += 16) {
      let rest = v128.load(half + r * STEP);
      for (let k: u32 = 0; k < r; k++) {
        rest = f64x2.sub(rest, f64x2.mul(v128.load64_splat(corner + k * STEP + 8 * r), v128.load(half + k * STEP)));
      }
      v128.store(half + r * STEP, pivot === 0 ? f64x2.splat(0) : f64x2.div(rest, f64x2.splat(pivot)));
    }
  }
}

/** Solves L·x = b in place for a group of the `count` rows of `rows`, each of 4 × `size` numbers. */
export function solveGroup(task: u32, triangle: u32, size: u32, rows: u32, count: u32, work: u32): void {
  const bytes: u32 = 4 * size * STEP;
  const first = GROUP * task;
  const end = min(first + GROUP, (count + 3) >> 2);
  for (let t: u32 = 4 * first; t < 4 * end; t++)
    copy(work + (t >> 2) * bytes + 8 * (t & 3), STEP, rows + t * size * STEP, 8, 4 * size);
  for (let p: u32 = 0; p < size; p++) for (let q = first; q < end; q++) substitute(triangle, p, work + q * bytes);
  for (let t: u32 = 4 * first; t < 4 * end; t++)
    copy(rows + t * size * STEP, 8, work + (t >> 2) * bytes + 8 * (t & 3), STEP, 4 * size);
}

function copy(to: u32, toStride: u32, from: u32, fromStride: u32, count: u32): void {
  for (let k: u32 = 0; k < count; k++) store<f64>(to + k * toStride, load<f64>(from + k * fromStride));
}

/** Cholesky's entries left of panel `first`, for one later panel. */
export function solvePanel(task: u32, triangle: u32, first: u32): void {
  for (let p: u32 = 0; p < first; p++) substitute(triangle, p, trianglePanel(triangle, first + task));
}

/** Finishes Cholesky's panels from `first` up to `end`. A pivot not above its floor becomes zero, as does its column. */
export function factorPanels(_task: u32, triangle: u32, first: u32, end: u32, floors: u32): void {
  for (let p = first; p < end; p++) {
    const rows = trianglePanel(triangle, p);
    for (let q = first; q < p; q++) substitute(triangle, q, rows);
    const corner = rows + 4 * p * STEP;
    tile(rows, rows, 4 * p, corner, STEP, -1);
    for (let j: u32 = 0; j < 4; j++) {
      let pivot: f64 = 0;
      for (let i = j; i < 4; i++) {
        let rest = load<f64>(corner + j * STEP + 8 * i);
        for (let k = corner; k < corner + j * STEP; k += STEP) rest -= load<f64>(k + 8 * i) * load<f64>(k + 8 * j);
        if (i === j && rest > load<f64>(floors + 8 * (4 * p + j))) pivot = sqrt(rest);
        store<f64>(corner + j * STEP + 8 * i, i === j || pivot === 0 ? pivot : rest / pivot);
      }
    }
  }
}
