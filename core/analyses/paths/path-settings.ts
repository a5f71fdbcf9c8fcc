// What paths and their backtest both ask for.
import { z } from 'zod';
import type { LossModel } from '../../books/loss-model.ts';
import { InputError } from '../../errors.ts';
import { type Search, windowsValued } from '../../methods/paths/window-search.ts';
import { designSettings } from '../regime/design-settings.ts';

export const MIN_ROWS = 30;
export const USUAL_WINDOW = 2500;
/** Paths that meet the constraints. */
export const MIN_ELIGIBLE = 20;
const MIN_USUAL_DRAWS = 1000;
/** In steps of one factor or valuations of one part, which take about as long. */
const MAX_WORK = 2e11;

const advanced = <Field extends z.ZodType>(field: Field): Field => field.meta({ ...field.meta(), advanced: true });

const { horizon, length, confidence, otherConfidences, constraints } = designSettings;

export const pathSettings = {
  horizon,
  length,
  confidence,
  otherConfidences: otherConfidences.meta({ title: 'Other confidence levels', initial: [0.75, 0.99], advanced: true }),
  constraints: advanced(constraints),
  window: z.int().min(MIN_ROWS).max(100_000).optional().meta({
    title: 'Window',
    description: 'The last so many moves.',
    placeholder: 'Up to 2,500',
    advanced: true,
  }),
  draws: z.int().min(100).max(1_000_000).optional().meta({ title: 'Paths', placeholder: 'Automatic', advanced: true }),
};
export type PathSettings = z.output<z.ZodObject<typeof pathSettings>>;

export const constrainedFactors = ({ constraints = [] }: PathSettings): string[] =>
  constraints.map(({ factor }) => factor);

type Plan = Pick<Search, 'shortlist' | 'length' | 'horizon'>;

const workOfPath = (plan: Plan, { factors, parts, gradient }: LossModel): number =>
  plan.horizon * factors.length + windowsValued(plan) * (factors.length + (gradient ? 0 : parts.length));

/** The `usual` number of paths, or as many thousands as `work` pays for. */
export const affordableDraws = (plan: Plan, model: LossModel, usual: number, work: number): number =>
  Math.min(usual, Math.max(MIN_USUAL_DRAWS, 1000 * Math.floor(work / workOfPath(plan, model) / 1000)));

export function requireAffordable(plan: Plan, model: LossModel, paths: number): void {
  const times = (paths * workOfPath(plan, model)) / MAX_WORK;
  if (times <= 1) return;
  const message = `${paths.toLocaleString('en-US')} paths of ${plan.horizon} periods on this book are ${times.toFixed(1)} times the most work that one run may take. Use fewer paths or a shorter horizon.`;
  throw new InputError('too-large', message, 'draws');
}
