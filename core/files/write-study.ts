// A book, its data and some analyses as a study that gives the same results anywhere.
import type { Subject } from '../analyses/execute.ts';
import type { StudyRequest } from '../analyses/study.ts';
import { dayToIso } from '../market/calendar.ts';
import type { DataSet } from '../market/data/data-set.ts';
import { quoteOf } from '../market/data/data-source.ts';
import { safeFileName } from './file-name.ts';
import { writeCsv } from './write-table.ts';

/** Files by their path in a ZIP. */
export type Files = Map<string, Uint8Array>;

export const writeJson = (value: unknown, indent = 2): Uint8Array =>
  new TextEncoder().encode(`${JSON.stringify(value, null, indent)}\n`);

/** A name that a spreadsheet or a reader could take for something else stays out of the header. */
function headersOf({ series }: DataSet): string[] {
  const names = series.map(({ factor }) => factor.name);
  const plain = names.every((name) => /^\p{L}[\p{L}\p{N} ._-]*(?<! )$/u.test(name));
  const distinct = new Set(['date', ...names.map((name) => name.toLowerCase())]).size > names.length;
  return plain && distinct ? names : names.map((_, j) => `Factor ${j + 1}`);
}

function writeData({ days, series }: DataSet, headers: string[]): Uint8Array {
  const rows = Array.from(series[0].values, (_, t) => [
    ...(days ? [dayToIso(days[t])] : []),
    ...series.map(({ values }) => (Number.isNaN(values[t]) ? null : values[t])),
  ]);
  return writeCsv([[...(days ? ['Date'] : []), ...headers], ...rows]);
}

export interface StudyTitle {
  name: string;
  notes?: string;
}

/** `study.json`, and a CSV file in `data` for each data set. */
export function writeStudy(
  { name, notes }: StudyTitle,
  { data, history, book }: Subject,
  requests: readonly StudyRequest[],
): Files {
  const files: Files = new Map();
  const sources = data.map((set, s) => {
    const file = `data/${s + 1} ${safeFileName(set.name.replace(/\.(csv|tsv|txt|xlsx?)$/i, ''))}.csv`;
    const headers = headersOf(set);
    files.set(file, writeData(set, headers));
    const factors = set.series.map(
      ({ factor }, j) => [factor.name, { column: headers[j], ...quoteOf(factor) }] as const,
    );
    return {
      file,
      name: set.name,
      isSynthetic: set.synthetic || undefined,
      onDemand: true,
      factors: Object.fromEntries(factors),
    };
  });
  const analyses = requests.map(({ id, kind, seed, settings }) => ({ id, kind, seed, ...settings }));
  return files.set(
    'study.json',
    writeJson({ name, notes: notes || undefined, data: sources, history, book, analyses }),
  );
}
