import type { extrapolateAnalyses } from '../../analyses/extrapolate/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentExtrapolate } from './extrapolate.ts';

export const extrapolatePresenters: Presenters<typeof extrapolateAnalyses> = { extrapolate: presentExtrapolate };
