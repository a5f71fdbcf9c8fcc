import type { volatility } from '../../analyses/paths/volatility.ts';
import type { Factor } from '../../market/factor.ts';
import type { FitStatus } from '../../methods/risk/garch.ts';
import { dateAxis, zip } from '../chart.ts';
import { count, fixed, move, number, percent, period, plural, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { factorChoice } from '../regime/regime-scenario.ts';
import type { RichCell } from '../table.ts';

const STATUSES: Record<FitStatus, RichCell> = {
  fitted: { value: 'Converged' },
  bound: { value: 'At a bound' },
  'no-clustering': { value: 'No clustering', tone: 'muted' },
  constant: { value: 'Never varies', tone: 'muted' },
  persistent: { value: 'Never settles', tone: 'warn' },
  failed: { value: 'Failed', tone: 'bad' },
};
const MAX_BARS = 12;

/** A deviation of a factor's moves, which has no sign. */
export const deviationText = (value: number, factor: Factor): string => move(value, factor).replace('+', '');
const deviationCell = (value: number, factor: Factor): RichCell => ({ value, text: deviationText(value, factor) });

export const presentVolatility: Presenter<typeof volatility> = ({ result, settings, frame }, view) => {
  const ratio = ({ name }: Factor): number => {
    const fit = result.factors[name];
    return fit.longRunVolatility ? fit.volatility / fit.longRunVolatility : 1;
  };
  const sound = ({ name }: Factor): number => Number(!['failed', 'constant'].includes(result.factors[name].status));
  const factors = frame.factors.toSorted((a, b) => sound(b) - sound(a) || ratio(b) - ratio(a));
  const [top] = factors;
  const first = result.factors[top.name];
  const { factor, controls } = factorChoice(factors, view);
  const chosen = result.factors[factor.name];
  const barred = factors.filter(sound).slice(0, MAX_BARS);
  const lead = factors.length > 1 ? `, the highest of ${plural(factors.length, 'factor')}` : '';
  return {
    label: `${settings.asymmetric ? 'GJR' : 'GARCH'}, ${plural(result.observations, 'move')}`,
    headline: sound(top)
      ? `The volatility of ${top.name} is ${deviationText(first.volatility, top)} ${span(frame)}, which is ${percent(ratio(top), 0)} of its usual level${lead}.`
      : 'No factor’s volatility could be fitted.',
    figures: sound(top)
      ? [
          {
            label: `${top.name} now`,
            value: first.volatility,
            text: deviationText(first.volatility, top),
            detail: `Over the next ${period(frame)}`,
          },
          {
            label: 'Usual level',
            value: first.longRunVolatility,
            text: deviationText(first.longRunVolatility, top),
            detail: 'In the long run',
          },
          {
            label: 'Half-life',
            value: first.halfLife,
            text: plural(Math.round(first.halfLife), period(frame)),
            detail: 'For half of the gap to close',
          },
        ]
      : [],
    charts: [
      {
        kind: 'xy',
        title: 'Volatility through time',
        wide: true,
        controls,
        x: dateAxis(result.dates),
        y: { label: factor.name, format: (value) => deviationText(value, factor), min: 0 },
        series: [{ name: factor.name, type: 'line', points: zip(result.dates, chosen.past), colour: 0 }],
        marks: [{ label: 'Usual', y: chosen.longRunVolatility, colour: 'neutral' }],
      },
      ...(barred.length > 1
        ? [
            {
              kind: 'bars' as const,
              title: 'Volatility now against usual',
              wide: true,
              categories: barred.map(({ name }) => name),
              axis: { label: 'Share of the usual level', format: (value: number) => percent(value, 0) },
              series: [{ name: 'Now', values: barred.map(ratio), colour: 0 }],
              marks: [{ label: 'Usual', x: 1, colour: 'neutral' as const }],
            },
          ]
        : []),
    ],
    tables: [
      {
        title: 'Volatility by factor',
        columns: [
          { label: 'Factor' },
          { label: 'Now' },
          { label: 'Usual' },
          { label: 'Now against usual', format: (value) => percent(value, 0) },
          { label: `Half-life, ${period(frame)}s`, format: count },
          { label: 'Fit' },
        ],
        rows: factors.map((one) => {
          const { volatility, longRunVolatility, halfLife, status } = result.factors[one.name];
          return [
            one.name,
            deviationCell(volatility, one),
            deviationCell(longRunVolatility, one),
            ratio(one),
            halfLife,
            STATUSES[status],
          ];
        }),
      },
      {
        title: 'GARCH parameters',
        caption: 'μ and ω are in each factor’s own moves. Persistence is α + γ/2 + β.',
        expert: true,
        columns: [
          { label: 'Factor' },
          ...['μ', 'ω'].map((label) => ({ label, format: number })),
          ...['α', 'γ', 'β', 'Persistence'].map((label) => ({ label, format: (value: number) => fixed(value, 4) })),
        ],
        rows: factors.map(({ name }) => {
          const { mu, omega, alpha, gamma, beta, persistence } = result.factors[name];
          return [name, mu, omega, alpha, gamma, beta, persistence];
        }),
      },
    ],
    note: `Each factor’s variance is a constant, plus a share of its last squared move${settings.asymmetric ? ' that may differ after a fall' : ''}, plus a share of its last variance. It is fitted by Gaussian likelihood, to each factor alone. Volatilities are of one ${period(frame)}’s move, and are not annualised.`,
  };
};
