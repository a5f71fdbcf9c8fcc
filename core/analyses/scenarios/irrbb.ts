import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { curvesOf } from '../../market/curves.ts';
import { factorIndex, factorNames } from '../../market/factor.ts';
import { shocksToMoves } from '../../scenarios/shocks.ts';
import { SHAPES, shapeShock } from '../../methods/scenarios/irrbb.ts';
import { valueMoves } from '../../methods/scenarios/valuation.ts';
import { factorNameSchema, uniqueBy } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

const size = (initial: number, title: string): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0).max(5000).default(initial).meta({ title });

const pointSchema = z.strictObject({
  factor: factorNameSchema.meta({ title: 'Factor' }),
  years: z.number().min(0).max(100).optional().meta({ title: 'Tenor in years', placeholder: 'The factor’s own' }),
});

export const irrbb = defineAnalysis({
  kind: 'irrbb',
  title: 'Interest-rate shapes',
  summary: 'The six curve shocks of Basel’s standard for the banking book (IRRBB), in sizes that you set.',
  needs: { book: true, history: false },
  settings: z.strictObject({
    parallel: size(200, 'Parallel shock, bp'),
    short: size(300, 'Short-rate shock, bp'),
    long: size(150, 'Long-rate shock, bp'),
    curve: z
      .array(pointSchema)
      .max(500)
      .superRefine(uniqueBy('factor'))
      .optional()
      .meta({ title: 'Curve', description: 'If empty, every interest rate in use that has a tenor.' }),
  }),
  factors: ({ curve = [] }) => curve.map(({ factor }) => factor),
  run({ model, resolver, warn }, { curve, ...sizes }) {
    const { factors } = model;
    const onCurves = [...curvesOf(factors).values()]
      .flat()
      .map(({ factor, years }) => ({ factor: factor.name, years }));
    const points = (curve ?? onCurves).map(
      ({ factor, years = factors[factorIndex(factors, factor, 'curve')].tenor }) => {
        if (years === undefined)
          throw new InputError('no-tenor', `"${factor}" has no tenor. Give its tenor in years.`, 'curve');
        return { factor, years };
      },
    );
    if (!points.length)
      throw new InputError(
        'no-curve',
        'No interest rate in use has a tenor. Give the rates their kind and tenor, or list the curve’s factors and their tenors.',
        'curve',
      );
    const shocked = new Set(points.map(({ factor }) => factor));
    const left = factors.filter(({ name, kind }) => kind === 'rate' && !shocked.has(name));
    if (left.length)
      warn(
        `These rates are not on the curve, and do not move, so their risk is left out: ${listNames(factorNames(left))}. Give each a tenor and a unit.`,
      );
    const { coverage, unshocked } = resolver.coverageOf(
      factors.map(({ name }) => (shocked.has(name) ? 'shock' : null)),
    );
    return {
      curve: points,
      scenarios: Object.entries(SHAPES).map(([name, shape]) => {
        const shocks = Object.fromEntries(
          points.map(({ factor, years }) => [factor, `${shapeShock(shape, sizes, years)}bp`]),
        );
        return { name, ...valueMoves(model, shocksToMoves(shocks, factors)), coverage, unshocked };
      }),
    };
  },
});
