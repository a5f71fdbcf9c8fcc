import type { Warn } from '../../errors.ts';
import type { UserFile } from '../../files/disk.ts';
import { readDataSet } from '../../files/read-data.ts';
import { previewData } from '../../files/read/preview.ts';
import { requireDates } from '../../market/history/align.ts';
import { appendRows } from '../../market/data/append.ts';
import { type DataSet } from '../../market/data/data-set.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import { type HistorySpec, patched, spanOf, withStart } from '../../market/history/history.ts';
import { assessQuality } from '../../market/data/quality.ts';
import { generateSynthetic, type Synthetic } from '../../market/data/synthetic.ts';
import { inSharedMemory } from '../threads/hand-over.ts';
import { dayToIso } from '../../market/calendar.ts';
import { latestDay } from '../../market/market.ts';

export interface Reading {
  file: UserFile;
  options: ReadOptions;
}

async function withWarnings<Value>(
  work: (warn: Warn) => Value | Promise<Value>,
): Promise<Value & { warnings: string[] }> {
  const warnings: string[] = [];
  return { ...(await work((text) => warnings.push(text))), warnings };
}

type Appending = Reading & { set: DataSet; keepOld: boolean };
type Appended = ReturnType<typeof appendRows> & { warnings: string[] };

const append = ({ file, options, set, keepOld }: Appending): Promise<Appended> =>
  withWarnings(async (warn) => appendRows(set, await readDataSet(file, options, warn), keepOld, warn));

export const dataTasks = {
  previewData: ({ file, options }: Reading) => previewData(file, options),
  readData: ({ file, options }: Reading) =>
    withWarnings(async (warn) => ({ set: inSharedMemory(await readDataSet(file, options, warn)) })),
  generateData: (settings: Synthetic) => inSharedMemory(generateSynthetic(settings)),
  async appendData(input: Appending) {
    const appended = await append(input);
    return { ...appended, set: inSharedMemory(appended.set) };
  },
  async previewAppend(input: Reading & { set: DataSet }) {
    const { changes, warnings } = await append({ ...input, keepOld: true });
    return { ...changes, warnings };
  },
  dataQuality: ({ data, history }: { data: DataSet[]; history: HistorySpec }) =>
    withWarnings((warn) => {
      // Refuses what no analysis could line up, in the same words.
      requireDates(data);
      const last = latestDay(data, Infinity);
      const spec = withStart(history, history.asOf ?? (last === null ? null : dayToIso(last)));
      return assessQuality(patched(data, spec, warn), ...spanOf(spec));
    }),
};
