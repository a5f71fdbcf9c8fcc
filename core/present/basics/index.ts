import type { basicAnalyses } from '../../analyses/basics/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentHistory } from './history.ts';
import { presentValuation } from './valuation.ts';
import { presentValue } from './value.ts';

export const basicPresenters: Presenters<typeof basicAnalyses> = {
  history: presentHistory,
  valuation: presentValuation,
  value: presentValue,
};
