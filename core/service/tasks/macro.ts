import type { UserFile } from '../../files/disk.ts';
import { type FactorColumn, readSupervisory } from '../../files/supervisory.ts';

export const macroTasks = {
  readSupervisory: ({ file, factors }: { file: UserFile; factors: FactorColumn[] }) => readSupervisory(file, factors),
};
