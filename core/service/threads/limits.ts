// How much of the machine a job may take.
import { availableParallelism, totalmem } from 'node:os';

/** The flag `--allow-long` sets this, and worker threads inherit it. */
export const ALLOW_LONG = 'BREAKWATER_ALLOW_LONG';
const MAX_SECONDS = 30 * 60;

const GIGABYTE = 2 ** 30;
/** All of Electron's threads share one heap of this size. */
const ELECTRON_HEAP = 4 * GIGABYTE;
/** The thread that answers requests, and the pools' own workers. */
const RESERVED = 1.5 * GIGABYTE;
/** Each thread compiles the book for itself, and two jobs may run at once. */
const PER_THREAD = 2 * 0.25 * GIGABYTE;

export const maxSeconds = (): number => (process.env[ALLOW_LONG] ? Infinity : MAX_SECONDS);

/** One for each core, as far as the memory allows, and at least two where there are two cores. */
export function usableThreads(
  cores = availableParallelism(),
  memory = totalmem(),
  inElectron = !!process.versions.electron,
): number {
  const heap = inElectron ? Math.min(ELECTRON_HEAP, memory) : memory;
  return Math.min(cores, Math.max(2, Math.floor((heap - RESERVED) / PER_THREAD)));
}
