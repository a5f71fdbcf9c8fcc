// A profit written as a formula of the factors.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { formulaFactors, scanFormula } from '../formula-syntax.ts';
import { defineInstrument } from './instrument.ts';
import { commonTerms } from './terms.ts';

const formulaSchema = z.string().superRefine((text, context) => {
  try {
    scanFormula(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
  }
});

const schema = z.strictObject({ ...commonTerms, type: z.literal('formula'), formula: formulaSchema });

export const formula = defineInstrument({
  schema,
  title: 'Formula',
  kind: null,
  uses: (position) => formulaFactors(position.formula).map((name) => [name]),
  size: () => null,
  scale: (position, multiple) => ({ ...position, formula: `(${multiple}) * (${position.formula})` }),
});
