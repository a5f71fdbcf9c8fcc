// xoshiro128** (Blackman and Vigna), with the ziggurat for normals and Marsaglia–Tsang for gammas.
// Stored runs are verified by running them again, so these sequences must never change.

const LAYERS = 256;
const TAIL = 3.654152885361009;
const LAYER_AREA = 0.00492867323399;
const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** Right edges of the ziggurat's layers, widest first. */
const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / bell(TAIL);
EDGES[1] = TAIL;
for (let i = 2; i < LAYERS; i++) EDGES[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i - 1] + bell(EDGES[i - 1])));
const HEIGHTS = EDGES.map(bell);
/** For the copula's kernel, which continues these streams. */
export const ZIGGURAT = Float64Array.of(...EDGES, ...HEIGHTS);

function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

/** An independent stream for each (seed, block), so that no result depends on which thread drew it. */
export class Random {
  // A typed array keeps the words unboxed on builds of V8 with 31-bit small integers.
  readonly state = new Int32Array(4);

  constructor(seed: number, block = 0) {
    for (let i = 0; i < 4; i++) {
      const salt = Math.imul(i + 1, 0x9e3779b9);
      this.state[i] = scramble(scramble((seed + salt) | 0) ^ (scramble((Math.imul(block, 0x85ebca6b) - salt) | 0) + i));
    }
    for (let i = 0; i < 8; i++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    const scaled = Math.imul(b, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) / 2 ** 52;
  }

  /** From 0 to `count` − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  normal(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = ((bits >> 8) + 0.5) * 2 ** -23 * EDGES[layer];
    return Math.abs(x) < EDGES[layer + 1] ? x : this.normalAtEdge(x, layer);
  }

  private normalAtEdge(x: number, layer: number): number {
    if (layer > 0) {
      return HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]) < bell(x) ? x : this.normal();
    }
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL;
      if (-2 * Math.log(this.uniform()) > excess * excess) return Math.sign(x) * (TAIL + excess);
    }
  }

  /** Unit scale. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      const square = x * x;
      if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  chiSquare(degrees: number): number {
    return 2 * this.gamma(degrees / 2);
  }

  studentT(nu: number): number {
    return this.normal() / Math.sqrt(this.chiSquare(nu) / nu);
  }
}
