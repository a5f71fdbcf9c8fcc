// XML from users. The parser reads no DTD, expands only XML's five entities and fetches nothing.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { InputError, type Warn } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import { declaredEncoding, decodeText } from './decode.ts';

export type { XmlElement };

/** The tree takes some twenty times the room of its text. */
const MAX_MEGABYTES = 60;
const BARE_AMPERSAND = /<!\[CDATA\[.*?(?:\]\]>|$)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/gs;

/** The root element. Doubled byte-order marks and bare ampersands, which vendors write, are taken as meant. */
export function readXml(file: UserFile, warn: Warn, encoding?: string): XmlElement {
  const refuse = (code: string, message: string, line?: number): never => {
    throw new InputError(code, message, line ? `${file.name}, line ${line}` : file.name);
  };
  if (file.bytes.length > MAX_MEGABYTES * 2 ** 20)
    refuse('too-large', `This XML file has more than the limit of ${MAX_MEGABYTES} megabytes. Save its table as CSV.`);
  const text = decodeText(file, warn, encoding ?? declaredEncoding(file)).text.trimStart();
  if (/<!ENTITY\s/.test(text))
    refuse(
      'bad-xml',
      'This XML file declares entities, which are not read. Remove its DOCTYPE, and write their text out.',
    );
  try {
    return parseXml(text.replace(BARE_AMPERSAND, (found) => (found === '&' ? '&amp;' : found))).root as XmlElement;
  } catch (error) {
    const [cause, line] =
      error instanceof XmlError
        ? [error.message.split(' (line')[0], error.line]
        : ['It is nested too deeply', undefined];
    return refuse('bad-xml', `This XML file is damaged. ${cause.slice(0, 100)}. Ask for another copy.`, line);
  }
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Child elements, all or of one name. Here and below, prefixes are ignored. */
export const childrenOf = (parent: XmlElement | undefined, name?: string): XmlElement[] =>
  (parent?.children ?? []).filter(
    (node): node is XmlElement => node instanceof XmlElement && (name === undefined || local(node.name) === name),
  );

export const childOf = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  childrenOf(parent, name).at(0);

export const attributeOf = (element: XmlElement | undefined, name: string): string | undefined =>
  Object.entries(element?.attributes ?? {}).find(([key]) => local(key) === name)?.[1];
