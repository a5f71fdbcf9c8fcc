// Ed25519 (RFC 8032) over the bytes of the manifest. Keys are PEM: PKCS #8 and SPKI, as OpenSSL reads and writes them.
import {
  createHash,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  sign,
  verify,
} from 'node:crypto';
import { rmSync } from 'node:fs';
import { InputError } from '../../errors.ts';
import type { UserFile } from '../disk.ts';
import type { Signature } from '../verify/verification.ts';
import { writeWholeSync } from '../whole-file.ts';
import type { Files } from '../write-study.ts';

export const SIGNATURE = 'signature/manifest.sig';
export const SIGNER = 'signature/key.pub';
export const MAX_KEY_BYTES = 2 ** 14;

/** The SHA-256 of the public key in DER. */
export const keyFingerprint = (key: KeyObject): string =>
  createHash('sha256')
    .update((key.type === 'private' ? createPublicKey(key) : key).export({ type: 'spki', format: 'der' }))
    .digest('hex');

const publicPem = (key: KeyObject): string => createPublicKey(key).export({ type: 'spki', format: 'pem' }).toString();

function parseKey({ bytes }: Pick<UserFile, 'bytes'>, half: 'PRIVATE' | 'PUBLIC'): KeyObject | null {
  if (bytes.length > MAX_KEY_BYTES) return null;
  const text = new TextDecoder().decode(bytes);
  if (!text.includes(`-----BEGIN ${half} KEY-----`)) return null;
  try {
    const key = half === 'PRIVATE' ? createPrivateKey(text) : createPublicKey(text);
    return key.asymmetricKeyType === 'ed25519' ? key : null;
  } catch {
    return null;
  }
}

export function readSigningKey(file: UserFile): KeyObject {
  const key = parseKey(file, 'PRIVATE');
  if (key) return key;
  const message = parseKey(file, 'PUBLIC')
    ? 'This is the public half of a key, which cannot sign. Choose the file without “.pub”.'
    : 'This is not a signing key (Ed25519, in PEM, without a passphrase). Make one with “breakwater key”.';
  throw new InputError('bad-key', message, file.name);
}

export function readPublicKey(file: UserFile): KeyObject {
  const key = parseKey(file, 'PUBLIC');
  if (key) return key;
  const message = parseKey(file, 'PRIVATE')
    ? 'This is a signing key, which should stay with its owner. Choose its public half, the “.pub” file.'
    : 'This is not a public key (Ed25519, in PEM). Ask the sender for their “.pub” file.';
  throw new InputError('bad-key', message, file.name);
}

/** Writes a new key, for its owner alone to read, and `PATH.pub`; both or neither. Returns its fingerprint. */
export function writeKeyPair(path: string): string {
  const { privateKey } = generateKeyPairSync('ed25519');
  writeWholeSync(path, privateKey.export({ type: 'pkcs8', format: 'pem' }), { exclusive: true, mode: 0o600 });
  try {
    writeWholeSync(`${path}.pub`, publicPem(privateKey), { exclusive: true });
  } catch (error) {
    rmSync(path);
    throw error;
  }
  return keyFingerprint(privateKey);
}

/** The files that sign a pack. */
export const signManifest = (manifest: Uint8Array, key: KeyObject): Files =>
  new Map([
    [SIGNATURE, sign(null, manifest, key)],
    [SIGNER, Buffer.from(publicPem(key))],
  ]);

/** `trusted` holds the fingerprints of the reader's keys. The pack's own key proves nothing about who holds it. */
export function checkSignature(manifest: Uint8Array, files: Files, trusted: readonly string[]): Signature {
  const signature = files.get(SIGNATURE);
  const signer = files.get(SIGNER);
  if (!signature && !signer) return { state: 'unsigned', key: null };
  const key = signer && parseKey({ bytes: signer }, 'PUBLIC');
  if (!key || !signature || !verify(null, manifest, key, signature)) return { state: 'invalid', key: null };
  const fingerprint = keyFingerprint(key);
  return { state: trusted.includes(fingerprint) ? 'trusted' : 'untrusted', key: fingerprint };
}
