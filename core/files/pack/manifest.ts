import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Outcome } from '../../analyses/execute.ts';
import { libraryScenarioSchema } from '../../scenarios/library.ts';
import type { BoardFacts } from '../../present/month-end/board-facts.ts';

export const PACK_FORMAT = 2;
export const MANIFEST = 'manifest.json';
export const PAPER = 'paper.pdf';
/** The appendices. */
export const REPORT = 'report.pdf';
export const TABLES = 'tables.xlsx';
/** The id of the analysis that values a book's library scenarios. */
export const SCENARIOS = 'scenarios';

const studySchema = z.object({
  /** Holds `study.json`, `results.json` and `data`. */
  folder: z.string(),
  bookId: z.int(),
  book: z.string(),
  revision: z.int(),
  notes: z.string(),
  data: z.array(
    z.object({
      name: z.string(),
      revision: z.int(),
      source: z.string(),
      synthetic: z.boolean(),
      warnings: z.array(z.string()),
    }),
  ),
  runs: z.array(
    z.object({
      id: z.int(),
      kind: z.string(),
      seed: z.int(),
      createdAt: z.string(),
      version: z.string(),
      /** Of its method. */
      revision: z.int().default(1),
      outOfDate: z.boolean(),
    }),
  ),
  /** `unmatched` names shocked factors that the book does not follow. */
  scenarios: z.array(z.object({ revision: z.int(), unmatched: z.array(z.string()), scenario: libraryScenarioSchema })),
});

/** For the report. These are as the workspace recorded them, and are not worked out again by verifying. */
const bookSchema = z.object({
  bookId: z.int(),
  value: z.number().nullable(),
  headlineRunId: z.int().nullable(),
  change: z.custom<BoardFacts['change']>(),
  months: z.custom<BoardFacts['months']>(),
  restatements: z.custom<BoardFacts['restatements']>().optional(),
});

export const manifestSchema = z.object({
  format: z.int(),
  version: z.string(),
  title: z.string(),
  commentary: z.string(),
  preparedBy: z.string(),
  createdAt: z.iso.datetime(),
  /** The hash of the workspace's last audit entry when the pack was made. */
  auditHash: z.string(),
  studies: z.array(studySchema),
  books: z.array(bookSchema).default([]),
  /** The SHA-256 of every other file. */
  files: z.record(z.string(), z.string()),
});

export type Manifest = z.output<typeof manifestSchema>;
export type PackedStudy = Manifest['studies'][number];

/** A study's `results.json`: outcomes by analysis id. */
export type Outcomes = Record<string, Outcome>;

export const runKey = (id: number): string => `run-${id}`;
export const fileHash = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
