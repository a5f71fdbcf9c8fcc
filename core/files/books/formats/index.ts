// The XML formats of holdings, each known by its opening elements. To add one, write its reader and list it here.
import { InputError, type Warn } from '../../../errors.ts';
import type { UserFile } from '../../disk.ts';
import { readXml, type XmlElement } from '../../read/xml.ts';
import type { Filing } from './filing.ts';
import { readFlex } from './flex.ts';
import { readForm13f } from './form-13f.ts';
import { readNport } from './nport.ts';

const FORMATS: [opening: RegExp, read: (root: XmlElement) => Filing][] = [
  [/<(\w+:)?edgarSubmission\b.*nport/is, readNport],
  [/<(\w+:)?informationTable\b/, readForm13f],
  [/<FlexQueryResponse\b/, readFlex],
];

function readerOf({ bytes }: UserFile): ((root: XmlElement) => Filing) | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, 4000)).replaceAll('\0', '');
  return /^[^\w<]*</.test(head) ? FORMATS.find(([opening]) => opening.test(head))?.[1] : undefined;
}

export const isFiling = (file: UserFile): boolean => !!readerOf(file);

/** Undefined for a file that is in none of the formats. */
export function readFiling(file: UserFile, warn: Warn, encoding?: string): Filing | undefined {
  const filing = readerOf(file)?.(readXml(file, warn, encoding));
  if (filing && !filing.lines.length)
    throw new InputError(
      'no-table',
      'This statement lists no holdings. Ask for one that has the open positions.',
      file.name,
    );
  return filing;
}
