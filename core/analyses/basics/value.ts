import { z } from 'zod';
import { located } from '../../errors.ts';
import { shocksSchema, shocksToMoves } from '../../market/scenario.ts';
import { valueMoves } from '../../methods/scenarios/valuation.ts';
import { nameSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

const scenarioSchema = z.strictObject({
  name: nameSchema.meta({ title: 'Name', initial: 'Scenario' }),
  shocks: shocksSchema.meta({ title: 'Shocks', initial: {} }),
});

export const value = defineAnalysis({
  kind: 'value',
  title: 'Value scenarios',
  summary: 'What the book loses under shocks that you choose.',
  needs: { book: true, history: false },
  settings: z.strictObject({
    scenarios: z
      .array(scenarioSchema)
      .min(1)
      .max(10_000)
      .meta({ title: 'Scenarios', initial: [{ name: 'Scenario', shocks: {} }] }),
  }),
  factors: ({ scenarios }) => scenarios.flatMap(({ shocks }) => Object.keys(shocks)),
  run({ model, warn }, { scenarios }) {
    return {
      scenarios: scenarios.map(({ name, shocks }) => {
        try {
          return { name, ...valueMoves(model, shocksToMoves(shocks, model.factors, warn)) };
        } catch (error) {
          throw located(error, `scenario "${name}"`);
        }
      }),
    };
  },
});
