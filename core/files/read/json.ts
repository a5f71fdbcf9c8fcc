import { InputError, type Warn } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { decodeText } from './decode.ts';

/** A JSON file in any usual encoding. The caller adds the file's name to errors. */
export function readJson(file: UserFile, warn: Warn, encoding?: string): unknown {
  const { text } = decodeText(
    file,
    () => warn(`${file.name}: it is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.`),
    encoding,
  );
  try {
    return JSON.parse(text);
  } catch (error) {
    // V8 gives either a line and column, or a quotation that may span lines.
    const cause = (error as Error).message.replace(/ is not valid JSON$/, '').replace(/\s+/g, ' ');
    const advice = 'Look for a missing or trailing comma, a comment, NaN, or text without double quotes.';
    throw new InputError('bad-json', `This is not valid JSON. ${cause}. ${advice}`);
  }
}
