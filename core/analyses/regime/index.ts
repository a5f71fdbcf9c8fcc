import { regimeScenario } from './regime-scenario.ts';
import { regimeScenarioBacktest } from './regime-scenario-backtest.ts';
import { regimes } from './regimes.ts';

export const regimeAnalyses = [regimes, regimeScenario, regimeScenarioBacktest];
