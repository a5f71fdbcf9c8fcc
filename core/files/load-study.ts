import { basename, dirname, resolve } from 'node:path';
import type { Subject } from '../analyses/execute.ts';
import { parseStudy, type Study } from '../analyses/study.ts';
import type { Portfolio } from '../books/book.ts';
import { fitToMarket } from '../books/build/fit-market.ts';
import { asPortfolio, mapPortfolios } from '../books/group-spec.ts';
import { located, type Warn } from '../errors.ts';
import type { Account } from '../market/data/account.ts';
import { type DataSet, factorsOf } from '../market/data/data-set.ts';
import { generateSynthetic } from '../market/data/synthetic.ts';
import { readUserFile, type UserFile } from './disk.ts';
import { readDataSet } from './read-data.ts';
import { readJson } from './read/json.ts';
import { readSupervisoryFiles } from './supervisory.ts';

/** A study with its data read. Factors named under `factors` have joined `subject.history.factors`. */
export interface LoadedStudy {
  name: string;
  study: Study;
  subject: Subject;
  warnings: string[];
  /** How each file of data was read. */
  accounts?: Account[];
}

export type OpenFile = (path: string) => Promise<UserFile>;

/** `open` finds the files that the study names. */
export async function readStudy(file: UserFile, open: OpenFile): Promise<LoadedStudy> {
  const warnings: string[] = [];
  const warn: Warn = (text) => void warnings.push(text);
  let study: Study;
  try {
    study = parseStudy(readJson(file, warn));
  } catch (error) {
    throw located(error, file.name);
  }
  const data: DataSet[] = [];
  const accounts: Account[] = [];
  for (const source of study.data) {
    const { file: path = '', synthetic, isSynthetic, name } = source;
    const set = synthetic
      ? generateSynthetic(synthetic)
      : await readDataSet(await open(path), source, warn, (account) => accounts.push(account));
    data.push({ ...set, name: name ?? set.name, synthetic: set.synthetic ?? isSynthetic });
  }
  await readSupervisoryFiles(study, data, open);
  function fitted(stated: Portfolio): Portfolio {
    const { book, assumptions } = fitToMarket(stated, factorsOf(data), { stated: true });
    warnings.push(...assumptions);
    return book;
  }
  study.group &&= mapPortfolios(study.group, fitted);
  if (study.group) study.book = asPortfolio(study.group);
  else if (study.book?.kind === 'portfolio') study.book = fitted(study.book);
  const named = study.data.flatMap(({ factors = {}, onDemand }) => (onDemand ? [] : Object.keys(factors)));
  const history = { ...study.history, factors: [...new Set([...named, ...(study.history.factors ?? [])])] };
  const name = study.name ?? basename(file.name).replace(/(\.study)?\.json$/i, '');
  return { name, study, subject: { data, history, book: study.book }, warnings, accounts };
}

/** `opened` is told each data file's size in bytes, before the file is parsed. */
export async function loadStudy(path: string, opened?: (bytes: number) => void): Promise<LoadedStudy> {
  return readStudy(await readUserFile(path), async (name) => {
    const file = await readUserFile(resolve(dirname(path), name), basename(name));
    opened?.(file.bytes.length);
    return file;
  });
}
