import { reverse } from './reverse.ts';

export const reverseAnalyses = [reverse];
