import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { located } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import { requireRows } from '../../market/history/history.ts';
import { horizonSchema } from '../../scenarios/library.ts';
import { hasReplay } from '../../scenarios/path.ts';
import { recipeShape } from '../../scenarios/recipe.ts';
import { requireStress, observedCondition } from '../../methods/reverse/condition.ts';
import { matchedKappa, scaleFrom } from '../../methods/reverse/scaling.ts';
import { thresholdSchema } from '../../methods/reverse/tail.ts';
import { directionIn, groupTail } from '../../methods/scenarios/blind-spots.ts';
import { columnMeans, selectRows } from '../../numerics/matrix.ts';
import { dot } from '../../numerics/statistics.ts';
import { nameSchema, probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

export const blindSpots = defineAnalysis({
  kind: 'blind-spots',
  title: 'Blind spots',
  summary: 'The likely ways to fail that no approved scenario resembles.',
  needs: { book: true, history: true },
  specificRisk: false,
  settings: z.strictObject({
    threshold: thresholdSchema.default({ quantile: 0.98 }),
    resemblance: probabilitySchema
      .default(0.8)
      .meta({ title: 'Least resemblance', description: '100% is the same direction, whatever the size.' }),
    library: z
      .array(z.strictObject({ name: nameSchema, ...recipeShape, horizon: horizonSchema.optional() }))
      .max(10_000)
      .default([])
      .meta({ title: 'Scenarios checked', widget: 'approved' }),
  }),
  replays: ({ library }) => library.some(hasReplay),
  run({ history, model, resolver, warn }, settings) {
    const width = model.factors.length;
    requireRows(history.rows, 10, 'a search for blind spots');
    const { threshold, rows } = observedCondition(
      history,
      model,
      { given: 'loss', threshold: settings.threshold },
      warn,
    );
    const origin = columnMeans(history.moves, width);
    requireStress(threshold, lossOf(model, origin));
    const tail = selectRows(history.moves, width, rows);
    const direction = directionIn(model, tail);
    const library = settings.library.map(({ name, ...recipe }) => {
      try {
        const { moves, model: shocked } = resolver.resolve(recipe);
        return { name, direction: direction(moves), loss: lossOf(shocked, moves) };
      } catch (error) {
        throw located(error, `scenario "${name}"`);
      }
    });
    const severe = library.map(({ direction, loss }) => (loss >= threshold * (1 - 1e-6) ? direction : null));
    const ways = groupTail(tail, width, direction, severe, settings.resemblance).map(({ members, coveredBy }) => {
      const centre = columnMeans(selectRows(tail, width, members), width);
      const scenario = scaleFrom(model, origin, centre, matchedKappa(model, origin, centre, threshold) ?? 1);
      const own = direction(scenario);
      const scored = library.map(({ name, loss, direction }) => ({ name, loss, resemblance: dot(own, direction) }));
      return {
        share: members.length / rows.length,
        scenario: byName(model.factors, scenario),
        loss: lossOf(model, scenario),
        covered: coveredBy !== null,
        nearest:
          (coveredBy === null ? scored.sort((a, b) => b.resemblance - a.resemblance).at(0) : scored[coveredBy]) ?? null,
      };
    });
    return {
      threshold,
      ways,
      uncoveredShare: ways.reduce((total, { covered, share }) => total + (covered ? 0 : share), 0),
    };
  },
});
