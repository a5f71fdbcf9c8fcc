// Spreads an analysis's blocks over threads. The calling thread works too, and all take the next block from one
// shared counter, so a helper that starts late costs nothing and the outputs never depend on who made them.
import type { Piscina } from 'piscina';
import type { BlockTask } from '../../analyses/analysis.ts';
import type { BlockJob, Runtime } from '../../analyses/execute.ts';
import { analyses } from '../../analyses/registry.ts';
import { type Book, compileBook } from '../../books/book.ts';
import { type Failure, fromFailure, toFailure } from '../../errors.ts';
import type { Market } from '../../market/market.ts';
import { sharedTime } from '../../numerics/kernels/machine.ts';
import { shareKernels, startKernelHelpers } from './kernel-threads.ts';
import { maxSeconds, usableThreads } from './limits.ts';

/** Milliseconds. A helper takes about half of this to load, and slows its caller meanwhile. */
const WORTH_SHARING = 600;

export interface BlockOrder {
  task: string;
  shared: unknown;
  count: number;
  book: Book;
  market: Market;
  /** Over shared memory: the next block to take. */
  next: Int32Array;
}

export interface Taken<Output> {
  outputs: [block: number, output: Output][];
  failed?: { block: number; failure: Failure };
}

function take<Output>(
  run: (block: number) => Output,
  next: Int32Array,
  count: number,
  after?: (block: number) => void,
): Taken<Output> {
  const outputs: Taken<Output>['outputs'] = [];
  for (let block = Atomics.add(next, 0, 1); block < count; block = Atomics.add(next, 0, 1)) {
    try {
      outputs.push([block, run(block)]);
      after?.(block);
    } catch (error) {
      Atomics.store(next, 0, count);
      return { outputs, failed: { block, failure: toFailure(error) } };
    }
  }
  return { outputs };
}

/** The helper's side. */
export async function takeBlocks({
  task: name,
  shared,
  count,
  book,
  market,
  next,
}: BlockOrder): Promise<Taken<unknown>> {
  if (Atomics.load(next, 0) >= count) return { outputs: [] };
  const task = analyses.flatMap(({ tasks = [] }) => tasks).find((other) => other.name === name) as
    BlockTask<unknown, unknown> | undefined;
  if (!task) throw new Error(`No analysis lists the task "${name}".`);
  shareKernels(0);
  return take(task.prepare(shared, await compileBook(book, market)), next, count);
}

export class Threads {
  private pool?: Piscina;
  private readonly worker: URL;
  private readonly helpers: number;
  private readonly worthSharing: number;
  /** Milliseconds of blocks run without helpers, over all jobs. */
  private alone = 0;

  constructor(worker: URL, threads = usableThreads(), worthSharing = WORTH_SHARING) {
    this.worthSharing = worthSharing;
    this.worker = worker;
    this.helpers = threads - 1;
  }

  /** Starts the kernels' helpers now, so that they load while the data is read. */
  warm(): void {
    startKernelHelpers(this.helpers);
  }

  runtime(progress?: (fraction: number) => void, alone = false): Runtime {
    shareKernels(alone ? 0 : this.helpers);
    const limit = { seconds: maxSeconds(), threads: alone ? 1 : this.helpers + 1 };
    return alone ? { progress, limit } : { progress, limit, blocks: (job) => this.blocks(job) };
  }

  private async blocks<Shared, Output>({
    task,
    shared,
    count,
    book,
    model,
    progress,
  }: BlockJob<Shared, Output>): Promise<Output[]> {
    if (count === 0) return [];
    const next = new Int32Array(new SharedArrayBuffer(4));
    const run = task.prepare(shared, model);
    const outputs = new Map<number, Output>();
    let helping: Promise<Taken<Output>>[] = [];
    // Blocks run alone until the work done and the work left would pay for helpers; running helpers join after one.
    while (next[0] < count) {
      const started = performance.now();
      const sharedBefore = sharedTime();
      outputs.set(next[0], run(next[0]));
      const took = performance.now() - started;
      progress(++next[0] / count);
      // Blocks that are mostly kernels keep every core busy as it is.
      if (this.worthSharing && sharedTime() - sharedBefore > took / 2) continue;
      if (this.pool) break;
      this.alone += took;
      // The first blocks run before the code is optimised, and would overstate the rest.
      const left = this.alone > this.worthSharing / 4 ? took * (count - next[0]) : 0;
      if (this.helpers > 0 && this.alone + left > this.worthSharing) break;
    }
    if (count - next[0] > 1) {
      const pool = (this.pool ??= await this.startPool());
      const input: BlockOrder = {
        task: task.name,
        shared,
        count,
        book,
        market: { asOf: model.asOf ?? null, factors: model.factors },
        next,
      };
      helping = Array.from({ length: Math.min(this.helpers, count - next[0] - 1) }, async () => {
        const reply = (await pool.run({ name: 'blocks', input })) as { value: Taken<Output> } | { failure: Failure };
        if ('failure' in reply) throw fromFailure(reply.failure);
        return reply.value;
      });
    }
    const helped = Promise.all(helping);
    // Nobody waits for helpers that took no block, nor hears of their being shut down.
    helped.catch(() => {});
    // While every core has blocks of its own, the kernels' helpers would only be in the way.
    if (helping.length) shareKernels(0);
    const own = take(run, next, count, (block) => progress((block + 1) / count));
    shareKernels(this.helpers);
    const all = outputs.size + own.outputs.length === count ? [own] : [own, ...(await helped)];
    const [failed] = all.flatMap((taken) => taken.failed ?? []).sort((a, b) => a.block - b.block);
    if (failed) throw fromFailure(failed.failure);
    for (const [block, output] of all.flatMap((taken) => taken.outputs)) outputs.set(block, output);
    return Array.from({ length: count }, (_, block) => outputs.get(block) as Output);
  }

  private async startPool(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    return new Piscina({ filename: this.worker.href, minThreads: this.helpers, maxThreads: this.helpers });
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}
