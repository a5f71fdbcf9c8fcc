import { type Failure, fromFailure, InputError } from '../../core/errors.ts';
import type { ApiInput, ApiName, ApiOutput } from '../../core/service/api/index.ts';
import type { FileRef } from '../../core/service/files.ts';
import type { Job } from '../../core/service/threads/jobs.ts';

export type { ApiInput, ApiName, ApiOutput, FileRef, Job };

/** The answer's JSON text. Failures are thrown; `toFailure` gives their code and place. */
export async function post(path: string, body: BodyInit): Promise<string> {
  const response = await fetch(`/api/${path}`, { method: 'POST', body }).catch(() => {
    throw new InputError('unreachable', 'Breakwater has stopped. Start it again; your saved work is safe.');
  });
  if (!response.ok) throw fromFailure((await response.json()) as Failure);
  return response.text();
}

export async function call<Name extends ApiName>(name: Name, input: ApiInput<Name>): Promise<ApiOutput<Name>> {
  return JSON.parse(await post(name, JSON.stringify(input))) as ApiOutput<Name>;
}

/** A job's value once it is done, or null if it was cancelled. */
export async function finish<Value>(started: Job<Value> | Promise<Job<Value>>): Promise<Value | null> {
  const { failure, state, value } = await call('jobs.wait', { id: (await started).id });
  if (failure) throw fromFailure(failure);
  return state === 'done' ? (value as Value) : null;
}

export async function upload(content: Blob, name = (content as File).name): Promise<FileRef> {
  return JSON.parse(await post(`files?name=${encodeURIComponent(name)}`, content)) as FileRef;
}

/** Through the shell's save dialog, or as a download. */
export async function saveFile({ fileId, name }: FileRef): Promise<void> {
  if ((await call('workspace.about', {})).nativeDialogs) await call('files.save', { fileId });
  else Object.assign(document.createElement('a'), { href: `/api/files/${fileId}`, download: name }).click();
}

/** A backup goes to disk on its way, so it may be of any size. */
export async function uploadBackup(file: File): Promise<FileRef> {
  return JSON.parse(await post(`backups?name=${encodeURIComponent(file.name)}`, file)) as FileRef;
}
