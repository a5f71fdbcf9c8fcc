import type { UserFile } from '../../files/disk.ts';
import { recogniseFile } from '../../files/recognise.ts';

export const rollTasks = {
  recogniseFile: ({ file }: { file: UserFile }) => recogniseFile(file),
};
