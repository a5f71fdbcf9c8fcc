import type { regimeAnalyses } from '../../analyses/regime/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentRegimeScenario } from './regime-scenario.ts';
import { presentRegimeScenarioBacktest } from './regime-scenario-backtest.ts';
import { presentRegimes } from './regimes.ts';

export const regimePresenters: Presenters<typeof regimeAnalyses> = {
  regimes: presentRegimes,
  'regime-scenario': presentRegimeScenario,
  'regime-scenario-backtest': presentRegimeScenarioBacktest,
};
