// A book month by month, and one month as it stood.
import type { MonthFigures } from '../../analyses/month-end/record.ts';
import type { Chart, Series } from '../chart.ts';
import { moneyFormats, percent, plural, shortMoney } from '../format.ts';
import type { Figure, Presentation } from '../presentation.ts';
import { limitCell, tightest } from '../scenarios/library.ts';
import { limitTone, partsTable } from '../shared.ts';
import type { Table } from '../table.ts';
import { longDate, oneScale } from './scale.ts';
import { coverageCell } from '../scenarios/coverage.ts';

type Stood = Omit<MonthFigures, 'book' | 'data' | 'runIds'>;

const worstOf = ({ scenarios }: Stood): number | null => scenarios.at(0)?.loss ?? null;

/** What counts against a limit: the greater of VaR and the worst scenario's loss. */
export function exposureOf(month: Pick<Stood, 'var' | 'scenarios'>): number | null {
  const losses = [month.var, month.scenarios.at(0)?.loss ?? null].filter((loss) => loss !== null);
  return losses.length ? Math.max(...losses) : null;
}

/** "99%, 1 day" */
export const describeHeadline = ({ headline, period }: Pick<Stood, 'headline' | 'period'>): string =>
  `${percent(headline.confidence)}, ${plural(headline.horizon, period)}`;

export function standingFigures(month: Stood): Figure[] {
  const worst = month.scenarios.at(0);
  const all: [label: string, value: number | null, detail?: string][] = [
    ['Value', month.value],
    ['VaR', month.var, describeHeadline(month)],
    ['Expected shortfall', month.es, 'The mean loss beyond VaR'],
    ['Worst scenario', worst?.loss ?? null, worst?.name],
  ];
  const format = oneScale(
    all.map(([, value]) => value),
    month.currency,
  );
  return all.flatMap(([label, value, detail]) =>
    value === null ? [] : [{ label, value, text: format(value), detail }],
  );
}

const LIMIT_NOTE =
  'A limit’s use is the greater of VaR and the worst scenario’s loss, as a share of the limit at the time.';

function historyCharts(months: readonly Stood[], limits: string[]): Chart[] {
  const dated = months.filter(({ asOf }) => asOf);
  const { short } = moneyFormats(months[months.length - 1]);
  const line = (name: string, of: (month: Stood) => number | null): Series[] => {
    const points = dated.map((month): [string, number | null] => [month.asOf as string, of(month)]);
    // A few months are steps apart, and not a trend.
    return points.some(([, y]) => y !== null) ? [{ name, type: dated.length > 8 ? 'line' : 'bar', points }] : [];
  };
  const chart = (title: string, series: Series[], format = short): Chart[] =>
    series.length
      ? [
          {
            kind: 'xy',
            title,
            height: 200,
            x: { label: 'Valuation date', type: dated.length > 8 ? 'time' : 'category' },
            y: { label: '', format },
            series,
          },
        ]
      : [];
  const useOf =
    (name: string) =>
    (month: Stood): number | null => {
      const limit = month.limits.find((one) => one.name === name);
      const loss = exposureOf(month);
      return limit && loss !== null ? Math.max(0, loss / limit.loss) : null;
    };
  return [
    ...chart(
      'Value',
      line('Value', ({ value }) => value),
    ),
    ...chart('VaR and ES', [...line('VaR', (month) => month.var), ...line('ES', ({ es }) => es)]),
    ...chart('The worst scenario’s loss', line('Loss', worstOf)),
    ...chart(
      'Use of limits',
      limits.flatMap((name) => line(name, useOf(name))),
      (use) => percent(use, 0),
    ).map((one) => ({ ...one, marks: [{ label: 'Limit', y: 1, colour: 'loss' as const }] })),
  ];
}

/** `months` are oldest first, and at least one. The table has the newest first. */
export function presentHistory(months: readonly Stood[]): Presentation {
  const first = months[0];
  const last = months[months.length - 1];
  const limits = [...new Set(months.flatMap((month) => month.limits.map(({ name }) => name)))];
  const { full, short } = moneyFormats(last);
  const table: Table = {
    title: 'Month by month',
    columns: [
      { label: 'Valued on' },
      ...['Value', 'VaR', 'Worst loss'].map((label) => ({ label, format: full })),
      { label: 'Worst scenario' },
      ...limits.map((label) => ({ label, format: percent })),
    ],
    rows: months.toReversed().map((month) => [
      month.asOf,
      month.value,
      month.var,
      worstOf(month),
      month.scenarios.at(0)?.name ?? null,
      ...limits.map((name) =>
        limitCell(
          exposureOf(month),
          month.limits.find((limit) => limit.name === name),
        ),
      ),
    ]),
  };
  const breaches = months.filter((month) => month.limits.some(({ loss }) => (exposureOf(month) ?? 0) > loss)).length;
  const vars = months.flatMap((month) => month.var ?? []);
  const range =
    vars.length > 1
      ? `VaR has been between ${short(Math.min(...vars))} and ${short(Math.max(...vars))}`
      : 'The book has been recorded';
  const against = limits.length
    ? `, and ${breaches ? `a limit was exceeded on ${breaches} of them` : 'no limit was exceeded'}`
    : '';
  const models = new Set(months.map(({ headline }) => JSON.stringify(headline))).size;
  return {
    label: 'History',
    headline: `${range} on ${plural(months.length, 'valuation date')}${first.asOf ? ` since ${longDate(first.asOf)}` : ''}${against}.`,
    figures: [],
    charts: months.length > 1 ? historyCharts(months, limits) : [],
    tables: [table],
    note: `${models > 1 ? 'The chosen VaR has changed: each date has the one chosen then.' : `VaR is at ${describeHeadline(last)}.`} ${limits.length ? LIMIT_NOTE : ''}`.trim(),
  };
}

export function presentMonth(month: Stood & { positions: { name: string; value: number }[] }): Presentation {
  const limit = tightest(month.limits);
  const loss = exposureOf(month);
  const worst = month.scenarios.at(0);
  const short = (value: number): string => shortMoney(value, month.currency);
  const facts = [
    month.value !== null && `was worth ${short(month.value)}`,
    month.var !== null && `had a VaR of ${short(month.var)}`,
    worst && worst.loss > 0 && `stood to lose ${short(worst.loss)} in “${worst.name}”`,
  ].filter(Boolean);
  const scenarios: Table = {
    title: 'Scenarios',
    columns: [
      { label: 'Scenario' },
      { label: 'Loss', format: moneyFormats(month).full },
      { label: 'Coverage', format: (share) => percent(share, 0) },
      ...(limit ? [{ label: 'Limit used', format: percent }] : []),
    ],
    rows: month.scenarios.map((one) => [
      one.name,
      one.loss,
      coverageCell({ coverage: one.coverage ?? undefined }),
      ...(limit ? [limitCell(one.loss, limit)] : []),
    ]),
  };
  const values = Object.fromEntries(month.positions.map(({ name, value }) => [name, value]));
  return {
    label: month.asOf ?? 'Undated',
    headline: `${month.asOf ? `On ${longDate(month.asOf)}` : 'Then'} the book ${new Intl.ListFormat('en-GB').format(facts as string[]) || 'had no figures'}.`,
    figures: [
      ...standingFigures(month),
      ...(loss === null ? [] : month.limits).map((one): Figure => {
        const used = Math.max(0, (loss as number) / one.loss);
        return {
          label: one.name,
          value: used,
          text: percent(used, 0),
          detail: `of ${short(one.loss)}`,
          tone: limitTone(used),
        };
      }),
    ],
    charts: [],
    tables: [scenarios, partsTable('Positions', values, month, 'Value', 'Position')].filter(({ rows }) => rows.length),
    note: month.limits.length ? LIMIT_NOTE : '',
  };
}
