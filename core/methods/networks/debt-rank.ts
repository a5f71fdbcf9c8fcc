// Linear DebtRank: Bardoscia, Battiston, Caccioli and Caldarelli (2015), "DebtRank: a microscopic foundation for shock
// propagation", PLoS ONE 10(6). The least solution of h = min(1, u + Λh), where u marks the bank that fails and
// Λᵢⱼ is i's claim on j over i's capital. Each h is a share of a bank's capital.
// Only the rises in h are passed on, bank by bank: the limit is the same, and banks that nothing reaches cost nothing.

/** Λ by debtor: bank j's creditors are `columns[k]`, with `values[k]`, for k from `starts[j]` up to `starts[j + 1]`. */
export interface Leverages {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

const MIN_STEP = 1e-13;
/** Only a ring that hands on almost exactly what it receives takes this long. */
const MAX_STEPS = 2e8;

/** Writes h to `lost`. False if it does not settle. */
export function debtRank({ starts, columns, values }: Leverages, failed: number, lost: Float64Array): boolean {
  const size = lost.length;
  const pending = new Float64Array(size);
  const queue = new Int32Array(size);
  const queued = new Uint8Array(size);
  lost.fill(0);
  [pending[failed], queue[0], queued[failed]] = [1, failed, 1];
  for (let head = 0, waiting = 1, steps = 0; waiting > 0; head = head + 1 === size ? 0 : head + 1, waiting--) {
    const j = queue[head];
    const isGone = pending[j] >= 1 - lost[j];
    const rise = isGone ? 1 - lost[j] : pending[j];
    lost[j] = isGone ? 1 : lost[j] + rise;
    pending[j] = 0;
    // A bank with nothing left to lose stays marked, and so never waits again.
    queued[j] = Number(isGone);
    for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
      const i = columns[k];
      pending[i] += rise * values[k];
      if (queued[i] || pending[i] <= MIN_STEP) continue;
      queued[i] = 1;
      queue[(head + waiting++) % size] = i;
    }
    if ((steps += 1 + starts[j + 1] - starts[j]) > MAX_STEPS) return false;
  }
  return true;
}
