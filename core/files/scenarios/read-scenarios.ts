import { InputError, type Warn } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { readSheets } from '../read/open.ts';
import { isBoe, readBoe } from './boe.ts';
import { isExport, readExport, readJsonExport } from './exchange.ts';
import { isFed, readFed } from './fed.ts';
import { hasShockTable, readPlain } from './plain.ts';
import type { ScenarioSource } from './source.ts';

async function recognise(files: readonly UserFile[], warn: Warn): Promise<ScenarioSource> {
  const [first] = files;
  if (files.length === 1 && /\.json$/i.test(first.name)) return readJsonExport(first, warn);
  const books = await Promise.all(files.map((file) => readSheets(file, {}, warn)));
  if (books.every((sheets) => sheets.some(isFed))) return readFed(books.flat().filter(isFed));
  if (files.length > 1)
    throw new InputError(
      'mixed-files',
      'Only the Federal Reserve’s tables can be imported together. Import other files one at a time.',
    );
  const boe = books[0].find(isBoe);
  if (boe) return readBoe(boe);
  // A cell that shows −20% is that shock, and not the number −0.2.
  const sheets = books[0][0].separator ? books[0] : await readSheets(first, { percentSigns: true });
  const exported = sheets.find(isExport);
  if (exported) return readExport(exported);
  const sheet = sheets.find(hasShockTable) ?? sheets[0];
  if (sheets.length > 1) warn(`Of ${sheets.length} sheets, only "${sheet.name}" was read.`);
  return readPlain(sheet);
}

/** The kind of file is told from its content. */
export async function readScenarios(files: readonly UserFile[]): Promise<ScenarioSource> {
  const warnings: string[] = [];
  const source = await recognise(files, (text) => warnings.push(text));
  if (!source.scenarios.length) throw new InputError('no-scenario', 'This file holds no scenario.', files[0].name);
  return { ...source, warnings: [...warnings, ...source.warnings] };
}
