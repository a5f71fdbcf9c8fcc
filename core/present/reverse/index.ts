import type { reverseAnalyses } from '../../analyses/reverse/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentCompletion } from './completion.ts';
import { presentMacro } from './macro.ts';
import { presentPlausibility } from './plausibility.ts';
import { presentReverse } from './reverse.ts';
import { presentSample } from './sample.ts';
import { presentShortfall } from './shortfall.ts';
import { presentWorstCase } from './worst-case.ts';

export const reversePresenters: Presenters<typeof reverseAnalyses> = {
  reverse: presentReverse,
  'worst-case': presentWorstCase,
  shortfall: presentShortfall,
  completion: presentCompletion,
  plausibility: presentPlausibility,
  macro: presentMacro,
  sample: presentSample,
};
