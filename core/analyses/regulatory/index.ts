import { fundVar } from './fund-var.ts';
import { irrbbOutlier } from './irrbb-outlier.ts';
import { niiOutlier } from './nii-outlier.ts';
import { pnlAttribution } from './pnl-attribution.ts';
import { solvency } from './solvency.ts';

export const regulatoryAnalyses = [irrbbOutlier, niiOutlier, solvency, fundVar, pnlAttribution];
