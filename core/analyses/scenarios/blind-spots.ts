import { z } from 'zod';
import { lossOf } from '../../books/loss-model.ts';
import { located } from '../../errors.ts';
import { shocksSchema } from '../../market/scenario.ts';
import { thresholdSchema } from '../../methods/reverse/tail.ts';
import { resemblances } from '../../methods/scenarios/design.ts';
import { matchShocks } from '../../methods/scenarios/valuation.ts';
import { nameSchema, parse, probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { reverse } from '../reverse/reverse.ts';

export const blindSpots = defineAnalysis({
  kind: 'blind-spots',
  title: 'Blind spots',
  summary: 'The likely ways to fail that no approved scenario resembles.',
  needs: { book: true, history: true },
  settings: z.strictObject({
    threshold: thresholdSchema.default({ quantile: 0.98 }),
    resemblance: probabilitySchema
      .default(0.8)
      .meta({ title: 'Least resemblance', description: '100% is the same direction, whatever the size.' }),
    library: z
      .array(z.strictObject({ name: nameSchema, shocks: shocksSchema }))
      .max(10_000)
      .default([])
      .meta({ title: 'Scenarios checked', widget: 'approved' }),
  }),
  tasks: reverse.tasks,
  async run(context, settings) {
    const { model } = context;
    const { threshold, clusters } = await reverse.run(
      context,
      parse(reverse.settings, { threshold: settings.threshold }),
    );
    const library = settings.library.map(({ name, shocks }) => {
      try {
        const { moves } = matchShocks(model, shocks);
        return { name, moves, loss: lossOf(model, moves) };
      } catch (error) {
        throw located(error, `scenario "${name}"`);
      }
    });
    const ways = clusters.map(({ share, scenario, loss }) => {
      const reference = Float64Array.from(model.factors, ({ name }) => scenario[name]);
      const scores = resemblances(
        model,
        reference,
        library.map(({ moves }) => moves),
      );
      const candidates = library
        .map(({ name, loss }, i) => ({
          name,
          loss,
          resemblance: scores[i],
          covers: scores[i] >= settings.resemblance && loss >= threshold * (1 - 1e-6),
        }))
        .sort((a, b) => Number(b.covers) - Number(a.covers) || b.resemblance - a.resemblance);
      const nearest = candidates.at(0);
      return {
        share,
        scenario,
        loss,
        covered: nearest?.covers ?? false,
        nearest: nearest ? { name: nearest.name, loss: nearest.loss, resemblance: nearest.resemblance } : null,
      };
    });
    return {
      threshold,
      ways,
      uncoveredShare: ways.reduce((total, { covered, share }) => total + (covered ? 0 : share), 0),
    };
  },
});
