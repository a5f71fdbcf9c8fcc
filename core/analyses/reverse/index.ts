import { completion } from './completion.ts';
import { macro } from './macro.ts';
import { plausibility } from './plausibility.ts';
import { reverse } from './reverse.ts';
import { sample } from './sample.ts';
import { shortfall } from './shortfall.ts';
import { worstCase } from './worst-case.ts';

export const reverseAnalyses = [reverse, worstCase, shortfall, completion, plausibility, macro, sample];
