// Where a book stands: its value, its risk against its limits, and what needs attention.
import type { Frame, Outcome } from '../analyses/execute.ts';
import type { ResultFor } from '../analyses/registry.ts';
import type { Headline } from '../analyses/risk/headline.ts';
import type { LimitUse } from '../books/limits.ts';
import type { BacktestRecord } from '../methods/backtest/record.ts';
import { describeLimits } from './firm/limits.ts';
import { moneyFormats, percent, period, plural, share, span } from './format.ts';
import type { Figure } from './presentation.ts';
import { MODELS } from './risk/models.ts';
import { lightFigure, rejectedTests } from './risk/record.ts';

export interface Standing {
  frame: Pick<Frame, 'currency' | 'limits' | 'frequency' | 'factors'>;
  value: number | null;
  headline: Headline;
  /** The run of the book's own VaR, and the latest backtest. */
  risk?: Outcome;
  backtest?: Outcome;
  /** Those in force, worst first. */
  scenarios: { name: string; loss: number }[];
  limits: LimitUse[];
}

export interface Attention {
  tone: 'bad' | 'warn';
  text: string;
  /** The analysis that says more; otherwise the library does. */
  kind?: string;
}

const riskOf = ({ risk }: Standing): ResultFor<'risk'> | undefined => risk?.result as ResultFor<'risk'> | undefined;
const recordOf = ({ backtest }: Standing): BacktestRecord | undefined => backtest?.result as BacktestRecord | undefined;

export function standingFigures(standing: Standing): Figure[] {
  const { frame, value, headline, scenarios } = standing;
  const { short, full } = moneyFormats(frame);
  const risk = riskOf(standing);
  const record = recordOf(standing);
  const ofValue = (loss: number): string => (value && value > 0 ? `${share(loss / value)} of value` : '');
  // A result keeps its own labels, even once the book's history has changed its frequency.
  const terms = `${percent(headline.confidence)}, ${span(standing.risk?.frame ?? frame, headline.horizon)}`;
  const worst = scenarios.find(({ loss }) => loss > 0);
  const amount = (label: string, value: number, detail?: string): Figure => ({
    label,
    text: short(value),
    exact: full(value),
    detail,
  });
  const figures: (Figure | false | undefined)[] = [
    value !== null && amount('Value', value),
    risk && amount(`VaR, ${terms}`, risk.var, MODELS[headline.model].name),
    risk && amount(`ES, ${terms}`, risk.es, ofValue(risk.es)),
    worst && amount('Worst scenario', worst.loss, ofValue(worst.loss)),
    record && lightFigure('Backtest', record, standing.backtest?.frame ?? frame),
  ];
  return figures.filter((one) => !!one);
}

/** What the backtest says against the book's VaR. */
export function needsAttention(standing: Standing): Attention[] {
  const { frame } = standing;
  const record = recordOf(standing);
  const found: Attention[] = [];
  if (record) {
    const { zone, breaches, observations } = record.light ?? record;
    const rejected = rejectedTests(record);
    const recent = `${plural(breaches, 'time')} in the last ${plural(observations, period(standing.backtest?.frame ?? frame))}`;
    if (zone !== 'green')
      found.push({
        tone: zone === 'red' ? 'bad' : 'warn',
        text: `VaR was breached ${recent}: the ${zone} zone.`,
        kind: 'backtest',
      });
    else if (rejected.length)
      found.push({
        tone: 'warn',
        text: `Over the whole backtest, ${rejected.join(' and ')}. Another model may do better.`,
        kind: 'league',
      });
  }
  return found;
}

export function standingSentence(standing: Standing): string {
  const { frame, value, scenarios } = standing;
  const { short } = moneyFormats(frame);
  const worth = value === null ? '' : `The book is worth ${short(value)}. `;
  if (!standing.risk && !scenarios.length) return `${worth}It has not been stressed yet.`;
  if (standing.limits.length) return worth + describeLimits(standing.limits);
  const worst = scenarios.find(({ loss }) => loss > 0);
  return worst ? `${worth}Its worst scenario loses ${short(worst.loss)}.` : `${worth}It has no limit yet.`;
}
