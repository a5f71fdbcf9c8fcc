import { appraise } from '../../analyses/month-end/appraise.ts';
import { carryForward, tradedOnOldMarket } from '../../analyses/month-end/carry.ts';
import type { Subject } from '../../analyses/prepare.ts';
import { fromFailure } from '../../errors.ts';
import type { UserFile } from '../../files/disk.ts';
import { readDataSet } from '../../files/read-data.ts';
import { columnsFor, readNewer } from '../../files/read-newer.ts';
import { previewData } from '../../files/read/preview.ts';
import { keyOf } from '../../files/read/sheet.ts';
import { recogniseFile } from '../../files/recognise.ts';
import { dayToIso } from '../../market/calendar.ts';
import { appendRows } from '../../market/data/append.ts';
import { continuity } from '../../market/data/continuity.ts';
import { type DataSet, factorsOf } from '../../market/data/data-set.ts';
import { quoteOf, type ReadOptions } from '../../market/data/data-source.ts';
import { inSharedMemory } from '../threads/hand-over.ts';

export interface Continuing {
  file: UserFile;
  set: DataSet;
  /** Those that `set` was read with. */
  options: ReadOptions;
  /** The file's, where they are known. */
  columns?: string[];
}

export const rollTasks = {
  recogniseFile: ({ file }: { file: UserFile }) => recogniseFile(file),

  /** The data set with the file's rows, and how well they follow on. */
  async continueData({ file, set, options, columns }: Continuing) {
    const warnings: string[] = [];
    const warn = (text: string): void => void warnings.push(text);
    const fresh = await readNewer(file, factorsOf([set]), options, columns, warn);
    const merged = appendRows(set, fresh, false, warn);
    return {
      set: inSharedMemory(merged.set),
      changes: merged.changes,
      lastDate: fresh.days?.length ? dayToIso(fresh.days[fresh.days.length - 1]) : null,
      fit: continuity(set, fresh),
      columns: [...columnsFor(factorsOf([fresh]), options, columns).values()].map(keyOf),
      warnings,
    };
  },

  /** With all that the import dialog would propose. */
  async readNewData({ file }: { file: UserFile }) {
    const { columns, failure } = await previewData(file, {});
    if (failure) throw fromFailure(failure);
    const used = columns.filter((column) => column.used && !column.failure);
    const factors = Object.fromEntries(used.map((one) => [one.name, { column: one.column, ...quoteOf(one) }]));
    const warnings: string[] = [];
    const set = await readDataSet(file, { factors }, (text) => warnings.push(text));
    return { set: inSharedMemory(set), options: { factors }, warnings };
  },

  carryForward: ({ subject, date }: { subject: Subject; date: string }) => carryForward(subject, date),

  tradedOnOldMarket,

  appraise: ({ subject, scenarios }: { subject: Subject; scenarios: Parameters<typeof appraise>[1] }) =>
    appraise(subject, scenarios),
};
