import { type ExchangeFormat, writeResolved, writeScenarios } from '../../files/scenarios/exchange.ts';
import type { UserFile } from '../../files/disk.ts';
import { readScenarios, type ScenarioOptions } from '../../files/scenarios/read-scenarios.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { askBook } from './compiled-book.ts';
import type { ScenarioSheet } from '../../files/scenarios/sheet.ts';
import type { Values } from '../../files/write-table.ts';

export const scenarioTasks = {
  askBook,
  writeScenarioSheet: async (sheet: ScenarioSheet) =>
    (await import('../../files/scenarios/sheet.ts')).writeScenarioSheet(sheet),
  writeResolved: async ({ rows, format }: { rows: Values; format: ExchangeFormat }) => writeResolved(rows, format),
  readScenarios: ({ files, options }: { files: UserFile[]; options?: ScenarioOptions }) =>
    readScenarios(files, options),
  writeScenarios: ({ scenarios, format }: { scenarios: LibraryScenario[]; format: ExchangeFormat }) =>
    writeScenarios(scenarios, format),
};
