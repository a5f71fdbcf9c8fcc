// Forecasts for a run of dates, each from the rows before it, in blocks that any thread may take.
import type { LossModel } from '../../books/loss-model.ts';
import { located } from '../../errors.ts';
import { type History, rowLabel } from '../../market/history/history.ts';
import { Random } from '../../numerics/random.ts';
import { Forecaster, type ForecastOptions, type Prediction } from '../forecast/forecaster.ts';
import { addSimulatedBreaches, PATHS } from './shortfall-test.ts';

export interface Rolling {
  history: History;
  options: ForecastOptions;
  /** The first row of each loss that is scored. */
  rows: number[];
  /** The losses over the horizon from those rows. */
  losses: number[];
  /** Null for all earlier rows. */
  window: number | null;
  /** Dates to each fit. */
  refitEvery: number;
  /** Every so-many-th date has a loss that overlaps no other such date's. */
  stride: number;
  /** Dates to a block: a multiple of `refitEvery`. */
  size: number;
}

export interface RolledBlock {
  var: number[];
  es: number[];
  /** Probability transforms, for the dates that do not overlap. */
  transforms: number[];
  /** On those dates, Σ loss / ES over the breaches of each path simulated under the model. */
  paths: Float64Array;
  /** What the fits warned of, each with its date. */
  warnings: [date: string, text: string][];
}

/** Keeps the dates' random streams apart from those of the models. */
const STREAMS = 2 ** 30;

export const rollingTask = {
  name: 'rolling-forecasts',
  prepare(rolling: Rolling, book: LossModel): (block: number) => RolledBlock {
    const { history, options, rows, losses, window, refitEvery, stride, size } = rolling;
    const forecaster = new Forecaster(history, book, options);
    return (block) => {
      const rolled: RolledBlock = { var: [], es: [], transforms: [], paths: new Float64Array(PATHS), warnings: [] };
      const end = Math.min(rows.length, (block + 1) * size);
      for (let first = block * size; first < end; first += refitEvery) {
        const t = rows[first];
        const date = rowLabel(history, rows[first]);
        let forecast: Prediction;
        try {
          forecast = forecaster.predict(options.model, window ? t - window : 0, t, (text) =>
            rolled.warnings.push([date, text]),
          );
        } catch (error) {
          throw located(error, `window before ${date}`);
        }
        const tail = forecast.distribution.beyond(forecast.var);
        for (let i = first; i < Math.min(end, first + refitEvery); i++) {
          rolled.var.push(forecast.var);
          rolled.es.push(forecast.es);
          if (i % stride) continue;
          const random = new Random(options.seed, STREAMS + rows[i]);
          rolled.transforms.push(forecast.distribution.transform(losses[i], random.uniform()));
          if (forecast.es > 0) addSimulatedBreaches(rolled.paths, tail, forecast.es, random);
        }
      }
      return rolled;
    };
  },
};
