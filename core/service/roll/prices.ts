// Which of a book's data sets a file continues.
import type { PriceChange } from '../../analyses/month-end/preview.ts';
import type { Provenance } from '../../../db/data-sets.ts';
import { InputError, listNames } from '../../errors.ts';
import type { UserFile } from '../../files/disk.ts';
import { columnsFor, isLayoutFault } from '../../files/read-newer.ts';
import type { Recognition } from '../../files/recognise.ts';
import { dayToIso } from '../../market/calendar.ts';
import type { DataSet } from '../../market/data/data-set.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import { namesIn } from '../studies/subjects.ts';
import type { TaskOutput } from '../tasks/index.ts';
import type { RollReader } from './reader.ts';
import { loadSource, type Source } from './views.ts';

/** What a file does to one data set. */
export interface Continuation extends TaskOutput<'continueData'> {
  source: Source;
}

const lastDate = (days: Int32Array | null): string | null => (days?.length ? dayToIso(days[days.length - 1]) : null);

/** The file as a continuation of each data set whose columns it has. */
export async function continuations(
  { workspace, run }: RollReader,
  file: UserFile,
  { columns }: Recognition,
  sets: readonly Source[],
): Promise<Continuation[]> {
  const found: Continuation[] = [];
  const faults: unknown[] = [];
  for (const source of sets) {
    const options = source.body.options as ReadOptions;
    const factors = source.body.series.map(({ factor }) => factor);
    if (!columnsFor(factors, options, columns).size) continue;
    try {
      found.push({
        source,
        ...(await run('continueData', { file, options, columns, set: await loadSource(workspace, source) })),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (columns && !isLayoutFault(error)) faults.push(error);
    }
  }
  if (faults.length && !found.some(({ fit }) => fit === 'same')) throw faults[0];
  return found;
}

/**
 * Those that need no question. Many files head their prices "Close", so a column goes to the data sets that it agrees
 * with, or else to the only one whose level it carries on.
 */
export function certain(all: readonly Continuation[]): Continuation[] {
  const possible = all.filter(({ fit }) => fit !== 'differs');
  const rivals = (one: Continuation): Continuation[] => {
    const own = new Set(one.columns);
    return possible.filter((other) => other !== one && other.columns.some((column) => own.has(column)));
  };
  // A study's book may keep its own copy of a series that the workspace has: the first in reach is the book's.
  const isCopy = (one: Continuation, other: Continuation): boolean =>
    namesIn([other.source]).join() === namesIn([one.source]).join();
  return possible.filter(
    (one, k) =>
      !possible.slice(0, k).some((other) => isCopy(one, other)) &&
      (one.fit === 'same' || rivals(one).every((other) => isCopy(one, other))),
  );
}

/** The data set with the file's rows, unless it has them all already. */
export function appended(
  file: UserFile,
  { source, set, changes, warnings }: Continuation,
): [Source, PriceChange, string[]] {
  const { body, pending } = source;
  const ends = body.series.flatMap(({ lastDay }) => lastDay ?? []);
  const before = pending ? lastDate(pending.set.days) : ends.length ? dayToIso(Math.max(...ends)) : null;
  const change = { ...changes, file: file.name, dataSet: source.name, isNew: false, before, after: lastDate(set.days) };
  if (!changes.rows && !changes.filled && !changes.restated) return [source, change, []];
  const said = [
    ...warnings,
    ...(changes.restated
      ? [`${file.name} restates ${changes.restated} of the earlier values. The new ones were taken.`]
      : []),
  ];
  const provenance: Provenance = {
    source: pending ? `${pending.provenance.source}, ${file.name}` : file.name,
    synthetic: body.synthetic,
    options: body.options,
    warnings: [...(pending?.provenance.warnings ?? []), ...said],
  };
  return [{ ...source, pending: { set, provenance } }, change, said];
}

/** A file's series as a data set of their own, such as the prices of a share just bought. */
export function added(
  file: UserFile,
  { set, options, warnings }: { set: DataSet; options: ReadOptions; warnings: string[] },
  sets: readonly Source[],
): [Source, PriceChange, string[]] {
  const taken = new Set(namesIn(sets));
  const clashes = set.series.map(({ factor }) => factor.name).filter((name) => taken.has(name));
  if (clashes.length) {
    const message = `The workspace already has ${listNames(clashes)}. Import the file on Market data, under other names.`;
    throw new InputError('duplicate-factor', message, file.name);
  }
  const name = file.name.replace(/\.[^.]+$/, '').slice(0, 100) || 'Prices';
  const provenance = { source: file.name, synthetic: false, options, warnings };
  const series = set.series.map(({ factor }) => ({ factor, hash: '', count: 0, firstDay: null, lastDay: null }));
  const rows = set.series[0].values.length;
  const source: Source = {
    ...{ id: -1 - sets.length, revision: 0, name, parentId: null, savedAt: '' },
    body: { name, ...provenance, rows, daysHash: null, series },
    pending: { set: { ...set, name }, provenance },
  };
  const change = { rows, filled: 0, restated: 0, restatements: [], before: null, after: lastDate(set.days) };
  return [source, { ...change, file: file.name, dataSet: name, isNew: true }, warnings];
}
