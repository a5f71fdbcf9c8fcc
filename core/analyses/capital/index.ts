import { balanceSheet } from './balance-sheet.ts';
import { carry } from './carry.ts';
import { projection } from './projection.ts';

export const capitalAnalyses = [projection, balanceSheet, carry];
