import type { UserFile } from '../../files/disk.ts';
import { readDataSet } from '../../files/read-data.ts';
import { previewData } from '../../files/read/preview.ts';
import type { ReadOptions } from '../../market/data-source.ts';

export const dataTasks = {
  previewData: ({ file, options = {} }: { file: UserFile; options?: ReadOptions }) => previewData(file, options),
  async readData({ file, options }: { file: UserFile; options: ReadOptions }) {
    const warnings: string[] = [];
    return { set: await readDataSet(file, options, (text) => warnings.push(text)), warnings };
  },
};
