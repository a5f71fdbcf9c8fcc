import type { firmAnalyses } from '../../analyses/firm/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentBreakdown } from './breakdown.ts';
import { presentHedge } from './hedge.ts';
import { presentLimits } from './limits.ts';
import { presentLiquidity } from './liquidity.ts';
import { presentTracking } from './tracking.ts';
import { presentWhatIf } from './what-if.ts';

export const firmPresenters: Presenters<typeof firmAnalyses> = {
  breakdown: presentBreakdown,
  limits: presentLimits,
  tracking: presentTracking,
  'what-if': presentWhatIf,
  hedge: presentHedge,
  liquidity: presentLiquidity,
};
