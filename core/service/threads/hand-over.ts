// A message between threads is copied in one go, which for a large file or data set would hold up other requests.
import { setImmediate as breathe } from 'node:timers/promises';
import type { UserFile } from '../../files/disk.ts';
import type { DataSet } from '../../market/data/data-set.ts';

const SLICE_BYTES = 2 ** 20;

/** A task's input with its `file`, if that is large, copied a slice at a time into a buffer to be transferred. */
export async function withOwnFile(input: unknown): Promise<{ input: unknown; transfer: ArrayBuffer[] }> {
  const file = (input as { file?: UserFile } | null)?.file;
  if (!file || file.bytes.length <= SLICE_BYTES) return { input, transfer: [] };
  const bytes = new Uint8Array(file.bytes.length);
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    bytes.set(file.bytes.subarray(at, at + SLICE_BYTES), at);
    await breathe();
  }
  return { input: { ...(input as object), file: { ...file, bytes } }, transfer: [bytes.buffer] };
}

/** The same data set in shared memory, which passes between threads uncopied. */
export function inSharedMemory(set: DataSet): DataSet {
  const series = set.series.map(({ factor, values }) => {
    const shared = new Float64Array(new SharedArrayBuffer(values.byteLength));
    shared.set(values);
    return { factor, values: shared };
  });
  return { ...set, series };
}
