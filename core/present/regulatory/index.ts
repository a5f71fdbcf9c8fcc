import type { regulatoryAnalyses } from '../../analyses/regulatory/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentFundVar } from './fund-var.ts';
import { presentIrrbbOutlier } from './irrbb-outlier.ts';
import { presentNiiOutlier } from './nii-outlier.ts';
import { presentPnlAttribution } from './pnl-attribution.ts';
import { presentSolvency } from './solvency.ts';

export const regulatoryPresenters: Presenters<typeof regulatoryAnalyses> = {
  'irrbb-outlier': presentIrrbbOutlier,
  'nii-outlier': presentNiiOutlier,
  solvency: presentSolvency,
  'fund-var': presentFundVar,
  'pnl-attribution': presentPnlAttribution,
};
