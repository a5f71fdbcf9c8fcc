import type { extrapolateAnalyses } from '../../analyses/extrapolate/index.ts';
import type { Presenters } from '../presentation.ts';

export const extrapolatePresenters: Presenters<typeof extrapolateAnalyses> = {};
