import type { networkAnalyses } from '../../analyses/networks/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentFailures } from './failures.ts';
import { presentFireSales } from './fire-sales.ts';

export const networkPresenters: Presenters<typeof networkAnalyses> = {
  failures: presentFailures,
  'fire-sales': presentFireSales,
};
