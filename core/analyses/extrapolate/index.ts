import { extrapolate } from './extrapolate.ts';

export const extrapolateAnalyses = [extrapolate];
