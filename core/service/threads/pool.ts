import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { fromFailure } from '../../errors.ts';
import { withOwnFile } from './hand-over.ts';
import { tidyAfter } from './memory.ts';
import type { TaskInput, TaskName, TaskOutput } from '../tasks/index.ts';
import type { Order, Reply } from './worker.ts';

export interface RunOptions {
  /** Aborting ends the worker, however busy it is. */
  signal?: AbortSignal;
  progress?(fraction: number): void;
}

export class Pool {
  private readonly piscina: Piscina;

  constructor(worker: URL, threads: number) {
    this.piscina = new Piscina({
      filename: worker.href,
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: 60_000,
      atomics: 'disabled',
      // The engine's own size adds over 100 MB to each worker's peak.
      resourceLimits: { maxYoungGenerationSizeMb: 48 },
    });
    // Piscina replaces a worker that dies while idle; without a listener its report would end the process.
    this.piscina.on('error', () => {});
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, progress }: RunOptions = {},
  ): Promise<TaskOutput<Name>> {
    const { port1, port2 } = new MessageChannel();
    if (progress) port1.on('message', progress);
    const started = performance.now();
    let reply: Reply;
    try {
      const { input: sent, transfer } = await withOwnFile(input);
      const order: Order = { name, input: sent, port: port2 };
      reply = (await this.piscina.run(order, { signal, transferList: [port2, ...transfer] as never })) as Reply;
    } catch (cause) {
      throw new Error(`The worker stopped before it finished, and nothing was stored (${(cause as Error).message}).`, {
        cause,
      });
    } finally {
      port1.close();
      tidyAfter(started);
    }
    if ('failure' in reply) throw fromFailure(reply.failure);
    return reply.value as TaskOutput<Name>;
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
