import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { floorMoves, floorWarning } from '../../market/bounds.ts';
import { byName, factorIndex } from '../../market/factor.ts';
import { requireRows, rowLabel } from '../../market/history/history.ts';
import { shocksSchema } from '../../scenarios/shocks.ts';
import { fitAutoregression, MIN_BEYOND, reduceStress } from '../../methods/reverse/autoregression.ts';
import { warnOfSmallTail } from '../../methods/reverse/coverage.ts';
import { standardScore } from '../../numerics/moments.ts';
import { fitElliptical } from '../../methods/reverse/elliptical.ts';
import { warnOfFit } from '../../methods/reverse/horizon-fit.ts';
import { meanStatistic } from '../../methods/reverse/likelihood.ts';
import { choosePair, pairSchema, viewPair } from '../../methods/reverse/pair-view.ts';
import { meanInterval } from '../../methods/reverse/regions.ts';
import { asymptoticKappa, scalingSchema } from '../../methods/reverse/scaling.ts';
import { chiSquareSurvival } from '../../numerics/distributions.ts';
import { column, columnMeans, selectRows } from '../../numerics/matrix.ts';
import { descendingOrder, sampleDeviation } from '../../numerics/statistics.ts';
import { dateSchema, factorNameSchema, nameSchema, probabilitySchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';
import { onBook } from './macro-book.ts';
import { checkStart, macroData, periodWord, scenarioValues } from './macro-data.ts';

const DEFAULT_SIZE = -2;
const MAX_VARIABLES = 400;

const factorList = z.array(factorNameSchema).max(MAX_VARIABLES).optional();

/** A study may name a `file`, whose first projected row fills in the rest when the study is read. */
const supervisorySchema = z.strictObject({
  file: z.string().min(1).optional(),
  encoding: z.string().max(40).optional(),
  name: nameSchema.optional(),
  date: dateSchema.optional(),
  shocks: shocksSchema.default({}),
});
export type Supervisory = z.output<typeof supervisorySchema>;

export const macro = defineAnalysis({
  kind: 'macro',
  title: 'Macro stress',
  summary:
    'Stress one economic variable, see what the others would likely do, and set a supervisory scenario against that.',
  needs: { book: false, history: true },
  settings: z.strictObject({
    variables: factorList.meta({ title: 'Variables', widget: 'factors', placeholder: 'The scenario’s, or all in use' }),
    supervisory: supervisorySchema.optional().meta({ title: 'Supervisory scenario', widget: 'supervisory' }),
    stress: factorNameSchema.optional().meta({ title: 'Variable to stress', placeholder: 'The first' }),
    size: z
      .number()
      .min(-100)
      .max(100)
      .refine((size) => size !== 0, 'Give a size below zero for a fall, or above it for a rise.')
      .optional()
      .meta({ title: 'Stress, in standard deviations', placeholder: 'The scenario’s, or −2' }),
    onBook: z.boolean().optional().meta({ title: 'Value the book in the outcome', advanced: true }),
    asTheyStand: factorList.meta({
      title: 'Growth rates, not differenced',
      widget: 'factors',
      placeholder: 'Those named growth or inflation',
      advanced: true,
    }),
    isolated: factorList.meta({
      title: 'Isolated variables',
      description: 'Each depends on its own past alone, and no other depends on it.',
      widget: 'factors',
      advanced: true,
    }),
    zeros: z
      .array(
        z.strictObject({
          equation: factorNameSchema.meta({ title: 'This variable', widget: 'factor' }),
          lag: factorNameSchema.meta({ title: 'Ignores the past of', widget: 'factor' }),
        }),
      )
      .max(1000)
      .optional()
      .meta({ title: 'Other zero restrictions', advanced: true }),
    scaling: scalingSchema,
    level: probabilitySchema.default(0.95).meta({ title: 'Confidence of intervals', advanced: true }),
    pair: pairSchema,
  }),
  factors: ({ variables, supervisory, stress }) =>
    variables ?? [...Object.keys(supervisory?.shocks ?? {}), ...(stress ? [stress] : [])],
  // A daily book's calendar would drop every quarter that ends on a weekend. `daily` keeps each row of the data.
  standalone: ({ variables, supervisory }) => (variables || supervisory ? { frequency: 'daily' } : null),
  valuesBook: (settings) => !!settings.onBook,
  async run(context, settings) {
    const { history, warn } = context;
    const { supervisory, level } = settings;
    const data = macroData(history, settings.variables, settings.asTheyStand, warn);
    const { variables, values } = data;
    const width = variables.length;
    if (width < 2 || width > MAX_VARIABLES)
      throw new InputError(
        'invalid',
        `The model takes 2 to ${MAX_VARIABLES} variables, and has ${width}. Choose them.`,
        'variables',
      );
    requireRows(history.rows, 2 * width + 20, `a model of ${width} variables`);
    checkStart(history, supervisory?.date, warn);
    const stressed = settings.stress === undefined ? 0 : factorIndex(variables, settings.stress, 'stress');
    const isolated = new Set(settings.isolated?.map((name) => factorIndex(variables, name, 'isolated')));
    const zeros = new Set(
      settings.zeros?.map(({ equation, lag }) =>
        [equation, lag].map((name) => factorIndex(variables, name, 'zeros')).join(),
      ),
    );
    const model = fitAutoregression(
      values,
      width,
      (i, j) => !zeros.has(`${i},${j}`) && (i === j || !(isolated.has(i) || isolated.has(j))),
    );
    const { residuals, forecast } = model;
    const fit = fitElliptical(residuals, width);
    const exact = variables.find((_, j) => !(fit.deviations[j] > 1e-9 * sampleDeviation(column(values, width, j))));
    if (exact)
      throw new InputError(
        'cannot-fit',
        `"${exact.name}" follows exactly from the past, so it has no shocks. Leave it out.`,
        'variables',
      );
    warnOfFit(fit, variables, warn);

    const given = supervisory ? scenarioValues(data, supervisory.shocks, warn) : variables.map(() => null);
    const stresses = variables.map((_, j) => {
      const value = given[j];
      const deviation = fit.deviations[j];
      const residual = value === null ? null : value - forecast[j];
      const size = j === stressed ? settings.size : undefined;
      const asked = size === undefined ? (residual ?? DEFAULT_SIZE * deviation) : size * deviation;
      return { residual, asked, ...reduceStress(column(residuals, width, j), asked) };
    });
    const { asked, stress, rows } = stresses[stressed];
    const inDeviations = (residual: number): string =>
      (residual / fit.deviations[stressed]).toFixed(2).replace('-', '−');
    if (stress !== asked) {
      warn(
        `Fewer than ${MIN_BEYOND} residuals of "${variables[stressed].name}" lie beyond the stress of ${inDeviations(asked)} standard deviations, so it is reduced to ${inDeviations(stress)}.${supervisory ? ' The scenario is set against this milder stress.' : ''}`,
      );
    }
    warnOfSmallTail(rows.length, width, warn);
    const scores = residuals.map((residual, at) => Math.abs(standardScore(fit, at % width, residual)));
    const [wildest] = descendingOrder(scores);
    if (scores[wildest] > 6) {
      warn(
        `"${variables[wildest % width].name}" has a residual of ${scores[wildest].toFixed(1)} standard deviations (${rowLabel(history, Math.floor(wildest / width) + 1)}). One such period can dominate the fit and the tail.`,
      );
    }

    // Residuals go back to the variables by adding the next period's forecast.
    const outcomes = residuals.map((residual, at) => forecast[at % width] + residual);
    const tail = selectRows(outcomes, width, rows);
    const centre = columnMeans(tail, width);
    const kappa =
      settings.scaling === 'matched' ? stress / (centre[stressed] - forecast[stressed]) : asymptoticKappa(fit.nu);
    const scale = (value: number, j: number): number => forecast[j] + kappa * (value - forecast[j]);
    const scenario = centre.map(scale);
    const floored = floorMoves(variables, scenario);
    if (floored.length) warn(floorWarning('The scenario', variables, floored));
    // A near twin of the stressed variable, as nominal growth is of real, makes a chart that shows nothing.
    const reach = scenario.map((value, j) =>
      j === stressed
        ? Infinity
        : ((value - forecast[j]) / fit.deviations[j]) *
          Math.sqrt(Math.max(0, 1 - fit.correlation[stressed * width + j] ** 2)),
    );
    const pair = choosePair(variables, settings.pair, reach) as [number, number];
    const marked = pair.flatMap((j) => given[j] ?? []);
    const points = Float64Array.from(rows.flatMap((t) => pair.map((j) => scale(outcomes[t * width + j], j))));
    const statistic = marked.length === 2 ? meanStatistic(points, marked) : null;

    const period = periodWord(history);
    const book = settings.onBook ? await onBook(context, { variables, scenario, period }) : null;

    return {
      ...(book && { book }),
      variables,
      period,
      supervisory: supervisory ? (supervisory.name ?? 'Supervisory scenario') : null,
      stressed: variables[stressed].name,
      observations: history.rows - 1,
      exceedances: rows.length,
      nu: fit.nu,
      kappa,
      forecast: byName(variables, forecast),
      deviations: byName(variables, fit.deviations),
      conditionalMean: byName(variables, centre),
      scenario: byName(variables, scenario),
      scenarioIntervals: byName(
        variables,
        variables.map((_, j) => meanInterval(column(tail, width, j), level).map((end) => scale(end, j))),
      ),
      stresses: byName(
        variables,
        stresses.map(({ residual, asked, stress, rows }, j) => ({
          supervisory: given[j],
          residual,
          standardised: residual === null ? null : residual / fit.deviations[j],
          stress,
          standardisedStress: stress / fit.deviations[j],
          reduced: stress !== asked,
          exceedances: rows.length,
        })),
      ),
      regions: viewPair(variables, pair, outcomes, tail, [{ rows: tail, origin: forecast, kappa }]),
      /** The level of the smallest region of the pair that holds the supervisory scenario. */
      supervisoryRegion:
        statistic === null ? null : { level: 1 - chiSquareSurvival(statistic, 2), outsideData: statistic === Infinity },
      tail: rows.map((t) => rowLabel(history, t + 1)),
      intercepts: byName(variables, model.intercepts),
      coefficients: byName(
        variables,
        model.coefficients.map((own) => byName(variables, own)),
      ),
    };
  },
});
