import { InputError, type Warn } from '../../errors.ts';
import type { UserFile } from '../disk.ts';

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Digits and separators in UTF-16 have a zero for every other byte.
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => !byte && i % 2 === parity).length);
  if (Math.max(even, odd) > head.length / 4) return odd > even ? 'utf-16le' : 'utf-16be';
  return undefined;
}

/** What an XML file or a web page says of itself. A byte-order mark outranks it, and text that can say "UTF-16" in ASCII is not. */
export function declaredEncoding({ bytes }: UserFile): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 2000));
  const name = /<(?:\?xml[^<>]*encoding|meta[^<>]*charset)=["']?([\w-]+)/i.exec(head)?.[1];
  return markedEncoding(bytes) ?? (name && !/^utf/i.test(name) ? name : undefined);
}

function decodeAs({ name, bytes }: UserFile, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) return null;
    const message = `"${encoding}" is not an encoding. Use a name such as utf-8, utf-16le, windows-1252 or shift_jis.`;
    throw new InputError('bad-encoding', message, name);
  }
}

/** The file's text, with every line ending in \n. */
export function decodeText(file: UserFile, warn: Warn, chosen?: string): { text: string; encoding: string } {
  const declared = chosen ?? markedEncoding(file.bytes);
  let encoding = declared ?? 'utf-8';
  let text = decodeAs(file, encoding);
  const guessed = text === null && !declared;
  if (guessed) text = decodeAs(file, (encoding = 'windows-1252'));
  if (text === null)
    throw new InputError(
      'bad-encoding',
      `This is not valid ${encoding} text. Set "encoding", or save it again as UTF-8.`,
      file.name,
    );
  if (text.includes('\0'))
    throw new InputError('not-text', 'This is neither text nor a workbook. Save it as CSV (UTF-8) or XLSX.', file.name);
  if (guessed)
    warn(
      `${file.name}: it is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8 or set "encoding".`,
    );
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return { text: text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text, encoding };
}
