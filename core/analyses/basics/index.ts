import { history } from './history.ts';
import { value } from './value.ts';

export const basicAnalyses = [value, history];
