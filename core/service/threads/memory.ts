// The engine collects garbage by the size of a thread's heap, which leaves out shared arrays, and an idle thread may
// never collect. After a large task, that would leave its arrays beside those of the next.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

const LARGE_BYTES = 600 * 2 ** 20;
/** Quicker tasks leave little behind, and someone may be waiting for the next. */
const LONG_MILLISECONDS = 300;

let collect: ((options: object) => void) | undefined;

/** Collects this thread's garbage once its present work is over, if that began long ago and the process is large. */
export function tidyAfter(started: number): void {
  if (performance.now() - started < LONG_MILLISECONDS || process.memoryUsage.rss() < LARGE_BYTES) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('globalThis.gc') as typeof collect;
  }
  // The thorough kind also gives pages back, but would keep requests waiting for a fifth of a second.
  const flavor = isMainThread ? 'regular' : 'last-resort';
  setImmediate(() => collect?.({ type: 'major', execution: 'sync', flavor }));
}
