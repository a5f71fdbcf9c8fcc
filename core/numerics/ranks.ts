export interface Ranking {
  /** Indices from the smallest value to the largest. */
  order: Int32Array;
  /** Twice each value's rank from 1, so that the mean rank of tied values is still a whole number. */
  doubled: Int32Array;
  /** How many pairs are not tied. */
  untied: number;
}

export function rank(values: Float64Array): Ranking {
  const n = values.length;
  const order = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const doubled = new Int32Array(n);
  let untied = 0;
  for (let start = 0, end = 0; start < n; start = end) {
    while (end < n && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) doubled[order[i]] = start + end + 1;
    untied += start * (end - start);
  }
  return { order, doubled, untied };
}

/** Kendall's τ-b in n log n, counting with a Fenwick tree. Neither series may be constant. */
export function kendallTau(x: Ranking, y: Ranking): number {
  const n = x.order.length;
  const tree = new Int32Array(n + 1);
  const equal = new Int32Array(n + 1);
  let balance = 0;
  for (let start = 0, end = 0; start < n; start = end) {
    const tie = x.doubled[x.order[start]];
    for (; end < n && x.doubled[x.order[end]] === tie; end++) {
      const place = y.doubled[x.order[end]] >> 1;
      let below = 0;
      for (let at = place - 1; at > 0; at &= at - 1) below += tree[at];
      balance += 2 * below + equal[place] - start;
    }
    for (let i = start; i < end; i++) {
      const place = y.doubled[x.order[i]] >> 1;
      equal[place]++;
      for (let at = place; at <= n; at += at & -at) tree[at]++;
    }
  }
  return balance / Math.sqrt(x.untied * y.untied);
}
