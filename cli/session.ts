// Commands on a workspace go through the same API as the window.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fromFailure, InputError, located, suggest } from '../core/errors.ts';
import { readUserFile } from '../core/files/disk.ts';
import { writeWhole } from '../core/files/whole-file.ts';
import { isWorkspace } from '../core/service/open-workspace.ts';
import { parse } from '../core/schema.ts';
import { api, type ApiInput, type ApiName, type ApiOutput } from '../core/service/api/index.ts';
import type { Procedure, Services } from '../core/service/api/procedure.ts';
import type { FileRef } from '../core/service/files.ts';
import type { Job } from '../core/service/threads/jobs.ts';
import { openService } from '../core/service/service.ts';
import { clearProgress, showProgress } from './terminal.ts';

export async function saveBytes(path: string, bytes: Uint8Array | string, overwrite = true): Promise<void> {
  if (/\.breakwater$/i.test(path) || isWorkspace(path))
    throw new InputError('file', 'That is the name of a workspace. Choose another.', path);
  await writeWhole(path, bytes, { exclusive: !overwrite });
}

/** The one item with this name, or failing that this id. */
export function pick<Item extends { id: number; name: string }>(
  items: readonly Item[],
  wanted: string,
  what: string,
): Item {
  const named = items.filter(({ name }) => name === wanted);
  const found = named.length ? named : items.filter(({ id }) => String(id) === wanted);
  if (found.length === 1) return found[0];
  const advice = found.length
    ? `Several have this name. Give an id: ${found.map(({ id }) => id).join(', ')}.`
    : `There is none.${suggest(
        wanted,
        items.map(({ name }) => name),
      )}`;
  throw new InputError('not-found', advice, `${what} "${wanted}"`);
}

export class Session {
  readonly services: Services;

  constructor(services: Services) {
    this.services = services;
  }

  async call<Name extends ApiName>(name: Name, input: ApiInput<Name>): Promise<ApiOutput<Name>> {
    const procedure: Procedure = api[name];
    return (await procedure.run(this.services, parse(procedure.input, input))) as ApiOutput<Name>;
  }

  async finish<Value>(started: Promise<Job<Value>>): Promise<Value> {
    const job = await started;
    const timer = setInterval(() => showProgress(job.title, job.progress), 100);
    await this.services.jobs.wait(job.id);
    clearInterval(timer);
    clearProgress();
    if (job.failure) throw fromFailure(job.failure);
    return job.value as Value;
  }

  /** The named book, which may be left out when there is only one. */
  book(wanted: string | undefined): { id: number; name: string } {
    const books = this.services.workspace.books.headings();
    if (wanted !== undefined) return pick(books, wanted, 'book');
    if (books.length === 1) return books[0];
    throw new InputError(
      'invalid',
      books.length
        ? `Name a book.${suggest(
            '',
            books.map(({ name }) => name),
          )}`
        : 'This workspace has no book.',
      '--book',
    );
  }

  async hold(paths: readonly string[]): Promise<string[]> {
    const files = await Promise.all(paths.map((path) => readUserFile(path, basename(path))));
    return files.map((file) => this.services.files.hold(file).fileId);
  }

  async save({ fileId }: FileRef, path: string): Promise<void> {
    const file = this.services.files.get(fileId);
    await saveBytes(path, file.bytes);
    try {
      this.services.files.delivered(file);
    } catch (error) {
      throw located(error, `${path} is whole, but is not in the audit log`);
    }
  }
}

export async function withSession(path: string, worker: URL, work: (session: Session) => Promise<void>): Promise<void> {
  if (!existsSync(path)) throw new InputError('file', 'There is no such workspace. Check the path.', path);
  const service = openService({ workspacePath: resolve(path), worker, assets: '' });
  try {
    await work(new Session(service.services));
  } finally {
    await service.close();
  }
}
