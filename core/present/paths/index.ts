import type { pathAnalyses } from '../../analyses/paths/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentPaths } from './paths.ts';
import { presentPathsBacktest } from './paths-backtest.ts';
import { presentViews } from './views.ts';
import { presentVolatility } from './volatility.ts';

export const pathPresenters: Presenters<typeof pathAnalyses> = {
  paths: presentPaths,
  'paths-backtest': presentPathsBacktest,
  views: presentViews,
  volatility: presentVolatility,
};
