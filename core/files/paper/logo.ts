// A logo's size, from its PNG or JPEG header, so that it keeps its shape on the page.
import { InputError } from '../../errors.ts';

export interface Logo {
  dataUrl: string;
  bytes: Buffer;
  type: 'png' | 'jpg';
  /** In points, as it is printed. */
  width: number;
  height: number;
}

const MAX_WIDTH = 130;
const MAX_HEIGHT = 36;

/** A JPEG is a list of segments, and its start-of-frame segment has the size (ITU-T T.81, B.2.2). */
function jpegSize(bytes: Buffer): [number, number] {
  for (let at = 2; at + 9 < bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2))
    if ([0xc0, 0xc1, 0xc2].includes(bytes[at + 1])) return [bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5)];
  return [0, 0];
}

export function readLogo(dataUrl: string): Logo {
  const bytes = Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
  const isPng = bytes.length > 24 && bytes.toString('latin1', 1, 4) === 'PNG';
  const [width, height] = isPng ? [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] : jpegSize(bytes);
  if (!width || !height || width * height > 25e6)
    throw new InputError(
      'invalid',
      'It is not a PNG or JPEG picture of at most 25 million pixels. Choose another.',
      'logo',
    );
  const scale = Math.min(MAX_WIDTH / width, MAX_HEIGHT / height);
  return { dataUrl, bytes, type: isPng ? 'png' : 'jpg', width: width * scale, height: height * scale };
}
