import type { KeyObject } from 'node:crypto';
import { execute, type Outcome, type Runtime, type Subject } from '../../analyses/execute.ts';
import { factorsInUse } from '../../analyses/prepare.ts';
import { InputError, located } from '../../errors.ts';
import { factorsOf } from '../../market/data/data-set.ts';
import { type LibraryScenario, recipeOn } from '../../scenarios/library.ts';
import { VERSION } from '../../version.ts';
import { safeFileName } from '../file-name.ts';
import { type Files, writeJson, writeStudy } from '../write-study.ts';
import { writeXlsx } from '../write-table.ts';
import { writeZip } from '../zip.ts';
import { packContents, formattedSheets } from './contents.ts';
import {
  fileHash,
  MANIFEST,
  type Manifest,
  type Outcomes,
  PACK_FORMAT,
  type PackedStudy,
  PAPER,
  REPORT,
  runKey,
  SCENARIOS,
  TABLES,
} from './manifest.ts';
import { writeReport } from './report.ts';
import { signManifest } from './signature.ts';
import { boardFacts } from './board-facts.ts';
import { appraise } from '../../analyses/month-end/appraise.ts';
import type { BoardFacts } from '../../present/month-end/board-facts.ts';
import { namedFactors } from '../../scenarios/path.ts';
import type { PaperFacts } from '../../analyses/month-end/paper.ts';
import { writePaper } from '../paper/write-paper.ts';

/** Runs and scenarios that share one revision of a book and of its data. */
export interface PackPart extends Pick<PackedStudy, 'bookId' | 'book' | 'revision' | 'notes' | 'data'> {
  subject: Subject;
  runs: (Omit<PackedStudy['runs'][number], 'kind' | 'seed' | 'revision'> & { outcome: Outcome })[];
  scenarios: { revision: number; scenario: LibraryScenario }[];
}

export interface PackOrder extends Pick<Manifest, 'title' | 'commentary' | 'preparedBy' | 'auditHash'> {
  parts: PackPart[];
  books?: Omit<Manifest['books'][number], 'value'>[];
  /** The facts of its committee paper. */
  paper?: PaperFacts;
  /** Signs the pack. */
  key?: KeyObject;
}

export interface Pack {
  bytes: Uint8Array;
  /** The SHA-256 of the manifest, which in turn covers every file. */
  fingerprint: string;
  warnings: string[];
}

async function packPart(
  { subject, runs, scenarios, ...about }: PackPart,
  folder: string,
  runtime: Runtime,
): Promise<[PackedStudy, Outcomes]> {
  const outcomes: Outcomes = Object.fromEntries(runs.map(({ id, outcome }) => [runKey(id), outcome]));
  const inUse = new Set(factorsInUse(subject, factorsOf(subject.data)));
  const available = new Set(factorsOf(subject.data).map(({ name }) => name));
  const matched = scenarios.map(({ scenario }) => ({ name: scenario.name, ...recipeOn(scenario, inUse, available) }));
  if (scenarios.length) {
    outcomes[SCENARIOS] = await execute(
      subject,
      { kind: 'value', settings: { scenarios: matched }, seed: 1 },
      runtime,
    ).catch((error: unknown) => Promise.reject(located(error, `book "${about.book}"`)));
  }
  const study = {
    folder,
    ...about,
    runs: runs.map(({ outcome: { kind, seed, revision = 1 }, ...run }) => ({ ...run, kind, seed, revision })),
    scenarios: scenarios.map((entry, i) => ({
      ...entry,
      unmatched: namedFactors(entry.scenario).filter(
        (factor) => !inUse.has(factor) && !matched[i].drivers?.includes(factor),
      ),
    })),
  };
  return [study, outcomes];
}

/** Null for data alone, and for a book that the pack's analyses did not need to value. */
async function valueOf({ subject }: PackPart): Promise<number | null> {
  try {
    return subject.book ? ((await appraise(subject, [])).value?.value ?? null) : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

const withValues = ({ books = [], parts }: Pick<PackOrder, 'books' | 'parts'>): Promise<Manifest['books']> =>
  Promise.all(
    books.map(async (book) => ({
      ...book,
      value: await valueOf(parts.find(({ bookId }) => bookId === book.bookId) as PackPart),
    })),
  );

/** What the report for the board would say. */
export async function previewPack(
  order: Pick<PackOrder, 'books' | 'parts'>,
  runtime: Runtime = {},
): Promise<BoardFacts[]> {
  const packed = [];
  for (const part of order.parts) packed.push(await packPart(part, '', runtime));
  const front = { studies: packed.map(([study]) => study), books: await withValues(order) };
  const results = packed.map(([, outcomes]) => outcomes);
  return boardFacts(front, results, packContents(front, results));
}

export async function writePack(
  { parts, books, key, paper, ...about }: PackOrder,
  runtime: Runtime = {},
): Promise<Pack> {
  const files: Files = new Map();
  const studies: PackedStudy[] = [];
  const results: Outcomes[] = [];
  for (const [p, part] of parts.entries()) {
    const [study, outcomes] = await packPart(part, `studies/${p + 1} ${safeFileName(part.book)}`, runtime);
    const requests = Object.entries(outcomes).map(([id, { kind, settings, seed }]) => ({ id, kind, settings, seed }));
    for (const [path, bytes] of writeStudy({ name: part.book, notes: part.notes }, part.subject, requests).set(
      'results.json',
      writeJson(outcomes, 1),
    ))
      files.set(`${study.folder}/${path}`, bytes);
    studies.push(study);
    results.push(outcomes);
    runtime.progress?.((0.4 * (p + 1)) / parts.length);
  }
  const front = {
    format: PACK_FORMAT,
    version: VERSION,
    ...about,
    createdAt: new Date().toISOString(),
    studies,
    books: await withValues({ books, parts }),
  };
  const contents = packContents(front, results);
  files.set(TABLES, await writeXlsx(formattedSheets(contents)));
  runtime.progress?.(0.6);
  const report = await writeReport(front, contents, boardFacts(front, results, contents));
  files.set(REPORT, report.bytes);
  if (paper) files.set(PAPER, (await writePaper(paper, 'pdf')).bytes);
  const manifest = writeJson({
    ...front,
    files: Object.fromEntries([...files].map(([path, bytes]) => [path, fileHash(bytes)])),
  } satisfies Manifest);
  if (key) for (const [path, bytes] of signManifest(manifest, key)) files.set(path, bytes);
  return { bytes: writeZip(files.set(MANIFEST, manifest)), fingerprint: fileHash(manifest), warnings: report.warnings };
}
