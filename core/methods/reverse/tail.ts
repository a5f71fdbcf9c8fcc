// The rows whose loss reaches a threshold: the sample of Glasserman, Kang and Kang, section 3. Losses are positive.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import type { History } from '../../market/history/history.ts';
import { descendingOrder, extent, quantile } from '../../numerics/statistics.ts';
import { dateSchema, probabilitySchema } from '../../schema.ts';

export const thresholdSchema = z
  .strictObject({
    loss: z.number().optional(),
    quantile: probabilitySchema.optional(),
    worst: z.int().min(1).optional(),
    dates: z.array(dateSchema).min(1).optional(),
  })
  .refine(
    (threshold) => Object.values(threshold).filter((value) => value !== undefined).length === 1,
    'Give exactly one of "loss", "quantile", "worst" and "dates".',
  )
  .meta({ title: 'Loss threshold', widget: 'threshold' });
export type Threshold = z.output<typeof thresholdSchema>;

export interface Tail {
  threshold: number;
  /** Rows of the history, worst first. Empty when history never reached the threshold. */
  rows: number[];
}

function rowsOn(dates: readonly string[], history: History): Set<number> {
  const rows = dates.flatMap((date) => {
    const found = history.dates?.flatMap((other, t) => (other === date ? [t] : [])) ?? [];
    if (found.length) return found;
    throw new InputError(
      'unknown-date',
      `No move in the history ends on ${date}. Remove it, or check the history's dates and frequency.`,
      'threshold.dates',
    );
  });
  return new Set(rows);
}

export function selectTail(history: History, losses: Float64Array, spec: Threshold): Tail {
  const order = descendingOrder(losses);
  if (spec.worst !== undefined && spec.worst > losses.length) {
    throw new InputError(
      'too-few-rows',
      `The history has only ${losses.length} moves. Ask for fewer.`,
      'threshold.worst',
    );
  }
  if (spec.worst !== undefined || spec.dates) {
    const named = spec.dates && rowsOn(spec.dates, history);
    const rows = named ? order.filter((t) => named.has(t)) : order.slice(0, spec.worst);
    return { threshold: extent(rows.map((t) => losses[t]))[0], rows };
  }
  const threshold = spec.loss ?? quantile(losses, spec.quantile as number);
  return { threshold, rows: order.filter((t) => losses[t] >= threshold) };
}
