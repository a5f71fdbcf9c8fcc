// The one VaR by which a book is known: on its overview, in its history and in its report.
import { z } from 'zod';
import { basicSettings, modelField } from './model-settings.ts';

export const headlineSchema = z.strictObject({
  model: modelField,
  confidence: basicSettings.confidence,
  horizon: basicSettings.horizon,
});
export type Headline = z.output<typeof headlineSchema>;

/** Historical simulation at 99% over one period, unless the book has chosen. */
export const headlineOf = ({ headline }: { headline?: Headline }): Headline => headline ?? headlineSchema.parse({});

/** Whether a finished analysis is of that model, confidence and horizon. */
export const isHeadline = (
  { kind, settings }: { kind: string; settings: Record<string, unknown> },
  { model, confidence, horizon }: Headline,
): boolean =>
  kind === 'risk' && settings.model === model && settings.confidence === confidence && settings.horizon === horizon;
