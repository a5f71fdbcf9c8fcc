// Spreads an analysis's blocks over threads. The calling thread works too, and all take the next block from one
// shared counter, so a helper that starts late costs nothing and the outputs never depend on who made them.
import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import type { BlockTask } from '../analyses/analysis.ts';
import type { BlockJob, Runtime } from '../analyses/execute.ts';
import { analyses } from '../analyses/registry.ts';
import { type Book, compileBook } from '../books/book.ts';
import { type Failure, fromFailure, toFailure } from '../errors.ts';
import type { Factor } from '../market/factor.ts';

/** Work expected to take less than this, in milliseconds, is not worth a thread's start. */
const WORTH_SHARING = 40;

export interface BlockOrder {
  task: string;
  shared: unknown;
  count: number;
  book: Book;
  factors: readonly Factor[];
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
    } catch (error) {
      Atomics.store(next, 0, count);
      return { outputs, failed: { block, failure: toFailure(error) } };
    }
    after?.(block);
  }
  return { outputs };
}

/** The helper's side. */
export async function takeBlocks({
  task: name,
  shared,
  count,
  book,
  factors,
  next,
}: BlockOrder): Promise<Taken<unknown>> {
  if (Atomics.load(next, 0) >= count) return { outputs: [] };
  const task = analyses.flatMap(({ tasks = [] }) => tasks).find((other) => other.name === name) as
    BlockTask<unknown, unknown> | undefined;
  if (!task) throw new Error(`No analysis lists the task "${name}".`);
  return take(task.prepare(shared, await compileBook(book, factors)), next, count);
}

export class Threads {
  private pool?: Piscina;
  private readonly worker: URL;
  private readonly helpers: number;

  constructor(worker: URL, threads = availableParallelism()) {
    this.worker = worker;
    this.helpers = threads - 1;
  }

  runtime(progress?: (fraction: number) => void): Runtime {
    return { progress, blocks: (job) => this.blocks(job) };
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
    // Blocks are timed alone until the rest looks worth sharing; helpers that are already running join at once.
    const started = performance.now();
    const worthSharing = (): boolean =>
      this.helpers > 0 &&
      (!!this.pool || ((performance.now() - started) / next[0]) * (count - next[0]) > WORTH_SHARING);
    while (next[0] < count && !worthSharing()) {
      outputs.set(next[0], run(next[0]));
      progress(++next[0] / count);
    }
    if (count - next[0] > 1) {
      const pool = (this.pool ??= await this.startPool());
      const input: BlockOrder = { task: task.name, shared, count, book, factors: model.factors, next };
      helping = Array.from({ length: Math.min(this.helpers, count - next[0] - 1) }, async () => {
        const reply = (await pool.run({ name: 'blocks', input })) as { value: Taken<Output> } | { failure: Failure };
        if ('failure' in reply) throw fromFailure(reply.failure);
        return reply.value;
      });
    }
    const helped = Promise.all(helping);
    // Nobody waits for helpers that took no block, nor hears of their being shut down.
    helped.catch(() => {});
    const own = take(run, next, count, (block) => progress((block + 1) / count));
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
