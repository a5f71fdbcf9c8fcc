import { parseStudy } from '../core/analyses/study.ts';
import type { LoadedStudy } from '../core/files/load-study.ts';
import { type LibraryScenario, libraryScenarioSchema } from '../core/scenarios/library.ts';
import { balancedFund } from './balanced-fund.ts';
import { bondFund } from './bond-fund.ts';
import { communityBank } from './community-bank.ts';
import { bankingSystem, reinsuranceMarket } from './networks.ts';
import { optionFund } from './option-fund.ts';
import { pensionFund } from './pension-fund.ts';
import type { Example } from './example.ts';

const EXAMPLES: Example[] = [
  balancedFund,
  pensionFund,
  optionFund,
  bondFund,
  reinsuranceMarket,
  bankingSystem,
  communityBank,
];

export function loadExamples(): (LoadedStudy & { scenarios: LibraryScenario[] })[] {
  return EXAMPLES.map(({ data, study: input, scenarios = [] }) => {
    const study = parseStudy(input);
    const subject = {
      data: data().map((set) => ({ ...set, synthetic: true })),
      history: study.history,
      book: study.book,
    };
    return {
      name: input.name,
      study,
      subject,
      warnings: [],
      scenarios: scenarios.map((scenario) => libraryScenarioSchema.parse(scenario)),
    };
  });
}
