import type { scenarioAnalyses } from '../../analyses/scenarios/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentBlindSpots } from './blind-spots.ts';
import { presentIrrbb, presentReplay } from './sources.ts';

export const scenarioPresenters: Presenters<typeof scenarioAnalyses> = {
  replay: presentReplay,
  irrbb: presentIrrbb,
  'blind-spots': presentBlindSpots,
};
