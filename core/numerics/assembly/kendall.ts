// Concordant less discordant pairs, exactly, in n log n. Points go by x into a bit set over y's ranks, above which
// stands a tree of running counts with eight branches to a node, so that one point costs two vector sums a level.

/** From word 7 − b: ones for the branches after b. */
const AFTER = memory.data<i32>([0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1]);

/** A variable is its order, n words, and then for each point the number of smaller values. */
function balance(x: u32, y: u32, n: u32, work: u32): f64 {
  const words = (n >> 6) + 1;
  const equal = work + 8 * words;
  const tree = equal + 4 * n;
  memory.fill(work, 0, 16 * words + 4 * n + 512);
  let total: i64 = 0;
  for (let start: u32 = 0, end: u32 = 0; start < n; start = end) {
    do {
      const place = load<u32>(y + 4 * (n + load<u32>(x + 4 * end)));
      let below = <u32>popcnt(load<u64>(work + 8 * (place >> 6)) & (((<u64>1) << (place & 63)) - 1));
      for (let node = place >> 6, level = tree, span = words - 1; span; node >>= 3) {
        below += load<u32>(level + 4 * node);
        span >>= 3;
        level += 32 * (span + 1);
      }
      total += <i32>(2 * below + load<u32>(equal + 4 * place) - start);
      end++;
    } while (end < n && load<u32>(x + 4 * (n + load<u32>(x + 4 * end))) === start);
    for (let i = start; i < end; i++) {
      const first = load<u32>(y + 4 * (n + load<u32>(x + 4 * i)));
      const tied = load<u32>(equal + 4 * first);
      store<u32>(equal + 4 * first, tied + 1);
      const place = first + tied;
      const word = work + 8 * (place >> 6);
      store<u64>(word, load<u64>(word) | ((<u64>1) << (place & 63)));
      for (let node = place >> 6, level = tree, span = words - 1; span; node >>= 3) {
        const counts = level + 4 * (node & ~7);
        const ones = AFTER + 4 * (7 - (node & 7));
        v128.store(counts, i32x4.add(v128.load(counts), v128.load(ones)));
        v128.store(counts, i32x4.add(v128.load(counts, 16), v128.load(ones, 16)), 16);
        span >>= 3;
        level += 32 * (span + 1);
      }
    }
  }
  return <f64>total;
}

/** One of the `xs` against the `ys`, or against those before it where they are the same. `out` is xCount × yCount. */
export function kendallRow(
  task: u32,
  thread: u32,
  xs: u32,
  xCount: u32,
  ys: u32,
  yCount: u32,
  n: u32,
  scratch: u32,
  scratchBytes: u32,
  out: u32,
): void {
  const i = xCount - 1 - task;
  const end = xs === ys ? i : yCount;
  for (let j: u32 = 0; j < end; j++) {
    store<f64>(out + 8 * (i * yCount + j), balance(xs + 8 * n * i, ys + 8 * n * j, n, scratch + thread * scratchBytes));
  }
}
