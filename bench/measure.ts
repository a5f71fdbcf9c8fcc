import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const WORKER = new URL('../dist/node/worker.js', import.meta.url);

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function medianSeconds(work: (round: number) => unknown, rounds = 5): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) times.push(await seconds(() => work(round)));
  return median(times);
}

export const duration = (time: number): string =>
  time < 1 ? `${Number((time * 1000).toPrecision(time < 0.1 ? 2 : 3))} ms` : `${time.toPrecision(3)} s`;

/** The most memory that this process has held, all threads together. */
export function peakMegabytes(): number {
  // On Linux, `maxRSS` starts at the size of the parent process.
  const own = process.platform === 'linux' && /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return Math.round((own ? Number(own[1]) : process.resourceUsage().maxRSS) / 1024);
}

export const table = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

/** Runs a script of this folder in a new process, so that its warm-up and memory are its own, and reads its JSON. */
export function inOwnProcess<Answer>(script: string, ...flags: string[]): Answer {
  const { stdout, status } = spawnSync(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...flags], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) throw new Error(`${script} ${flags.join(' ')} failed.`);
  return JSON.parse(stdout) as Answer;
}

export interface Timing {
  /** The first call in a new process, which includes compiling the code. */
  seconds: number;
  answer: Record<string, number>;
}

export interface Workload {
  run(): Promise<Timing['answer'] | undefined>;
  /** Untimed, where `run` gives none. */
  answer?(): Timing['answer'];
}

export const timeWorkload = (name: string, inputs = ''): Timing => inOwnProcess('time-workload.ts', name, inputs);
