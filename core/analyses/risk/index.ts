import { backtest } from './backtest.ts';
import { importedBacktest } from './imported-backtest.ts';
import { league } from './league.ts';
import { risk } from './risk.ts';

export const riskAnalyses = [risk, backtest, league, importedBacktest];
