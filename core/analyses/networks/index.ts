import { failures } from './failures.ts';
import { fireSalesAnalysis } from './fire-sales.ts';

export const networkAnalyses = [failures, fireSalesAnalysis];
