import { z } from 'zod';
import { weightedPartLosses } from '../../books/loss-model.ts';
import { byName } from '../../market/factor.ts';
import { requireRows, sliceHistory } from '../../market/history.ts';
import { lossModels } from '../../methods/risk/models.ts';
import { histogram, roundOff } from '../../numerics/statistics.ts';
import { NU_MAX, NU_MIN } from '../../numerics/student-fit.ts';
import { defineAnalysis } from '../analysis.ts';
import { defaultDecay, LEAST_WINDOW, modelSettings } from './model-settings.ts';

export const risk = defineAnalysis({
  kind: 'risk',
  title: 'VaR and ES',
  summary: 'How much the book can lose at a given confidence, and which parts drive it.',
  needs: { book: true, history: true },
  settings: z.strictObject(modelSettings),
  run({ history, model, warn }, settings) {
    const { confidence, window = history.rows, decay = defaultDecay(history.frequency) } = settings;
    requireRows(
      history.rows,
      Math.max(window, LEAST_WINDOW),
      'this risk model',
      settings.window ? 'window' : 'history',
    );
    const { moves } = sliceHistory(history, history.rows - window, history.rows);
    const losses = model.losses(moves);
    const forecast = lossModels[settings.model](losses, { confidence, decay });
    if (settings.model === 'historical' && roundOff(window * (1 - confidence)) < 1) {
      warn(
        `${window} moves are too few to reach this confidence, so ES is simply the worst loss seen. Use a longer window.`,
      );
    }
    if (forecast.fit.nu === NU_MAX) warn(`ν is at its upper bound of ${NU_MAX}: the losses look normal.`);
    if (forecast.fit.nu === NU_MIN)
      warn(`ν is at its lower bound of ${NU_MIN}: the tail is heavier than the model allows.`);
    return {
      var: forecast.var,
      es: forecast.es,
      contributions: byName(model.parts, weightedPartLosses(model, moves, forecast.weights())),
      fit: forecast.fit,
      observations: window,
      histogram: histogram(losses),
    };
  },
});
