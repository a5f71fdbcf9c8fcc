import { history } from './history.ts';
import { valuation } from './valuation.ts';
import { value } from './value.ts';

export const basicAnalyses = [valuation, value, history];
