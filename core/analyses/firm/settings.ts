// The settings that the firm's analyses share: a risk model, and scenarios.
import { z } from 'zod';
import { hasReplay, namedFactors } from '../../scenarios/path.ts';
import { nameSchema } from '../../schema.ts';
import { scenarioSchema } from '../basics/value.ts';
import { modelFactors, modelField, modelSettings } from '../risk/model-settings.ts';
import type { RiskSettings } from '../risk/sub-books.ts';

export const riskShape = { model: modelField, ...modelSettings('model') };

/** `set` and `sets` say which limits a scenario counts against. */
export const limitedScenarioSchema = scenarioSchema.safeExtend({
  set: nameSchema.optional(),
  sets: z.array(nameSchema).optional(),
});
export type LimitedScenario = z.output<typeof limitedScenarioSchema>;

export const scenariosField = z
  .array(limitedScenarioSchema)
  .max(1000)
  .meta({ title: 'Scenarios', widget: 'library-scenarios' });

type Settings = Partial<RiskSettings> & { scenarios?: LimitedScenario[] };

export const factorsOf = (settings: Settings): string[] => [
  ...(settings.model ? modelFactors([settings.model], settings as RiskSettings) : []),
  ...(settings.scenarios ?? []).flatMap(namedFactors),
];

export const replaysOf = ({ scenarios = [] }: Settings): boolean => scenarios.some(hasReplay);
