import { backtest } from './backtest.ts';
import { risk } from './risk.ts';

export const riskAnalyses = [risk, backtest];
