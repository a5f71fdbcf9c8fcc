import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { byName, factorIndex } from '../../market/factor.ts';
import { rowLabel } from '../../market/history/history.ts';
import { shocksToMoves } from '../../scenarios/shocks.ts';
import { complete } from '../../methods/reverse/completion.ts';
import { fitAtHorizon } from '../../methods/reverse/horizon-fit.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';
import { row } from '../../numerics/matrix.ts';
import { descendingOrder } from '../../numerics/statistics.ts';
import { probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { typedScenarioSchema } from './typed-scenario.ts';

export const completion = defineAnalysis({
  kind: 'completion',
  title: 'Complete a scenario',
  summary: 'Fix a few shocks, and infer the rest from how factors have moved together.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    scenario: typedScenarioSchema.meta({ title: 'Fixed shocks', widget: 'fixed-shocks' }),
    level: probabilitySchema.default(0.9).meta({ title: 'Probability of intervals' }),
  }),
  factors: ({ scenario }) => Object.keys(scenario.shocks),
  run({ history, model, warn }, { scenario: { shocks, horizon }, level }) {
    const { factors } = history;
    const fit = fitAtHorizon(history, horizon);
    const typed = shocksToMoves(shocks, factors, warn);
    const columns = Object.keys(shocks).map((name) => factorIndex(factors, name));
    if (!columns.length) {
      const [t] = descendingOrder(model.losses(fit.history.moves));
      const worst = row(fit.history.moves, factors.length, t);
      const [j] = descendingOrder(lossEffects(model, worst));
      columns.push(j);
      typed[j] = worst[j];
      warn(
        `No shock was given, so "${factors[j].name}" is fixed at its move in the book’s worst loss (${rowLabel(fit.history, t)}).`,
      );
    }
    if (fit.effectiveRows < 30) warn(`What is inferred rests on only ${Math.floor(fit.effectiveRows)} separate moves.`);
    const done = complete(fit, new Map(columns.map((j) => [j, typed[j]])), level);
    done.warnings.forEach((text) => warn(text));
    return {
      fixed: columns.map((j) => factors[j].name),
      scenario: byName(factors, done.moves),
      intervals: byName(
        factors,
        factors.map((_, j) => [done.low[j], done.high[j]]),
      ),
      explained: byName(factors, done.explained),
      meanExplained: done.meanExplained,
      deviations: byName(factors, fit.deviations),
      distance: done.distance,
      nu: fit.nu,
      loss: lossOf(model, done.moves),
      fixedLoss: lossOf(model, typed),
      effects: byName(factors, lossEffects(model, done.moves)),
      parts: byName(model.parts, model.partLosses(done.moves)),
    };
  },
});
