import { distinctCaveats, runStudy } from '../core/analyses/run-study.ts';
import { loadStudy } from '../core/files/load-study.ts';
import { accountLines } from '../core/present/account.ts';
import { present } from '../core/present/index.ts';
import { serialiseAll, storeStudy } from '../core/service/studies/store-study.ts';
import { Threads } from '../core/service/threads/threads.ts';
import { clearProgress, printWarnings, say, showProgress, writePresentation } from './terminal.ts';

/** Bytes. A study of smaller files would pay for the kernels' helpers, and seldom use them. */
const LARGE_FILE = 2 ** 20;

export interface RunFlags {
  json?: boolean;
  workspace?: string;
  threads?: number;
}

export async function run(path: string, flags: RunFlags, worker: URL): Promise<void> {
  const threads = new Threads(worker, flags.threads);
  const loaded = await loadStudy(path, (bytes) => bytes > LARGE_FILE && threads.warm());
  // Opened first, so that a workspace that cannot take the results is refused before the work is done.
  const workspace =
    flags.workspace === undefined
      ? null
      : (await import('../core/service/open-workspace.ts')).checkWorkspace(flags.workspace);
  try {
    const results = await runStudy(loaded, (id) => threads.runtime((fraction) => showProgress(id, fraction)));
    clearProgress();
    const stored = workspace?.((store) => storeStudy(store, loaded, serialiseAll(results)));
    const { outcomes } = results;
    const warnings = [...results.warnings, ...(stored?.warnings ?? [])];
    if (flags.json) {
      const byId = Object.fromEntries(outcomes.map(([id, { result }]) => [id, result]));
      console.log(JSON.stringify({ results: byId, warnings, caveats: distinctCaveats(loaded, outcomes) }));
    } else {
      console.log(outcomes.map(([id, outcome]) => writePresentation(id, present(outcome))).join('\n\n'));
      if (loaded.accounts?.length) ['', ...loaded.accounts.flatMap(accountLines)].forEach(say);
      printWarnings(warnings);
    }
  } finally {
    clearProgress();
    await threads.close();
  }
}
