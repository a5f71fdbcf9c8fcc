// A profit written as a formula of the factors.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { formulaFactors, scanFormula } from '../formula-syntax.ts';
import { readTerm } from '../market-view.ts';
import { noAccruals } from './accrual.ts';
import { field } from './fields.ts';
import { defineInstrument, noCurves, unaged } from './instrument.ts';
import { noPayments } from './pricing.ts';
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
  fields: {
    formula: field(
      'Formula',
      'formula',
      'The profit, such as 1e6 * max(change("Oil") - 0.1, 0). Use change(), bp() or level() of a factor.',
    ),
  },
  sizeField: null,
  uses: (position) => formulaFactors(position.formula).map((name) => [name]),
  size: () => null,
  scale: (position, multiple) => ({ ...position, formula: `(${multiple}) * (${position.formula})` }),
  curves: noCurves,
  price(position, { market, compileFormula }) {
    const nonlinear = compileFormula?.(position.formula, (name, reading) => {
      if (reading === 'move') return readTerm({ j: market.column(name), slope: 1, exponential: false });
      return reading === 'level' ? market.level(name) : readTerm(market[reading](name));
    });
    return { exposure: null, nonlinear, payments: noPayments };
  },
  age: unaged,
  accruals: noAccruals,
});
