// The entry point of every worker thread.
import type { MessagePort } from 'node:worker_threads';
import { type Failure, toFailure } from '../../errors.ts';
import { tidyAfter } from './memory.ts';
import { type TaskName, tasks } from '../tasks/index.ts';
import type { TaskContext } from '../tasks/task.ts';
import { Threads } from './threads.ts';

export interface Order {
  name: TaskName;
  input: unknown;
  /** Takes progress, as a fraction. */
  port?: MessagePort;
}

export type Reply = { value: unknown } | { failure: Failure };

const threads = new Threads(new URL(import.meta.url));

export default async function work({ name, input, port }: Order): Promise<Reply> {
  const started = performance.now();
  let reported = 0;
  const progress = (fraction: number): void => {
    if (!port || performance.now() - reported < 80) return;
    reported = performance.now();
    port.postMessage(fraction);
  };
  try {
    const task = tasks[name] as (input: unknown, context: TaskContext) => unknown;
    return { value: await task(input, { progress, threads }) };
  } catch (error) {
    return { failure: toFailure(error) };
  } finally {
    port?.close();
    tidyAfter(started);
  }
}
