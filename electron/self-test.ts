import { generateKeyPairSync } from 'node:crypto';
import type { Service } from '../core/service/service.ts';

/**
 * Runs in the page, so that it passes through the protocol handler, a worker and SQLite as a user's run does. The
 * simulation is large enough to need the kernels and their threads. The pack needs the PDF's fonts, and Ed25519, which
 * Electron takes from another library than Node does.
 */
const script = (keyId: string, publicId: string): string => `(async () => {
  const call = async (name, input) => {
    const response = await fetch('/api/' + name, { method: 'POST', body: JSON.stringify(input) });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  for (let tries = 0; !document.querySelector('main h1'); tries++) {
    if (tries > 200) throw new Error('The page did not draw.');
    await new Promise((resume) => setTimeout(resume, 50));
  }
  const [book] = await call('books.list', {});
  const finish = async (name, input) => {
    const job = await call('jobs.wait', { id: (await call(name, input)).id });
    if (job.state !== 'done') throw new Error(JSON.stringify(job.failure));
    return job.value;
  };
  const settings = { model: 't-copula', draws: 300000 };
  const { runId } = await finish('runs.start', { bookId: book.id, kind: 'risk', settings });
  const sign = { fileId: '${keyId}' };
  const { file } = await finish('packs.create', { title: 'Self-test', scenarioIds: [], runIds: [runId], sign });
  const { verdict, accepted, findings } = await finish('verify', { fileId: file.fileId, trustIds: ['${publicId}'] });
  if (verdict !== 'reproduced' || !accepted) throw new Error('The signed pack did not verify. ' + findings.join(' '));
  return runId;
})()`;

/** The exit status. */
export async function selfTest(inPage: (script: string) => Promise<unknown>, { services }: Service): Promise<number> {
  try {
    const { privateKey, publicKey } = generateKeyPairSync('ed25519', {
      privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
      publicKeyEncoding: { type: 'spki', format: 'pem' },
    });
    const hold = (pem: string): string => services.files.hold({ name: 'key', bytes: Buffer.from(pem) }).fileId;
    const { headline } = services.workspace.runs.get(
      (await inPage(script(hold(privateKey), hold(publicKey)))) as number,
    );
    console.log(`Self-test passed. ${headline}`);
    return 0;
  } catch (error) {
    console.error(`Self-test failed: ${String(error)}`);
    return 1;
  }
}
