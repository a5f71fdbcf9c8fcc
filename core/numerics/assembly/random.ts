// The streams of ../random.ts, continued from a state that it seeded. The tests hold the two to the same numbers.

const TAIL = 3.654152885361009;
/** The ziggurat's 257 edges are followed by their heights. */
const HEIGHTS: u32 = 257 * 8;

// Globals belong to one thread.
let s0: i32 = 0,
  s1: i32 = 0,
  s2: i32 = 0,
  s3: i32 = 0;
let ziggurat: u32 = 0;

export function startStream(state: u32, tables: u32): void {
  s0 = load<i32>(state);
  s1 = load<i32>(state, 4);
  s2 = load<i32>(state, 8);
  s3 = load<i32>(state, 12);
  ziggurat = tables;
}

function bits(): i32 {
  const b = s1;
  const c = s2 ^ s0;
  const d = s3 ^ b;
  s0 ^= d;
  s1 = b ^ c;
  s2 = c ^ (b << 9);
  s3 = rotl(d, 11);
  return rotl(b * 5, 7) * 9;
}

function uniform(): f64 {
  const high = <f64>(inline.always(bits()) >>> 6);
  return (high * 67108864.0 + <f64>(inline.always(bits()) >>> 6) + 0.5) / 4503599627370496.0;
}

function withinLayer(word: i32, edge: u32): f64 {
  return (<f64>(word >> 8) + 0.5) * (1.0 / 8388608.0) * load<f64>(edge);
}

function normal(): f64 {
  const word = inline.always(bits());
  const edge = ziggurat + 8 * (word & 255);
  const x = inline.always(withinLayer(word, edge));
  return abs(x) < load<f64>(edge, 8) ? x : normalAtEdge(x, edge);
}

function normalAtEdge(x: f64, edge: u32): f64 {
  if (edge > ziggurat) {
    const height = load<f64>(edge, HEIGHTS);
    return height + uniform() * (load<f64>(edge, HEIGHTS + 8) - height) < Math.exp(-0.5 * x * x) ? x : normal();
  }
  while (true) {
    const excess = -Math.log(uniform()) / TAIL;
    if (-2 * Math.log(uniform()) > excess * excess) return copysign(TAIL + excess, x);
  }
}

/** Writes `count` normals, in fours that are `stride` bytes apart, with the state in registers. */
export function fillNormals(out: u32, stride: u32, count: u32): void {
  const edges = ziggurat;
  for (let t: u32 = 0; t < count; t++) {
    let a = s0,
      b = s1,
      c = s2,
      d = s3;
    let x: f64 = 0;
    let edge: u32 = 0;
    for (; t < count; t++) {
      const word = rotl(b * 5, 7) * 9;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      a ^= d;
      b ^= c;
      c ^= shifted;
      d = rotl(d, 11);
      edge = edges + 8 * (word & 255);
      x = inline.always(withinLayer(word, edge));
      if (abs(x) >= load<f64>(edge, 8)) break;
      store<f64>(out + (t >> 2) * stride + 8 * (t & 3), x);
    }
    s0 = a;
    s1 = b;
    s2 = c;
    s3 = d;
    if (t < count) store<f64>(out + (t >> 2) * stride + 8 * (t & 3), normalAtEdge(x, edge));
  }
}

/** For at least two degrees of freedom. */
export function chiSquare(degrees: f64): f64 {
  const d = degrees / 2 - 1.0 / 3.0;
  const c = 1 / sqrt(9 * d);
  while (true) {
    const x = inline.always(normal());
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = inline.always(uniform());
    const square = x * x;
    if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v))) return 2 * d * v;
  }
}
