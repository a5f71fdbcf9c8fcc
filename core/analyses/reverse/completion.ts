import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { byName, factorIndex } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import { shocksToMoves } from '../../scenarios/shocks.ts';
import { overlappingMoves } from '../../market/history/horizon.ts';
import { lossEffects } from '../../methods/reverse/influence.ts';
import { row } from '../../numerics/matrix.ts';
import { descendingOrder, mean } from '../../numerics/statistics.ts';
import { probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { typedScenarioSchema } from './typed-scenario.ts';

export const completion = defineAnalysis({
  kind: 'completion',
  title: 'Complete a scenario',
  summary: 'Fix a few shocks, and infer the rest from how factors have moved together.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    scenario: typedScenarioSchema.meta({ title: 'Fixed shocks', widget: 'fixed-shocks' }),
    level: probabilitySchema.default(0.9).meta({ title: 'Probability of intervals' }),
  }),
  factors: ({ scenario }) => Object.keys(scenario.shocks),
  run({ history, model, resolver: { inference }, warn }, { scenario: { shocks, horizon }, level }) {
    const { factors } = history;
    requireRows(history.rows, Math.max(11, horizon), 'fitting how factors move together');
    const typed = shocksToMoves(shocks, factors, warn);
    const columns = Object.keys(shocks).map((name) => factorIndex(factors, name));
    if (!columns.length) {
      const windows = overlappingMoves(history, horizon);
      const [t] = descendingOrder(model.losses(windows.moves));
      const worst = row(windows.moves, factors.length, t);
      const [j] = descendingOrder(lossEffects(model, worst));
      columns.push(j);
      typed[j] = worst[j];
      warn(
        `No shock was given, so "${factors[j].name}" is fixed at its move in the book’s worst loss (${rowLabel(windows, t)}).`,
      );
    }
    const free = [...factors.keys()].filter((j) => !columns.includes(j));
    const tradingDays = horizon * inference.periodDays;
    const { inferred, distance, nu } = inference.infer(
      {
        fixed: columns.map((j) => ({ factor: factors[j], move: typed[j] })),
        free: free.map((j) => ({ factor: factors[j] })),
        tradingDays,
        level,
      },
      warn,
    );
    const estimates = new Map(free.map((j, place) => [j, inferred[place]]));
    const all = factors.map(
      (_, j) =>
        estimates.get(j) ?? { move: typed[j], low: typed[j], high: typed[j], explained: Number(columns.includes(j)) },
    );
    const moves = Float64Array.from(all, ({ move }) => move);
    return {
      fixed: columns.map((j) => factors[j].name),
      scenario: byName(factors, moves),
      intervals: byName(
        factors,
        all.map(({ low, high }) => [low, high]),
      ),
      explained: byName(
        factors,
        all.map(({ explained }) => explained),
      ),
      meanExplained: free.length ? mean(free.map((j) => all[j].explained)) : null,
      deviations: byName(
        factors,
        factors.map((factor) => inference.deviation(factor, tradingDays)),
      ),
      distance,
      nu,
      loss: lossOf(model, moves),
      fixedLoss: lossOf(model, typed),
      effects: byName(factors, lossEffects(model, moves)),
      parts: byName(model.parts, model.partLosses(moves)),
    };
  },
});
