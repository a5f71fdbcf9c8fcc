import type { reverseAnalyses } from '../../analyses/reverse/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentReverse } from './reverse.ts';

export const reversePresenters: Presenters<typeof reverseAnalyses> = { reverse: presentReverse };
