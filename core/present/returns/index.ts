import type { returnAnalyses } from '../../analyses/returns/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentFundVar } from './fund-var.ts';
import { presentIrrbbOutlier } from './irrbb-outlier.ts';
import { presentPnlAttribution } from './pnl-attribution.ts';
import { presentSolvency } from './solvency.ts';

export const returnPresenters: Presenters<typeof returnAnalyses> = {
  'irrbb-outlier': presentIrrbbOutlier,
  solvency: presentSolvency,
  'fund-var': presentFundVar,
  'pnl-attribution': presentPnlAttribution,
};
