import { paths } from './paths.ts';
import { pathsBacktest } from './paths-backtest.ts';
import { views } from './views.ts';
import { volatility } from './volatility.ts';

export const pathAnalyses = [paths, pathsBacktest, views, volatility];
