import { type ExchangeFormat, writeScenarios } from '../../files/scenarios/exchange.ts';
import type { UserFile } from '../../files/disk.ts';
import { readScenarios, type ScenarioOptions } from '../../files/scenarios/read-scenarios.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { askBook } from './compiled-book.ts';

export const scenarioTasks = {
  askBook,
  readScenarios: ({ files, options }: { files: UserFile[]; options?: ScenarioOptions }) =>
    readScenarios(files, options),
  writeScenarios: ({ scenarios, format }: { scenarios: LibraryScenario[]; format: ExchangeFormat }) =>
    writeScenarios(scenarios, format),
};
