import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { byName } from '../../market/factor.ts';
import { rowLabel } from '../../market/history/history.ts';
import { namedColumns, shocksToMoves } from '../../scenarios/shocks.ts';
import { assessPlausibility, fitPlausibility } from '../../methods/reverse/plausibility.ts';
import { row } from '../../numerics/matrix.ts';
import { descendingOrder, extent, histogram } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { typedScenarioSchema } from './typed-scenario.ts';

export const plausibility = defineAnalysis({
  kind: 'plausibility',
  title: 'Plausibility',
  summary: 'How unusual a scenario is, and which of its shocks fit worst with the others.',
  needs: { book: true, history: true },
  settings: z.strictObject({ scenario: typedScenarioSchema.meta({ title: 'Scenario', widget: 'scenario' }) }),
  factors: ({ scenario }) => Object.keys(scenario.shocks),
  run({ history, model, warn }, { scenario: { shocks, horizon, ...named } }) {
    const { factors } = history;
    const fit = fitPlausibility(history, model, horizon);
    let name = named.name ?? null;
    let moves = shocksToMoves(shocks, factors, warn);
    if (!Object.keys(shocks).length) {
      const [t] = descendingOrder(fit.losses);
      [name, moves] = [`Worst loss, ${rowLabel(fit.history, t)}`, row(fit.history.moves, factors.length, t)];
      warn('No shock was given, so this is the move on which the book lost most.');
    }
    const loss = lossOf(model, moves);
    const { warnings, ...assessed } = assessPlausibility(fit, moves, loss, namedColumns(shocks, factors));
    warnings.forEach((text) => warn(text));
    return {
      name,
      scenario: byName(factors, moves),
      loss,
      ...assessed,
      worstObserved: extent(fit.losses)[1],
      losses: histogram(fit.losses),
    };
  },
});
