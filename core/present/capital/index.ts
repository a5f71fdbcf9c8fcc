import type { capitalAnalyses } from '../../analyses/capital/index.ts';
import type { Presenters } from '../presentation.ts';
import { presentBalanceSheet } from './balance-sheet.ts';
import { presentCarry } from './carry.ts';
import { presentProjection } from './projection.ts';

export const capitalPresenters: Presenters<typeof capitalAnalyses> = {
  projection: presentProjection,
  'balance-sheet': presentBalanceSheet,
  carry: presentCarry,
};
