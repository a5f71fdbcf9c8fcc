import { basename, dirname, resolve } from 'node:path';
import type { Subject } from '../analyses/execute.ts';
import { parseStudy, type Study } from '../analyses/study.ts';
import { InputError, located } from '../errors.ts';
import type { DataSet } from '../market/data-set.ts';
import { readUserFile, type UserFile } from './disk.ts';
import { readDataSet } from './read-data.ts';

/** A study with its data read. Factors named under `factors` have joined `subject.history.factors`. */
export interface LoadedStudy {
  name: string;
  study: Study;
  subject: Subject;
  warnings: string[];
}

export type OpenFile = (path: string) => Promise<UserFile>;

function parseJson({ bytes }: UserFile): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new InputError('bad-json', `This is not valid JSON. ${(error as Error).message}`);
  }
}

/** `open` finds the files that the study names. */
export async function readStudy(file: UserFile, open: OpenFile): Promise<LoadedStudy> {
  let study: Study;
  try {
    study = parseStudy(parseJson(file));
  } catch (error) {
    throw located(error, file.name);
  }
  const warnings: string[] = [];
  const data: DataSet[] = [];
  for (const { file: path, name, ...options } of study.data) {
    const set = await readDataSet(await open(path), options, (text) => warnings.push(text));
    data.push({ ...set, name: name ?? set.name });
  }
  const named = study.data.flatMap(({ factors = {} }) => Object.keys(factors));
  const history = { ...study.history, factors: [...new Set([...named, ...(study.history.factors ?? [])])] };
  const name = study.name ?? basename(file.name).replace(/(\.study)?\.json$/i, '');
  return { name, study, subject: { data, history, book: study.book }, warnings };
}

export async function loadStudy(path: string): Promise<LoadedStudy> {
  return readStudy(await readUserFile(path), (file) => readUserFile(resolve(dirname(path), file), basename(file)));
}
