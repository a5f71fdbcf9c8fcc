// The pieces that every backtest shows.
import type { Frame } from '../../analyses/execute.ts';
import type { Zone } from '../../methods/backtest/coverage.ts';
import type { BacktestRecord } from '../../methods/backtest/record.ts';
import { type Chart, dateAxis, type Series, zip } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, period, plural, pValue } from '../format.ts';
import type { Figure } from '../presentation.ts';
import type { Cell, Table, Tone } from '../table.ts';

export const ZONE_TONES: Record<Zone, Tone> = { green: 'good', amber: 'warn', red: 'bad' };

export function recordHeadline(
  { breaches, observations, expectedBreaches, zone, kupiecP }: BacktestRecord,
  unit: string,
): string {
  const how = breaches ? `breached ${plural(breaches, 'time')}` : 'never breached';
  const cautious =
    breaches < expectedBreaches && kupiecP < 0.05 ? ', though so few breaches suggest that it is too high' : '';
  return `VaR was ${how} in ${plural(observations, unit)}, against ${fixed(expectedBreaches, 1)} expected: the ${zone} zone${cautious}.`;
}

export function recordFigures(record: BacktestRecord, frame: Frame): Figure[] {
  const { breaches, zone, light, quantileLoss } = record;
  const addOn = light?.addOn ? `, add-on ${fixed(light.addOn)}` : '';
  const latest = light && {
    label: `Last ${plural(light.observations, period(frame))}`,
    text: capitalise(light.zone),
    detail: plural(light.breaches, 'breach', 'breaches') + addOn,
    tone: ZONE_TONES[light.zone],
  };
  return [
    {
      label: 'Breaches',
      value: breaches,
      text: count(breaches),
      detail: `${fixed(record.expectedBreaches, 1)} expected`,
    },
    { label: 'Traffic light', text: capitalise(zone), detail: 'All dates; indicative', tone: ZONE_TONES[zone] },
    ...(latest ? [latest] : []),
    {
      label: 'Quantile loss',
      value: quantileLoss,
      text: moneyFormats(frame).figure(quantileLoss),
      detail: 'Lower is better',
    },
  ];
}

export function lossDots({ dates, losses }: { dates: string[]; losses: number[] }): Series {
  return {
    name: 'Loss',
    type: 'scatter',
    points: zip(dates, losses),
    colour: 'neutral',
    size: dates.length > 600 ? 3 : 5,
  };
}

export function recordCharts({ series, light, observations }: BacktestRecord, frame: Frame): Chart[] {
  const { dates, losses, var: forecasts, es } = series;
  const breaches = zip(dates, losses).filter((_, t) => losses[t] > forecasts[t]);
  const shortfall: Series[] = es ? [{ name: 'ES', type: 'line', points: zip(dates, es), colour: 1, size: 1 }] : [];
  const charts: Chart[] = [
    {
      kind: 'xy',
      title: es ? 'Losses against VaR and ES' : 'Losses against VaR',
      caption: dates.length < observations ? 'Thinned to the date nearest a breach in each run of dates.' : undefined,
      wide: true,
      height: 340,
      x: dateAxis(dates),
      y: { label: 'Loss', format: moneyFormats(frame).short },
      series: [
        lossDots(series),
        { name: 'VaR', type: 'line', points: zip(dates, forecasts), colour: 0 },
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
    title: 'Tests',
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
