// Helper threads for the kernels. Each loads only the compiled module, shares its memory, and sleeps between jobs.
import { Worker } from 'node:worker_threads';
import { MAX_THREADS, onLargeJob, sharedWithHelpers } from '../../numerics/kernels/machine.ts';

/** Given as text, so that it needs no file in a bundle or an installer's archive. */
const HELPER = `
  const { module, memory, unfinished, thread } = process.getBuiltinModule('node:worker_threads').workerData;
  const { serve } = new WebAssembly.Instance(module, { env: { memory } }).exports;
  try {
    serve(thread);
  } finally {
    Atomics.store(unfinished, 0, -1);
    Atomics.notify(unfinished, 0);
  }`;

let started = 0;

/** They serve this thread for the rest of its life, and do not keep it alive. */
export function startKernelHelpers(helpers: number): void {
  while (started < Math.min(helpers, MAX_THREADS - 1)) {
    const workerData = { ...sharedWithHelpers(), thread: ++started };
    // A helper that cannot start takes no task, and one that fails later is reported by the job that it failed.
    new Worker(HELPER, { eval: true, workerData, execArgv: [], env: {} }).on('error', () => {}).unref();
  }
}

/** From now on large kernel jobs are shared with `helpers`, which start at the first such job if they have not yet. */
export function shareKernels(helpers: number): void {
  onLargeJob(() => {
    startKernelHelpers(helpers);
    return helpers > 0;
  });
}
