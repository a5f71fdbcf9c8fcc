import { randomUUID } from 'node:crypto';
import { type Failure, InputError, toFailure } from '../../errors.ts';
import type { RunOptions } from './pool.ts';

export interface Job<Value = unknown> {
  id: string;
  title: string;
  /** What the job is about, such as `analysis/3/risk`, so that a reloaded page can find it again. */
  topic: string;
  state: 'running' | 'done' | 'failed' | 'cancelled';
  progress: number;
  /** At its pace so far, once that means something. */
  secondsLeft?: number;
  /** Small: an id or a summary, since every update carries it. */
  value?: Value;
  failure?: Failure;
}

const KEPT_AFTER_ENDING = 30;
const SETTLING_SECONDS = 3;

/** Long work that reports progress and can be cancelled. A job stores nothing until its last step. */
export class Jobs {
  private readonly entries = new Map<string, { job: Job; controller: AbortController; ended: Promise<void> }>();
  private readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  start<Value>(title: string, topic: string, work: (options: Required<RunOptions>) => Promise<Value>): Job<Value> {
    const job: Job<Value> = { id: randomUUID(), title, topic, state: 'running', progress: 0 };
    const controller = new AbortController();
    const update = (change: Partial<Job<Value>>): void => {
      Object.assign(job, change);
      this.changed();
    };
    const started = performance.now();
    const report = (progress: number): void => {
      const elapsed = (performance.now() - started) / 1000;
      const isTelling = elapsed > SETTLING_SECONDS && progress > 0;
      update({ progress, ...(isTelling && { secondsLeft: Math.round((elapsed * (1 - progress)) / progress) }) });
    };
    const ended = work({ signal: controller.signal, progress: report }).then(
      (value) => update({ state: 'done', progress: 1, value }),
      (error) =>
        update(controller.signal.aborted ? { state: 'cancelled' } : { state: 'failed', failure: toFailure(error) }),
    );
    const finished = this.list().filter(({ state }) => state !== 'running');
    for (const { id } of finished.slice(0, -KEPT_AFTER_ENDING)) this.entries.delete(id);
    this.entries.set(job.id, { job, controller, ended });
    this.changed();
    return job;
  }

  list(): Job[] {
    return [...this.entries.values()].map(({ job }) => job);
  }

  /** The job, once it has ended. */
  async wait(id: string): Promise<Job> {
    const entry = this.entries.get(id);
    if (!entry) throw new InputError('not-found', 'There is no such job. It may have ended long ago.', `job ${id}`);
    await entry.ended;
    return entry.job;
  }

  cancel(id: string): Promise<Job> {
    this.entries.get(id)?.controller.abort();
    return this.wait(id);
  }

  async cancelAll(): Promise<void> {
    await Promise.all([...this.entries.keys()].map((id) => this.cancel(id)));
  }
}
