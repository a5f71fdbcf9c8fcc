import { readFile } from 'node:fs/promises';
import { InputError } from '../errors.ts';

/** A file as the user gave it. */
export interface UserFile {
  name: string;
  bytes: Uint8Array;
}

const CAUSES: Record<string, string> = {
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
};

/** A failure of the file system that the user can put right, in plain words; any other error unchanged. */
export function explainDiskError(error: unknown, path: string): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? new InputError('file', cause, path) : error;
}

export async function readUserFile(path: string, name = path): Promise<UserFile> {
  try {
    return { name, bytes: await readFile(path) };
  } catch (error) {
    throw explainDiskError(error, path);
  }
}
