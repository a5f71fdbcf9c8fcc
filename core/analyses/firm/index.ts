import { breakdown } from './breakdown.ts';
import { hedge } from './hedge.ts';
import { limits } from './limits.ts';
import { liquidity } from './liquidity.ts';
import { tracking } from './tracking.ts';
import { whatIf } from './what-if.ts';

export const firmAnalyses = [breakdown, limits, tracking, whatIf, hedge, liquidity];
