import { type ExchangeFormat, writeScenarios } from '../../files/scenarios/exchange.ts';
import { readScenarios } from '../../files/scenarios/read-scenarios.ts';
import type { LibraryScenario } from '../../market/library.ts';
import { desk } from './desk.ts';

export const scenarioTasks = {
  desk,
  readScenarios,
  writeScenarios: ({ scenarios, format }: { scenarios: LibraryScenario[]; format: ExchangeFormat }) =>
    writeScenarios(scenarios, format),
};
