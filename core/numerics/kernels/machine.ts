// This thread's WebAssembly instance, made at first use, and the memory that it shares with its helpers.
import { BINARY } from './binary.js';

/** In the order of `runTask` in ../assembly/index.ts. */
const KERNELS = [
  'packColumns',
  'productStrip',
  'solveGroup',
  'solvePanel',
  'factorPanels',
  'expOfAll',
  'logOfAll',
  'cdfOfAll',
  'revalueRows',
  'drawBatch',
  'kendallRow',
  'softmaxGroup',
] as const;

const PAGE = 0x10000;
/** The job's words: tasks untaken, tasks unfinished, the kernel, its count of tasks, and its arguments. */
const JOB = PAGE;
/** Each has scratch space of its own. More would only wait for the calling thread's copying. */
export const MAX_THREADS = 8;
/** Multiplications, roughly, that repay waking a helper. */
const WORTH_SHARING = 1e6;

/** All that a helper thread needs. It calls `serve` with its number, from 1. */
export interface Shared {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  /** Where to store a negative number, and notify, if `serve` throws. */
  unfinished: Int32Array;
}

interface Machine extends Shared {
  job: Int32Array;
  runTask(task: number, thread: number): void;
  share(): number;
}

let made: Machine | undefined;
let shared = 0;
let top = 2 * PAGE;
let callHelpers: (() => boolean) | undefined;

function machine(): Machine {
  if (made) return made;
  const text = atob(BINARY);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  const module = new WebAssembly.Module(bytes);
  const memory = new WebAssembly.Memory({ initial: 2, maximum: 0x10000, shared: true });
  const exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Pick<Machine, 'runTask' | 'share'>;
  const job = new Int32Array(memory.buffer, JOB, 32);
  return (made = { ...exports, module, memory, job, unfinished: job.subarray(1, 2) });
}

export function sharedWithHelpers(): Shared {
  const { module, memory, unfinished } = machine();
  return { module, memory, unfinished };
}

/** Milliseconds that this thread has spent on jobs shared with its helpers. */
export const sharedTime = (): number => shared;

/** `call` runs before each large job. It may start helpers, and says whether to share the job with them. */
export function onLargeJob(call: (() => boolean) | undefined): void {
  callHelpers = call;
}

/** Runs a kernel's tasks to their end. An array stands for its address. `work` is a rough count of multiplications. */
export function run(
  kernel: (typeof KERNELS)[number],
  tasks: number,
  work: number,
  ...parameters: (number | ArrayBufferView)[]
): void {
  const { job, runTask, share } = machine();
  job[2] = KERNELS.indexOf(kernel);
  job[3] = tasks;
  for (let k = 0; k < parameters.length; k++) {
    const parameter = parameters[k];
    job[4 + k] = typeof parameter === 'number' ? parameter : parameter.byteOffset;
  }
  if (tasks > 1 && work > WORTH_SHARING && callHelpers?.()) {
    const started = performance.now();
    if (!share()) throw new Error(`A thread failed in the kernel ${kernel}.`);
    shared += performance.now() - started;
  } else for (let task = 0; task < tasks; task++) runTask(task, 0);
}

/** Memory for one family of kernels, used again by each call, so that families can call each other. */
export class Region {
  private start = 0;
  private bytes = 0;
  private lengths: readonly number[] = [];
  private arrays: Float64Array[] = [];

  /** Arrays of these lengths, holding whatever was there. They last until the next call. */
  take(...lengths: number[]): Float64Array[] {
    if (lengths.length === this.lengths.length && lengths.every((length, k) => length === this.lengths[k]))
      return this.arrays;
    const { memory } = machine();
    const sizes = lengths.map((length) => 64 * Math.ceil(length / 8));
    const bytes = sizes.reduce((total, size) => total + size, 0);
    if (bytes > this.bytes) {
      // The topmost region grows in place. Another moves there, with room to spare so that little is left behind.
      const last = this.start + this.bytes === top;
      const [start, room] = last ? [this.start, bytes] : [top, Math.max(bytes, 2 * this.bytes)];
      memory.grow(Math.max(0, Math.ceil((start + room - memory.buffer.byteLength) / PAGE)));
      [this.start, this.bytes, top] = [start, room, start + room];
    }
    let end = this.start;
    this.lengths = lengths;
    return (this.arrays = lengths.map(
      (length, k) => new Float64Array(memory.buffer, (end += sizes[k]) - sizes[k], length),
    ));
  }
}

export const asWords = ({ buffer, byteOffset, length }: Float64Array): Int32Array =>
  new Int32Array(buffer, byteOffset, 2 * length);
