// The one VaR by which a book is known: on its overview, in its history and in its report.
import { z } from 'zod';
import { basicSettings, decaySettings, horizonSettings, modelField } from './model-settings.ts';

export const headlineSchema = z.strictObject({
  model: modelField,
  confidence: basicSettings.confidence,
  horizon: basicSettings.horizon,
  window: basicSettings.window,
  horizonMethod: horizonSettings.horizonMethod.unwrap().optional().meta({ hidden: true }),
  decay: decaySettings.decay.meta({ hidden: true }),
});
export type Headline = z.output<typeof headlineSchema>;

/** Historical simulation at 99% over one period, unless the book has chosen. */
export const headlineOf = ({ headline }: { headline?: Headline }): Headline => headline ?? headlineSchema.parse({});

/** Whether a finished VaR, or a backtest, has the book's own settings. One that differs in any of them is a trial. */
export function hasHeadlineSettings(settings: Record<string, unknown>, headline: Headline): boolean {
  const { horizon, horizonMethod = 'overlapping' } = headline;
  const keys = ['model', 'confidence', 'horizon', 'window', 'decay'] as const;
  return (
    keys.every((key) => settings[key] === headline[key]) && (horizon === 1 || settings.horizonMethod === horizonMethod)
  );
}

export const isHeadline = (
  { kind, settings }: { kind: string; settings: Record<string, unknown> },
  headline: Headline,
): boolean => kind === 'risk' && hasHeadlineSettings(settings, headline);

/** A backtest that is scored on chosen dates says nothing of how the book's VaR is doing now. */
export const isHeadlineBacktest = (settings: Record<string, unknown>, headline: Headline): boolean =>
  hasHeadlineSettings(settings, headline) && !settings.from && !settings.to;

/** The settings of a finished VaR that make it a book's own. */
export function headlineFromSettings({
  model,
  confidence,
  horizon,
  window,
  horizonMethod,
  decay,
}: Record<string, unknown>): Headline {
  const chosen = { window, decay, horizonMethod: horizonMethod === 'square-root' ? horizonMethod : undefined };
  const given = Object.entries(chosen).filter(([, value]) => value !== undefined);
  return headlineSchema.parse({ model, confidence, horizon, ...Object.fromEntries(given) });
}
