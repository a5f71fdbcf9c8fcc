import { type Sheet, writeCsv, writeXlsx } from '../../files/write-table.ts';

export const exportTasks = {
  writeTable: ({ format, ...sheet }: Sheet & { format: 'csv' | 'xlsx' }) =>
    format === 'csv' ? writeCsv(sheet.rows) : writeXlsx([sheet]),
};
