// Where a form starts before its first run. A study's defaults are released and stay, but these know the book.
import { periodsIn } from '../../../core/market/history/horizon.ts';
import type { Values } from '../../form/schema.ts';
import type { OpenBook } from '../../lib/context.ts';

/** `limits` are the amounts that a scenario's loss counts against. */
export function startingSettings(kind: string, body: OpenBook['stored']['body'], limits: readonly number[]): Values {
  const month = periodsIn({ periods: 1, frequency: 'monthly' }, body.history.frequency).periods;
  const threshold = limits.length ? { threshold: { loss: Math.min(...limits) } } : {};
  const { headline } = body;
  const bank = body.book?.kind === 'portfolio' ? body.book.bank : undefined;
  const capital = bank ? { tier1: bank.tier1 ?? bank.cet1 } : {};
  const starts: Record<string, Values> = {
    risk: { ...headline },
    backtest: { ...headline },
    league: headline ? { confidence: headline.confidence, horizon: headline.horizon } : {},
    reverse: { ...threshold, horizon: month, extrapolate: true },
    'worst-case': { horizon: month, measure: 'direction' },
    macro: body.book ? { onBook: true } : {},
    'irrbb-outlier': capital,
    'nii-outlier': capital,
    replay: { length: month },
  };
  return starts[kind] ?? {};
}

/** "Stress this book" reverses the worst days, which is not the question of a form that starts from the limit. */
export const ignoresLimit = (starting: Values, { threshold }: Values): boolean =>
  'threshold' in starting && !(threshold instanceof Object && 'loss' in threshold);
