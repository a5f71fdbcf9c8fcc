import type { Service } from '../core/service/service.ts';

/** Runs in the page, so that it passes through the protocol handler, a worker and SQLite as a user's run does. */
export const SELF_TEST_SCRIPT = `(async () => {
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
  const job = await call('jobs.wait', { id: (await call('runs.start', { bookId: book.id, kind: 'risk' })).id });
  if (job.state !== 'done') throw new Error(JSON.stringify(job.failure));
  return job.value.runId;
})()`;

/** The exit status. */
export async function selfTest(inPage: (script: string) => Promise<unknown>, { services }: Service): Promise<number> {
  try {
    const { headline } = services.workspace.runs.get((await inPage(SELF_TEST_SCRIPT)) as number);
    console.log(`Self-test passed. ${headline}`);
    return 0;
  } catch (error) {
    console.error(`Self-test failed: ${String(error)}`);
    return 1;
  }
}
