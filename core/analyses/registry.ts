import { InputError, suggest } from '../errors.ts';
import type { Analysis } from './analysis.ts';
import { basicAnalyses } from './basics/index.ts';
import { extrapolateAnalyses } from './extrapolate/index.ts';
import { regimeAnalyses } from './regime/index.ts';
import { reverseAnalyses } from './reverse/index.ts';
import { riskAnalyses } from './risk/index.ts';

/** In the order in which the window offers them. */
export const families: { title: string; analyses: readonly Analysis[] }[] = [
  { title: 'Risk and backtests', analyses: riskAnalyses },
  { title: 'Stress scenarios', analyses: [...reverseAnalyses, ...extrapolateAnalyses] },
  { title: 'Market conditions', analyses: regimeAnalyses },
  { title: 'Data and valuation', analyses: basicAnalyses },
];

export const analyses = families.flatMap((family) => family.analyses);

export function analysisOf(kind: string): Analysis {
  const found = analyses.find((analysis) => analysis.kind === kind);
  if (found) return found;
  const kinds = analyses.map((analysis) => analysis.kind);
  throw new InputError('unknown-analysis', `There is no analysis "${kind}".${suggest(kind, kinds)}`, 'kind');
}
