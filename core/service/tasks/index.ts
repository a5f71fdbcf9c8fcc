import { analysisTasks } from './analyses.ts';
import { bookTasks } from './books.ts';
import { dataTasks } from './data.ts';
import { exportTasks } from './export.ts';
import { macroTasks } from './macro.ts';
import { rollTasks } from './roll.ts';
import { scenarioTasks } from './scenarios.ts';
import { submissionTasks } from './submissions.ts';

export const tasks = {
  ...analysisTasks,
  ...dataTasks,
  ...bookTasks,
  ...exportTasks,
  ...macroTasks,
  ...rollTasks,
  ...scenarioTasks,
  ...submissionTasks,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;
