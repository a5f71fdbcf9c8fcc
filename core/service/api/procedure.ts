import { z } from 'zod';
import type { Workspace } from '../../../db/workspace.ts';
import type { HeldFiles } from '../files.ts';
import type { Jobs } from '../threads/jobs.ts';
import type { Pool } from '../threads/pool.ts';
import type { DiskFiles } from '../disk-files.ts';

/** What a desktop shell offers that a browser does not. */
export interface Dialogs {
  /** The path that the user chose, or null. */
  chooseSavePath(suggestedName: string): Promise<string | null>;
}

/** What starts the service, and can start it again on another workspace. */
export interface Host {
  /** The workspace in use stays open if this one cannot be opened. */
  open(path: string): Promise<void>;
  recent(): string[];
}

export interface Services {
  workspace: Workspace;
  jobs: Jobs;
  /** For jobs. */
  pool: Pool;
  /** For answers that the user is waiting on, which must not queue behind jobs. */
  quickPool: Pool;
  files: HeldFiles;
  diskFiles: DiskFiles;
  dialogs?: Dialogs;
  host?: Host;
}

export interface Procedure<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  run(services: Services, input: z.output<Schema>): Output | Promise<Output>;
}

/** Served as `POST /api/NAME`, with JSON in and out. */
export function procedure<Shape extends z.ZodRawShape, Output>(
  shape: Shape,
  run: (services: Services, input: z.output<z.ZodObject<Shape, z.core.$strict>>) => Output | Promise<Output>,
): Procedure<z.ZodObject<Shape, z.core.$strict>, Output> {
  return { input: z.strictObject(shape), run };
}

export const id = z.int().positive();
export const ref = z.strictObject({ id, revision: id });
