import { type Values, writeCsv, writeXlsx } from '../../files/write-table.ts';

export const exportTasks = {
  writeTable: ({ name, rows, format }: { name: string; rows: Values; format: 'csv' | 'xlsx' }) =>
    format === 'csv' ? writeCsv(rows) : writeXlsx([{ name, rows }]),
};
