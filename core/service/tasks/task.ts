import type { Threads } from '../threads/threads.ts';

/** A task is a function `(input, context)` that runs in a worker. Its input and output are copied between threads. */
export interface TaskContext {
  progress(fraction: number): void;
  threads: Threads;
}
