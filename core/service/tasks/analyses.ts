import { type AnalysisRequest, execute, type Kept, type Subject } from '../../analyses/execute.ts';
import { serialise } from '../studies/serialise.ts';
import { takeBlocks } from '../threads/threads.ts';
import type { TaskContext } from './task.ts';

const MAX_PREVIEWS = 3;
const previews = new Map<string, { subject: Subject; kept: Kept }>();

export const analysisTasks = {
  /** For figures that follow as the user types. Null when this worker does not hold the subject, and was not sent it. */
  async preview(
    { key, subject, request }: { key: string; subject?: Subject; request: AnalysisRequest },
    { threads }: TaskContext,
  ) {
    const found = previews.get(key) ?? (subject && { subject, kept: {} });
    if (!found) return null;
    previews.delete(key);
    previews.set(key, found);
    for (const oldest of [...previews.keys()].slice(0, -MAX_PREVIEWS)) previews.delete(oldest);
    return serialise(await execute(found.subject, request, threads.runtime(), found.kept));
  },

  blocks: takeBlocks,
  analyse: async (
    { subject, request, alone }: { subject: Subject; request: AnalysisRequest; alone?: boolean },
    { threads, progress }: TaskContext,
  ) => serialise(await execute(subject, request, threads.runtime(progress, alone))),
};
