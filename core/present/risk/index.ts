import type { riskAnalyses } from '../../analyses/risk/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentBacktest } from './backtest.ts';
import { presentImportedBacktest } from './imported-backtest.ts';
import { presentLeague } from './league.ts';
import { presentRisk } from './risk.ts';

export const riskPresenters: Presenters<typeof riskAnalyses> = {
  risk: presentRisk,
  backtest: presentBacktest,
  league: presentLeague,
  'imported-backtest': presentImportedBacktest,
};
