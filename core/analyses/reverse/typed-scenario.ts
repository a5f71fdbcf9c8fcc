// A scenario that the user types, or copies from the library, as a setting.
import { z } from 'zod';
import { shocksSchema } from '../../scenarios/shocks.ts';
import { nameSchema } from '../../schema.ts';

export const horizonSchema = z.int().min(1).max(10_000).default(1).meta({ title: 'Horizon', widget: 'periods' });

export const typedScenarioSchema = z
  .strictObject({ name: nameSchema.optional(), shocks: shocksSchema.default({}), horizon: horizonSchema })
  .default({ shocks: {}, horizon: 1 })
  .meta({ widget: 'scenario' });
