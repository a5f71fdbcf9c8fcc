import type { pnlAttribution } from '../../analyses/regulatory/pnl-attribution.ts';
import type { Zone } from '../../methods/backtest/coverage.ts';
import type { Series } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, percent, plural } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { ZONE_TONES } from '../risk/record.ts';
import type { Cell, Table } from '../table.ts';
import { NOT_A_CLAIM, workingTables } from './breakdown.ts';

const MEANINGS: Record<Zone, string> = {
  green: 'The desk passes',
  amber: 'A capital surcharge applies',
  red: 'The desk goes to the standardised approach',
};

const zoneCell = (zone: Zone): Cell => ({ value: capitalise(zone), tone: ZONE_TONES[zone] });

const distribution = (name: string, values: number[]): Series => ({
  name,
  type: 'step',
  points: values.toSorted((a, b) => a - b).map((value, k) => [value, (k + 1) / values.length]),
});

export const presentPnlAttribution: Presenter<typeof pnlAttribution> = ({ result, settings }) => {
  // The series are in the desk's own currency, which need not be the open book's.
  const { short, full } = moneyFormats({ currency: null });
  const { spearman, ks, zone, zones, backtests, observations } = result;
  const { dates, hypothetical, theoretical } = result.series;
  const failed = backtests.some(({ exceptions, most }) => exceptions > most);
  const backtest: Table = {
    title: 'The desk’s backtest',
    columns: ['VaR at', 'Days', 'On hypothetical P&L', 'On actual P&L', 'Allowed', 'Result'].map((label) => ({
      label,
    })),
    rows: backtests.map((one) => [
      percent(one.confidence),
      one.observations,
      one.hypothetical,
      one.actual,
      one.most,
      one.exceptions > one.most ? { value: 'Fails', tone: 'bad' } : { value: 'Passes', tone: 'good' },
    ]),
  };
  return {
    label: `${settings.theoretical} against ${settings.hypothetical}`,
    headline: `The desk is in the ${zone} zone, with a Spearman correlation of ${fixed(spearman, 3)} and a KS distance of ${fixed(ks, 3)}${failed ? `, ${zone === 'red' ? 'and' : 'but'} it fails its backtest` : ''}.`,
    figures: [
      { label: 'Zone', text: capitalise(zone), detail: MEANINGS[zone], tone: ZONE_TONES[zone] },
      {
        label: 'Spearman',
        value: spearman,
        text: fixed(spearman, 3),
        detail: 'Green above 0.80',
        tone: ZONE_TONES[zones.spearman],
      },
      { label: 'KS distance', value: ks, text: fixed(ks, 3), detail: 'Green below 0.09', tone: ZONE_TONES[zones.ks] },
      ...backtests.map(({ confidence, exceptions, most }) => ({
        label: `Exceptions at ${percent(confidence)}`,
        value: exceptions,
        text: count(exceptions),
        detail: `${most} are allowed`,
        tone: ZONE_TONES[exceptions > most ? 'red' : 'green'],
      })),
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Day by day',
        x: { label: 'Hypothetical P&L', format: short },
        y: { label: 'Risk-theoretical P&L', format: short },
        series: [
          {
            name: 'Days',
            type: 'scatter',
            size: 5,
            points: dates.map((date, t) => [hypothetical[t], theoretical[t], date]),
          },
        ],
      },
      {
        kind: 'xy',
        title: 'The two distributions',
        x: { label: 'P&L', format: short },
        y: { label: 'Share of days at or below', format: (share) => percent(share, 0), min: 0, max: 1 },
        series: [distribution('Hypothetical', hypothetical), distribution('Risk-theoretical', theoretical)],
        marks: ks ? [{ label: 'Largest gap', x: result.gapAt }] : [],
      },
    ],
    tables: [
      {
        title: 'The attribution test',
        columns: [
          { label: 'Metric' },
          { label: 'Value', format: (value) => fixed(value, 3) },
          { label: 'Green' },
          { label: 'Red' },
          { label: 'Zone' },
        ],
        rows: [
          ['Spearman correlation', spearman, 'Above 0.80', 'Below 0.70', zoneCell(zones.spearman)],
          ['Kolmogorov-Smirnov distance', ks, 'Below 0.09', 'Above 0.12', zoneCell(zones.ks)],
        ],
        total: ['The desk', '', '', '', zoneCell(zone)],
      },
      ...(backtests.length ? [backtest] : []),
      {
        title: 'Days, by the P&L that the model misses',
        columns: [
          { label: 'Date' },
          ...['Hypothetical', 'Risk-theoretical', 'Unexplained'].map((label) => ({ label, format: full })),
        ],
        rows: dates
          .map((date, t): [string, number, number, number] => [
            date,
            hypothetical[t],
            theoretical[t],
            hypothetical[t] - theoretical[t],
          ])
          .sort((a, b) => Math.abs(b[3]) - Math.abs(a[3])),
      },
      ...workingTables(result),
    ],
    note: `On the ${plural(observations, 'day')} from ${dates[0]} to ${dates.at(-1)}, in the file’s own units. ${backtests.length ? '' : 'For the desk’s backtest, name its VaR series too. '}${NOT_A_CLAIM}`,
  };
};
