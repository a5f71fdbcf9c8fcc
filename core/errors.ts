import { closest, distance } from 'fastest-levenshtein';

/** The one shape in which every failure crosses a thread, the API or the terminal. */
export interface Failure {
  code: string;
  message: string;
  /** The file, row or field at fault; empty when there is none. */
  where: string;
}

/** The code of a fault of ours. Every other code means that the user can put the input right. */
export const FAULT = 'fault';

export class InputError extends Error {
  readonly code: string;
  readonly where: string;

  constructor(code: string, message: string, where = '') {
    super(message);
    this.name = 'InputError';
    this.code = code;
    this.where = where;
  }
}

const DISK_CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder. Check the path.',
  ENOTDIR: 'There is no such folder. Check the path.',
  EISDIR: 'This is a folder. Name a file.',
  ENAMETOOLONG: 'This name is too long. Choose a shorter one.',
  ELOOP: 'This path is a loop of links. Check it.',
  EDQUOT: 'The disk quota is used up. Free some space and try again.',
  EEXIST: 'This file already exists. Choose another name.',
  EACCES: 'Permission is denied. Check who owns it, or use another place.',
  EPERM: 'Permission is denied. Check who owns it, or use another place.',
  EROFS: 'The disk is read-only. Use another place.',
  ENOSPC: 'The disk is full. Free some space and try again.',
  EFBIG: 'The file would be larger than this disk or account allows. Raise that limit, or use another place.',
  EBUSY: 'Another program is holding this file. Close it there, and try again.',
  EIO: 'The disk failed to read or write. Check it and its connection, and try again.',
  ESTALE: 'The network drive has lost this file. Connect to it again.',
  EMFILE: 'Too many files are open. Close some programs, and try again.',
};

/** `code` is the system's, such as ENOSPC. */
export const diskError = (code: string, path: string): InputError =>
  new InputError(
    'file',
    DISK_CAUSES[code] ?? `The system refused to use this file (${code}). Check the path and the disk.`,
    path,
  );

/** A failure of the file system in plain words; any other error unchanged. */
export function explainDiskError(error: unknown, path?: string): unknown {
  const { code, syscall, path: own = '' } = (error ?? {}) as { code?: string; syscall?: string; path?: string };
  return code && syscall ? diskError(code, path ?? own) : error;
}

export function toFailure(thrown: unknown): Failure {
  const error = explainDiskError(thrown);
  if (error instanceof InputError) return { code: error.code, message: error.message, where: error.where };
  return { code: FAULT, message: error instanceof Error ? error.message : String(error), where: '' };
}

export function fromFailure({ code, message, where }: Failure): Error {
  return code === FAULT ? new Error(message) : new InputError(code, message, where);
}

export function describeFailure({ message, where }: Failure): string {
  return where ? `${where}: ${message}` : message;
}

/** The same error, placed inside `place`. */
export function located(error: unknown, place: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.code, error.message, error.where ? `${place}, ${error.where}` : place);
}

/** Quotes names for a message, cutting a long list short. */
export function listNames(names: readonly string[], most = 8): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`);
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** A sentence, with a leading space, that offers the nearest of `known` or else lists them. */
export function suggest(given: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(given.toLowerCase(), lower);
  return distance(given.toLowerCase(), nearest) <= Math.max(2, given.length / 3)
    ? ` Did you mean "${known[lower.indexOf(nearest)]}"?`
    : ` Choose from ${listNames(known, 14)}.`;
}

export type { Warn } from './caveat.ts';
