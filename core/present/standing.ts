// Where a book stands: its value, its risk against its limits, and what needs attention.
import type { Frame, Outcome } from '../analyses/execute.ts';
import type { ResultFor } from '../analyses/registry.ts';
import type { Headline } from '../analyses/risk/headline.ts';
import type { Limit } from '../books/book.ts';
import type { BacktestRecord } from '../methods/backtest/record.ts';
import { moneyFormats, percent, period, plural, share, span } from './format.ts';
import type { Figure } from './presentation.ts';
import { MODELS } from './risk/models.ts';
import { lightFigure, rejectedTests } from './risk/record.ts';
import { limitTone } from './shared.ts';
import type { Tone } from './table.ts';

export interface Standing {
  frame: Pick<Frame, 'currency' | 'limits' | 'frequency' | 'factors'>;
  value: number | null;
  headline: Headline;
  /** The run of the book's own VaR, and the latest backtest. */
  risk?: Outcome;
  backtest?: Outcome;
  /** Those in force, worst first. */
  scenarios: { name: string; loss: number }[];
}

export interface LimitUse {
  limit: Limit;
  uses: { label: string; loss: number; used: number; tone: Tone }[];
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

/** The tightest limit first. */
export function limitUses(standing: Standing): LimitUse[] {
  const risk = riskOf(standing);
  const worst = standing.scenarios.at(0);
  const losses = [
    ...(risk ? [{ label: 'VaR', loss: risk.var }] : []),
    ...(risk ? [{ label: 'ES', loss: risk.es }] : []),
    ...(worst ? [{ label: 'Worst scenario', loss: worst.loss }] : []),
  ];
  return standing.frame.limits
    .toSorted((a, b) => a.loss - b.loss)
    .map((limit) => ({
      limit,
      uses: losses.map((one) => {
        const used = Math.max(0, one.loss / limit.loss);
        return { ...one, used, tone: limitTone(used) };
      }),
    }));
}

/** Breaches first. */
export function needsAttention(standing: Standing): Attention[] {
  const { scenarios, frame } = standing;
  const risk = riskOf(standing);
  const record = recordOf(standing);
  const found: Attention[] = [];
  for (const { name, loss: limit } of frame.limits) {
    const of = (loss: number): string => `${percent(loss / limit, 0)} of “${name}”`;
    const toneOf = (loss: number): Attention['tone'] => (loss > limit ? 'bad' : 'warn');
    if (risk && limitTone(risk.var / limit) !== 'good')
      found.push({ tone: toneOf(risk.var), text: `VaR is ${of(risk.var)}.`, kind: 'risk' });
    const worst = scenarios.at(0);
    const over = scenarios.filter(({ loss }) => loss > limit).length;
    if (!worst || limitTone(worst.loss / limit) === 'good') continue;
    const others = over > 1 ? `, and ${plural(over - 1, 'other scenario passes', 'other scenarios pass')} it too` : '';
    found.push({ tone: toneOf(worst.loss), text: `“${worst.name}” loses ${of(worst.loss)}${others}.` });
  }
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
  return found.sort((a, b) => Number(b.tone === 'bad') - Number(a.tone === 'bad'));
}

export function standingSentence(standing: Standing): string {
  const { frame, value, scenarios } = standing;
  const { short } = moneyFormats(frame);
  const limits = limitUses(standing);
  const worth = value === null ? '' : `The book is worth ${short(value)}. `;
  if (!standing.risk && !scenarios.length) return `${worth}It has not been stressed yet.`;
  const passed = limits.filter(({ uses }) => uses.some(({ label, used }) => used > 1 && label !== 'ES'));
  if (passed.length) {
    const [{ limit, uses }] = passed;
    const over = scenarios.filter(({ loss }) => loss > limit.loss).length;
    return uses[0].label === 'VaR' && uses[0].used > 1
      ? `${worth}Its VaR is over “${limit.name}”.`
      : `${worth}${over} of its ${plural(scenarios.length, 'scenario')} would breach “${limit.name}”.`;
  }
  if (limits.length)
    return `${worth}${scenarios.length ? 'No scenario breaches a limit' : 'VaR is within its limits'}.`;
  const worst = scenarios.find(({ loss }) => loss > 0);
  return worst ? `${worth}Its worst scenario loses ${short(worst.loss)}.` : `${worth}It has no limit yet.`;
}
