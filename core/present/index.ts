import type { Outcome } from '../analyses/execute.ts';
import { basicPresenters } from './basics/index.ts';
import { capitalPresenters } from './capital/index.ts';
import { extrapolatePresenters } from './extrapolate/index.ts';
import { firmPresenters } from './firm/index.ts';
import { describeDates, moneyFormats } from './format.ts';
import { pathPresenters } from './paths/index.ts';
import { networkPresenters } from './networks/index.ts';
import type { Presentation, View } from './presentation.ts';
import { regimePresenters } from './regime/index.ts';
import { regulatoryPresenters } from './regulatory/index.ts';
import { reversePresenters } from './reverse/index.ts';
import { riskPresenters } from './risk/index.ts';
import { scenarioPresenters } from './scenarios/index.ts';
import { withDistinctNames } from './scenarios/name.ts';

const presenters: Record<string, (run: never, view: View) => Presentation> = {
  ...basicPresenters,
  ...riskPresenters,
  ...reversePresenters,
  ...extrapolatePresenters,
  ...regimePresenters,
  ...pathPresenters,
  ...scenarioPresenters,
  ...regulatoryPresenters,
  ...capitalPresenters,
  ...networkPresenters,
  ...firmPresenters,
};

export function present(
  outcome: Pick<Outcome, 'kind' | 'settings' | 'result' | 'frame'>,
  view: View = {},
): Presentation {
  // Each family's `Presenters` type has already tied every kind to its own result.
  const shown = presenters[outcome.kind](outcome as never, view);
  const { short, full } = moneyFormats(outcome.frame);
  const figures = shown.figures.map((figure) => ({
    ...figure,
    // Only Latin letters: ν and κ must stay as they are.
    detail: figure.detail?.replace(/^[a-z](?=[a-z ])/, (letter) => letter.toUpperCase()),
    ...(figure.value !== undefined && figure.text === short(figure.value) && { exact: full(figure.value) }),
  }));
  const scenarios = shown.scenarios && withDistinctNames(shown.scenarios);
  return { ...shown, figures, scenarios, dates: describeDates(outcome.frame) };
}
