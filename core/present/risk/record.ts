// The pieces that every backtest shows.
import type { Frame } from '../../analyses/execute.ts';
import type { Zone } from '../../methods/backtest/coverage.ts';
import type { BacktestRecord } from '../../methods/backtest/record.ts';
import { type Chart, dateAxis, type Series, zip } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, period, plural, pValue } from '../format.ts';
import type { Control, Figure, View } from '../presentation.ts';
import type { Cell, Table, Tone } from '../table.ts';

export const ZONE_TONES: Record<Zone, Tone> = { green: 'good', amber: 'warn', red: 'bad' };

/** What the tests reject at 5%, over all the dates. */
export function rejectedTests(record: BacktestRecord & { shortfallTest?: { p: number } | null }): string[] {
  const { kupiecP, independenceP, breaches, expectedBreaches, shortfallTest } = record;
  return [
    ...(kupiecP < 0.05 ? [`breaches are too ${breaches > expectedBreaches ? 'frequent' : 'rare'}`] : []),
    ...(independenceP !== null && independenceP < 0.05 ? ['breaches come in clusters'] : []),
    ...(shortfallTest && shortfallTest.p < 0.05 ? ['ES is too low'] : []),
  ];
}

export function recordHeadline(record: BacktestRecord, unit: string): string {
  const { breaches, observations, zone } = record.light ?? record;
  const rejected = rejectedTests(record);
  const how = breaches ? `breached ${plural(breaches, 'time')}` : 'never breached';
  const all = observations < record.observations ? ` over all ${plural(record.observations, unit)},` : '';
  const doubts = rejected.length ? `${zone === 'green' ? ', but' : '; and'}${all} ${rejected.join(' and ')}` : '';
  return `VaR was ${how} in ${record.light ? 'the last ' : ''}${plural(observations, unit)}: the ${zone} zone${doubts}.`;
}

/** For the last 250 dates, or all of fewer. A green light does not hide a rejected test. */
export function lightFigure(
  label: string,
  record: BacktestRecord,
  frame: Pick<Frame, 'frequency' | 'factors'>,
): Figure {
  const { zone, breaches, observations } = record.light ?? record;
  const doubted = zone === 'green' && rejectedTests(record).length > 0;
  const addOn = record.light?.addOn ? `, add-on ${fixed(record.light.addOn)}` : '';
  return {
    label,
    text: capitalise(zone) + (doubted ? ', with doubts' : ''),
    detail: `${plural(breaches, 'breach', 'breaches')} in the last ${plural(observations, period(frame))}${addOn}`,
    tone: doubted ? 'warn' : ZONE_TONES[zone],
  };
}

export function recordFigures(record: BacktestRecord, frame: Frame): Figure[] {
  const { breaches, quantileLoss } = record;
  return [
    lightFigure('Traffic light', record, frame),
    {
      label: 'Breaches',
      value: breaches,
      text: count(breaches),
      detail: `${fixed(record.expectedBreaches, 1)} expected in all ${plural(record.observations, period(frame))}`,
    },
    {
      label: 'Quantile loss',
      value: quantileLoss,
      text: moneyFormats(frame).short(quantileLoss),
      detail: 'Lower is better',
      expert: true,
    },
  ];
}

const SPANS = [250, 1000];

/** A long record is a smear, so a chart starts with its latest dates. Gives the first date to draw, and the control. */
export function recentDates(
  dates: readonly string[],
  observations: number,
  view: View,
): { from: number; controls: Control[] } {
  const spans = SPANS.filter((size) => observations > 1.5 * size);
  if (!spans.length) return { from: 0, controls: [] };
  const options = [
    ...spans.map((size) => ({ value: String(size), label: `The last ${count(size)}` })),
    { value: 'all', label: 'All' },
  ];
  const { value } = options.find((option) => option.value === view.dates) ?? options[0];
  // Thinned dates stand for several each.
  const from = value === 'all' ? 0 : dates.length - Math.ceil((Number(value) * dates.length) / observations);
  return { from, controls: [{ key: 'dates', label: 'Dates', value, options }] };
}

export function lossDots({ dates, losses }: { dates: string[]; losses: number[] }, from = 0): Series {
  return {
    name: 'Loss',
    type: 'scatter',
    points: zip(dates, losses).slice(from),
    colour: 'neutral',
    size: dates.length - from > 600 ? 3 : 5,
  };
}

export function recordCharts({ series, light, observations }: BacktestRecord, frame: Frame, view: View): Chart[] {
  const { dates, losses, var: forecasts, es } = series;
  const { from, controls } = recentDates(dates, observations, view);
  const breaches = zip(dates, losses).filter((_, t) => t >= from && losses[t] > forecasts[t]);
  const shortfall: Series[] = es
    ? [{ name: 'ES', type: 'line', points: zip(dates, es).slice(from), colour: 1, size: 1 }]
    : [];
  const charts: Chart[] = [
    {
      kind: 'xy',
      title: es ? 'Losses against VaR and ES' : 'Losses against VaR',
      caption: dates.length < observations ? 'Thinned to the date nearest a breach in each run of dates.' : undefined,
      wide: true,
      height: 300,
      controls,
      x: dateAxis(dates),
      y: { label: 'Loss', format: moneyFormats(frame).short },
      series: [
        lossDots(series, from),
        { name: 'VaR', type: 'line', points: zip(dates, forecasts).slice(from), colour: 0 },
        ...shortfall,
        { name: 'Breach', type: 'scatter', points: breaches, colour: 'loss', size: 9, symbol: 'diamond' },
      ],
    },
  ];
  if (!light) return charts;
  return charts.concat({
    kind: 'xy',
    title: 'Rolling traffic light',
    caption: `Breaches in the ${plural(light.observations, period(frame))} to each date.`,
    wide: true,
    height: 200,
    x: dateAxis(dates),
    y: { label: 'Breaches', format: count, min: 0 },
    series: [{ name: 'Breaches', type: 'step', points: light.counts, colour: 0 }],
    marks: [
      { label: `Amber from ${light.amberFrom}`, y: light.amberFrom, colour: 'warn' },
      { label: `Red from ${light.redFrom}`, y: light.redFrom, colour: 'loss' },
    ],
  });
}

export function verdict(test: string, p: number | null, missing = 'Void: horizons overlap'): Cell[] {
  if (p === null) return [test, null, { value: missing, tone: 'muted' }];
  return [test, p, p < 0.05 ? { value: 'Rejected', tone: 'bad' } : { value: 'Not rejected', tone: 'good' }];
}

export function recordTables(record: BacktestRecord, frame: Frame, moreTests: Cell[][] = []): Table[] {
  const { full } = moneyFormats(frame);
  const { breachLog, breaches } = record;
  const amounts = ['Loss', 'VaR', 'Excess over VaR', ...(record.series.es ? ['ES'] : [])];
  const { n10, n11 } = record.transitions;
  const why = n10 + n11 ? undefined : 'Cannot be made: no date follows a breach';
  const tests: Table = {
    title: 'Tests, over all the dates',
    columns: [{ label: 'Hypothesis' }, { label: 'p-value', format: pValue }, { label: 'At 5%' }],
    rows: [
      verdict('Breaches are as frequent as promised (Kupiec)', record.kupiecP),
      verdict('Breaches do not cluster (Christoffersen)', record.independenceP, why),
      verdict('Both (conditional coverage)', record.conditionalCoverageP, why),
      ...moreTests,
    ],
  };
  const log: Table = {
    title: 'Breach log',
    caption:
      breachLog.length < breaches
        ? `The latest ${count(breachLog.length)} of ${count(breaches)} that have both a loss and a VaR.`
        : undefined,
    columns: [{ label: 'Date' }, ...amounts.map((label) => ({ label, format: full }))],
    rows: breachLog
      .toReversed()
      .map((one) => [one.date, one.loss, one.var, one.loss - one.var, ...(one.es === null ? [] : [one.es])]),
  };
  return breaches ? [tests, log] : [tests];
}
