// AssemblyScript, compiled to WebAssembly SIMD by scripts/build-kernels.js. `../kernels` is the only caller.
// A job is one kernel, its arguments and a number of tasks, which the threads take from one counter. Tasks write to
// separate places, so no result depends on who ran them. Addresses are in bytes. Nothing here allocates, and there is
// no relaxed SIMD, whose results differ by processor.
import { drawBatch } from './copula';
import { cdfOfAll, expOfAll, logOfAll } from './functions';
import { kendallRow } from './kendall';
import { factorPanels, packColumns, productStrip, solveGroup, solvePanel } from './matrix';
import { revalueRows } from './options';
import { softmaxGroup } from './softmax';

// The job's 32-bit words, as in ../kernels/machine.ts. They lie above the static data, which each thread rewrites.
const UNTAKEN: u32 = 0x10000;
const UNFINISHED: u32 = UNTAKEN + 4;
const KERNEL: u32 = UNTAKEN + 8;
const COUNT: u32 = UNTAKEN + 12;
const ARGUMENTS: u32 = UNTAKEN + 16;

/** Waking a thread takes longer than this many looks at the counter. */
const SPINS = 20_000;

function arg(k: u32): u32 {
  return load<u32>(ARGUMENTS + 4 * k);
}

/** The numbers are places in KERNELS, in ../kernels/machine.ts. */
export function runTask(task: u32, thread: u32): void {
  const kernel = load<i32>(KERNEL);
  if (kernel === 0) packColumns(task, arg(0), arg(1), arg(2), arg(3), arg(4));
  else if (kernel === 1) productStrip(task, arg(0), arg(1), arg(2), arg(3), arg(4), arg(5), arg(6));
  else if (kernel === 2) solveGroup(task, arg(0), arg(1), arg(2), arg(3), arg(4));
  else if (kernel === 3) solvePanel(task, arg(0), arg(1));
  else if (kernel === 4) factorPanels(task, arg(0), arg(1), arg(2), arg(3));
  else if (kernel === 5) expOfAll(task, arg(0), arg(1), arg(2));
  else if (kernel === 6) logOfAll(task, arg(0), arg(1));
  else if (kernel === 7) cdfOfAll(task, arg(0), arg(1), arg(2));
  else if (kernel === 8)
    revalueRows(task, thread, arg(0), arg(1), arg(2), arg(3), arg(4), arg(5), arg(6), arg(7), arg(8), arg(9), arg(10));
  else if (kernel === 9) drawBatch(task, thread, arg(0));
  else if (kernel === 10) kendallRow(task, thread, arg(0), arg(1), arg(2), arg(3), arg(4), arg(5), arg(6), arg(7));
  else if (kernel === 11)
    softmaxGroup(task, arg(0), arg(1), arg(2), arg(3), arg(4), arg(5), arg(6), arg(7), arg(8), arg(9), arg(10));
}

/** Takes tasks until none is left. */
function work(thread: u32): void {
  for (let left = atomic.load<i32>(UNTAKEN); left > 0; left = atomic.load<i32>(UNTAKEN)) {
    if (atomic.cmpxchg<i32>(UNTAKEN, left, left - 1) !== left) continue;
    // The job cannot change while one of its tasks is unfinished.
    runTask(load<i32>(COUNT) - left, thread);
    if (atomic.sub<i32>(UNFINISHED, 1) === 1) atomic.notify(UNFINISHED);
  }
}

/** Waits a little, or until woken, while the word at `address` holds `value`. */
function pause(address: u32, value: i32): void {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(address) !== value) return;
  atomic.wait<i32>(address, value, -1);
}

/** Runs the job with any helpers. False if one of them failed, which it shows by a negative count. */
export function share(): bool {
  const count = load<i32>(COUNT);
  atomic.store<i32>(UNFINISHED, count);
  atomic.store<i32>(UNTAKEN, count);
  atomic.notify(UNTAKEN);
  work(0);
  for (let left = atomic.load<i32>(UNFINISHED); left > 0; left = atomic.load<i32>(UNFINISHED)) pause(UNFINISHED, left);
  return atomic.load<i32>(UNFINISHED) === 0;
}

/** A helper's whole life. */
export function serve(thread: u32): void {
  while (true) {
    work(thread);
    pause(UNTAKEN, 0);
  }
}
