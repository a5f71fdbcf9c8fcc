import { type AnalysisRequest, execute, type Subject } from '../../analyses/execute.ts';
import { serialise } from '../studies/serialise.ts';
import { takeBlocks } from '../threads/threads.ts';
import type { TaskContext } from './task.ts';

export const analysisTasks = {
  blocks: takeBlocks,
  analyse: async (
    { subject, request, alone }: { subject: Subject; request: AnalysisRequest; alone?: boolean },
    { threads, progress }: TaskContext,
  ) => serialise(await execute(subject, request, threads.runtime(progress, alone))),
};
