import { readUserFile } from '../core/files/disk.ts';
import { MAX_KEY_BYTES, writeKeyPair } from '../core/files/pack/signature.ts';
import type { Verification } from '../core/files/verify/verification.ts';
import { presentVerification } from '../core/present/verification.ts';
import { Pool } from '../core/service/threads/pool.ts';
import { verifyPath } from '../core/service/packs/verify.ts';
import { clearProgress, printTable, say, showProgress } from './terminal.ts';

export interface VerifyFlags {
  json?: boolean;
  trust?: string[];
}

function printVerification(verification: Verification): void {
  const { checked, findings, fingerprint } = verification;
  const { headline, meaning, signed, revised } = presentVerification(verification);
  for (const line of [headline, meaning, ...findings.map((finding) => `- ${finding}`)]) if (line) say(line);
  for (const { heading, notes, table } of revised) {
    ['', heading, ...notes].forEach(say);
    if (table) printTable(table);
  }
  if (revised.length) say('');
  for (const line of [checked, signed, fingerprint && `Fingerprint: ${fingerprint}`]) if (line) say(line);
}

export async function verify(path: string, flags: VerifyFlags, worker: URL): Promise<void> {
  const trust = await Promise.all((flags.trust ?? []).map((key) => readUserFile(key, key, MAX_KEY_BYTES)));
  const pool = new Pool(worker, 1);
  const verification = await verifyPath(pool, path, {
    trust,
    progress: (fraction) => showProgress('Verifying', fraction),
  }).finally(() => pool.close());
  clearProgress();
  if (flags.json) console.log(JSON.stringify(verification));
  else printVerification(verification);
  if (!verification.accepted) process.exitCode = 2;
}

export function key(path: string): void {
  const fingerprint = writeKeyPair(path);
  say(`Wrote the signing key ${path}. Keep it to yourself, and give recipients ${path}.pub.`);
  say(`Its fingerprint: ${fingerprint}`);
}
