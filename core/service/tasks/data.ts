import type { UserFile } from '../../files/disk.ts';
import { readDataSet, readSheet } from '../../files/read-data.ts';
import type { ReadOptions } from '../../market/data-source.ts';

export const dataTasks = {
  previewData({ file }: { file: UserFile }) {
    const { headers, rows, numeric } = readSheet(file);
    return {
      header: headers[headers.length - 1],
      sample: rows.slice(0, 6).map(({ cells }) => cells),
      rows: rows.length,
      numeric,
    };
  },
  async readData({ file, options }: { file: UserFile; options: ReadOptions }) {
    const warnings: string[] = [];
    return { set: await readDataSet(file, options, (text) => warnings.push(text)), warnings };
  },
};
