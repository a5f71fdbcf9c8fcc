import { InputError, suggest } from '../errors.ts';
import type { z } from 'zod';
import type { Analysis, ResultOf } from './analysis.ts';
import { basicAnalyses } from './basics/index.ts';
import { capitalAnalyses } from './capital/index.ts';
import { extrapolateAnalyses } from './extrapolate/index.ts';
import { firmAnalyses } from './firm/index.ts';
import { pathAnalyses } from './paths/index.ts';
import { networkAnalyses } from './networks/index.ts';
import { regimeAnalyses } from './regime/index.ts';
import { regulatoryAnalyses } from './regulatory/index.ts';
import { reverseAnalyses } from './reverse/index.ts';
import { riskAnalyses } from './risk/index.ts';
import { scenarioAnalyses } from './scenarios/index.ts';

/** In the order in which the window offers them. */
export const families = [
  { title: 'Risk and backtests', analyses: riskAnalyses },
  { title: 'Stress scenarios', analyses: [...reverseAnalyses, ...extrapolateAnalyses] },
  { title: 'Market conditions', analyses: [...pathAnalyses, ...regimeAnalyses] },
  { title: 'Limits and trades', analyses: firmAnalyses },
  { title: 'Regulatory', analyses: regulatoryAnalyses },
  { title: 'Projections', analyses: capitalAnalyses },
  { title: 'Contagion', analyses: networkAnalyses },
  { title: 'Library and data', analyses: [...scenarioAnalyses, ...basicAnalyses] },
];

export const analyses = families.flatMap((family): Analysis[] => family.analyses);

type Known = (typeof families)[number]['analyses'][number];
export type AnalysisKind = Known['kind'];
export type SettingsFor<Kind extends AnalysisKind> = z.input<Extract<Known, { kind: Kind }>['settings']>;
export type ResultFor<Kind extends AnalysisKind> = ResultOf<Extract<Known, { kind: Kind }>>;

export function analysisOf(kind: string): Analysis {
  const found = analyses.find((analysis) => analysis.kind === kind);
  if (found) return found;
  const kinds = analyses.map((analysis) => analysis.kind);
  throw new InputError('unknown-analysis', `There is no analysis "${kind}".${suggest(kind, kinds)}`, 'kind');
}
