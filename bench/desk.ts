// A synthetic desk of a chosen size, behind the real service.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { dayToIso } from '../core/market/calendar.ts';
import { Random } from '../core/numerics/random.ts';
import type { ApiInput, ApiName, ApiOutput } from '../core/service/api/index.ts';
import type { Job } from '../core/service/threads/jobs.ts';
import { openService, type Service } from '../core/service/service.ts';
import { seconds, WORKER } from './measure.ts';

export const factorName = (j: number): string => `F${j + 1}`;

/** Prices with one common driver and fat tails, as CSV. */
export function pricesCsv(factors: number, days: number): Buffer {
  const random = new Random(1);
  const levels = new Array<number>(factors).fill(100);
  // Written in place, so that making the file adds little to the peak memory.
  const file = Buffer.allocUnsafe((days + 1) * (11 + 12 * factors));
  let length = file.write(`Date,${levels.map((_, j) => factorName(j)).join(',')}\n`);
  for (let t = 0; t < days; t++) {
    const common = random.normal();
    const size = 0.006 / Math.sqrt(random.chiSquare(5) / 5);
    levels.forEach(
      (level, j) => (levels[j] = level * Math.exp(size * (common + random.normal()) - 0.001 * Math.log(level / 100))),
    );
    length += file.write(
      `${dayToIso(20_000 - days + t)},${levels.map((level) => level.toFixed(3)).join(',')}\n`,
      length,
    );
  }
  return file.subarray(0, length);
}

export class Desk {
  readonly service: Service;

  constructor(workspacePath: string, assets = '') {
    this.service = openService({ workspacePath, worker: WORKER, assets });
  }

  async call<Name extends ApiName>(name: Name, input: ApiInput<Name>): Promise<ApiOutput<Name>> {
    const response = await this.service.fetch(
      new Request(`http://localhost/api/${name}`, { method: 'POST', body: JSON.stringify(input) }),
    );
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as ApiOutput<Name>;
  }

  async finish<Value>(started: Promise<Job<Value>>): Promise<Value> {
    const { failure, value } = await this.call('jobs.wait', { id: (await started).id });
    if (failure) throw new Error(failure.message);
    return value as Value;
  }

  importPrices(bytes: Uint8Array, options: ApiInput<'data.import'>['options'] = {}): Promise<unknown> {
    const { fileId } = this.service.services.files.hold({ name: 'prices.csv', bytes });
    return this.finish(this.call('data.import', { fileId, name: 'Synthetic prices', options }));
  }

  /** One position in ten is an option, revalued in full. */
  async addPortfolio(positions: number, factors: number): Promise<number> {
    const list = Array.from({ length: positions }, (_, p) => ({
      name: `Position ${p + 1}`,
      group: `Desk ${p % 7}/Strategy ${p % 3}`,
      factor: factorName(p % factors),
      ...(p % 10 === 9
        ? {
            type: 'option',
            right: 'put',
            quantity: 100,
            strike: 90 + (p % 20),
            expiry: 0.5,
            volatility: 0.2,
            rate: 0.03,
          }
        : { type: 'linear', value: 1e5 * (1 + (p % 5)) }),
    }));
    return (
      await this.call('books.create', {
        body: { name: 'Portfolio', book: { kind: 'portfolio', currency: 'USD', positions: list } as never },
      })
    ).id;
  }

  /** Each bank owes ten others, and holds five factors. */
  async addBanks(count: number, factors: number): Promise<number> {
    const banks = Array.from({ length: count }, (_, b) => ({
      name: `Bank ${b}`,
      assets: 100,
      externalDebt: 96 + (b % 4),
      exposures: Object.fromEntries([0, 1, 2, 3, 4].map((k) => [factorName((5 * b + k) % factors), 16])),
      owes: Object.fromEntries(Array.from({ length: 10 }, (_, k) => [`Bank ${(b + 1 + 7 * k) % count}`, 2])),
    }));
    return (await this.call('books.create', { body: { name: 'Banks', book: { kind: 'interbank', banks } as never } }))
      .id;
  }

  run(bookId: number, kind: string, settings: Record<string, unknown> = {}): Promise<{ runId: number }> {
    return this.finish(this.call('runs.start', { bookId, kind, settings }));
  }
}

/** How long `work` took, and the longest that a request would have waited meanwhile. Seconds. */
export async function withStall(work: () => Promise<unknown>): Promise<{ time: number; stall: number }> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await sleep(5);
  const time = await seconds(work);
  await sleep(5);
  delays.disable();
  return { time, stall: delays.max / 1e9 };
}
