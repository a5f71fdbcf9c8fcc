import { IF_INTERRUPTED } from '../../../db/connection.ts';
import { integrityFindings } from '../../../db/integrity.ts';
import { Workspace } from '../../../db/workspace.ts';
import type { Subject } from '../../analyses/execute.ts';
import type { PaperFacts } from '../../analyses/month-end/paper.ts';
import { runStudy } from '../../analyses/run-study.ts';
import type { StudyRequest } from '../../analyses/study.ts';
import { describeFailure, toFailure } from '../../errors.ts';
import type { UserFile } from '../../files/disk.ts';
import type { PackOrder } from '../../files/pack/write-pack.ts';
import { readStudies } from '../../files/study-bundle.ts';
import { rerun } from '../../files/verify/rerun.ts';
import { failed, judge, together, type Verification } from '../../files/verify/verification.ts';
import { type StudyTitle, writeStudy } from '../../files/write-study.ts';
import { writeZip } from '../../files/zip.ts';
import { plural } from '../../present/format.ts';
import { serialiseAll } from '../studies/store-study.ts';
import { frozenSubject } from '../studies/subjects.ts';
import type { TaskContext } from './task.ts';

/** `path` is a copy that nobody else is using, so a long check holds no lock on the real file. */
async function verifyWorkspace(
  { path, title, trusted }: { path: string; title: string; trusted: string[] },
  { threads, progress }: TaskContext,
): Promise<Verification> {
  const workspace = new Workspace(path);
  try {
    const damage = [...integrityFindings(workspace)];
    const all = [failed(...damage, ...(damage.length ? [IF_INTERRUPTED] : []))];
    const ids = workspace.runs.ids();
    for (const [i, id] of ids.entries()) {
      try {
        const run = workspace.runs.get(id);
        if (run.revision !== (run.outcome.revision ?? 1))
          all.push(failed(`Run ${id} is listed under another method revision than its result has.`));
        all.push(
          await rerun(
            await frozenSubject(workspace, run),
            run.outcome,
            `Run ${id}`,
            threads.runtime((fraction) => progress((i + fraction) / ids.length)),
          ),
        );
      } catch (error) {
        all.push(failed(`Run ${id} cannot be read: ${describeFailure({ ...toFailure(error), where: '' })}`));
      }
      progress((i + 1) / ids.length);
    }
    const checked = `Checked the file, every stored hash and ${plural(workspace.changeCount(), 'audit entry', 'audit entries')}, and ran ${plural(ids.length, 'analysis', 'analyses')} again.`;
    return { title, ...judge(together(all), { state: 'unsigned', key: null }, trusted), checked, fingerprint: null };
  } finally {
    workspace.close();
  }
}

// The pack's modules bring in the PDF and chart libraries, and so are loaded on first use.
export const submissionTasks = {
  writePack: async (order: PackOrder, { threads, progress }: TaskContext) =>
    (await import('../../files/pack/write-pack.ts')).writePack(order, threads.runtime(progress)),
  writePaper: async ({ facts, format }: { facts: PaperFacts; format: 'pdf' | 'docx' }) =>
    (await import('../../files/paper/write-paper.ts')).writePaper(facts, format),
  previewPack: async (order: Pick<PackOrder, 'books' | 'parts'>, { threads, progress }: TaskContext) =>
    (await import('../../files/pack/write-pack.ts')).previewPack(order, threads.runtime(progress)),
  verifyPack: async ({ file, trusted }: { file: UserFile; trusted: string[] }, { threads, progress }: TaskContext) =>
    (await import('../../files/pack/verify-pack.ts')).verifyPack(file, threads.runtime(progress), trusted),
  verifyWorkspace,

  zipStudy: ({ title, subject, requests }: { title: StudyTitle; subject: Subject; requests: StudyRequest[] }) =>
    writeZip(writeStudy(title, subject, requests)),

  async runStudies(files: UserFile[], { threads, progress }: TaskContext) {
    const done = [];
    for (const loaded of await readStudies(files)) {
      const results = await runStudy(loaded, (_, i) =>
        threads.runtime((fraction) => progress((i + fraction) / loaded.study.analyses.length)),
      );
      done.push({ loaded, runs: serialiseAll(results) });
    }
    return done;
  },
};
