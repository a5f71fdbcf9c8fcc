import { InputError } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { isBoe, readBoe } from './boe.ts';
import { isExport, readExport, readJsonExport } from './exchange.ts';
import { isFed, readFed } from './fed.ts';
import { readPlain } from './plain.ts';
import { readSheets } from './sheet.ts';
import type { ScenarioSource } from './source.ts';

async function recognise(files: readonly UserFile[]): Promise<ScenarioSource> {
  const [first] = files;
  if (files.length === 1 && /\.json$/i.test(first.name)) return readJsonExport(first);
  const books = await Promise.all(files.map(readSheets));
  if (books.every((sheets) => sheets.some(isFed))) return readFed(books.flat().filter(isFed));
  if (files.length > 1)
    throw new InputError(
      'mixed-files',
      'Only the Federal Reserve’s tables can be imported together. Import other files one at a time.',
    );
  const [sheets] = books;
  const [boe, exported] = [sheets.find(isBoe), sheets.find(isExport)];
  if (boe) return readBoe(boe);
  if (exported) return readExport(exported);
  if (!sheets.length) throw new InputError('no-table', 'This file is empty.', first.name);
  const source = readPlain(sheets[0]);
  if (sheets.length > 1) source.warnings.push(`Only the first sheet, "${sheets[0].name}", was read.`);
  return source;
}

/** The kind of file is told from its content. */
export async function readScenarios(files: readonly UserFile[]): Promise<ScenarioSource> {
  const source = await recognise(files);
  if (!source.scenarios.length) throw new InputError('no-scenario', 'This file holds no scenario.', files[0].name);
  return source;
}
