// A book month by month, and one month as it stood.
import type { Closing, MonthFigures, Restatement } from '../../analyses/month-end/record.ts';
import { assessLimits, type LimitUse } from '../../books/limits.ts';
import type { Chart, Series } from '../chart.ts';
import { money, moneyFormats, percent, plural, shortMoney } from '../format.ts';
import type { Figure, Presentation } from '../presentation.ts';
import { limitCell, tightest } from '../scenarios/library.ts';
import { limitsTable, useCell } from '../firm/limits.ts';
import { partsTable } from '../shared.ts';
import type { Cell, RichCell, Table } from '../table.ts';
import { longDate, oneScale } from './scale.ts';
import { coverageCell } from '../scenarios/coverage.ts';

const MAX_TRACKED_MONTHS = 6;

type Figures = Omit<MonthFigures, 'book' | 'data' | 'runIds'>;
type Stood = Figures & { closed?: Closing; earlierVersions?: (Figures & { closed: Closing })[] };

export function describeRestatement({ asOf, currency, closedAt, was, now }: Restatement): string {
  const changes = (
    [
      ['The value', 'value'],
      ['VaR', 'var'],
    ] as const
  ).flatMap(([label, key]) => {
    const before = was[key];
    const after = now[key];
    if (before === null || after === null) return [];
    return before === after
      ? `${label} is unchanged.`
      : `${label} was ${money(before, currency)}, and is now ${money(after, currency)}.`;
  });
  return [
    `The figures of ${asOf ? longDate(asOf) : 'this book'} were restated after their close on ${longDate(closedAt)}.`,
    ...changes,
  ].join(' ');
}

function stateOf({ asOf, holdingsOn, closed, earlierVersions }: Stood): RichCell {
  const state = [closed ? 'Closed' : 'Open', earlierVersions && 'restated'].filter(Boolean).join(', ');
  const isCarried = holdingsOn && asOf && holdingsOn < asOf;
  return {
    value: state,
    ...(isCarried && { note: `holdings of ${holdingsOn}` }),
    ...(earlierVersions && { tone: 'warn' }),
  };
}

/** The regulatory and other declared figures, a column for each month. */
function trackedTable(months: readonly Stood[]): Table[] {
  const shown = months.slice(-MAX_TRACKED_MONTHS);
  const names = [...new Set(shown.flatMap(({ tracked = [] }) => tracked.map(({ name }) => name)))];
  const cellOf = ({ tracked, currency }: Stood, name: string): Cell => {
    const found = tracked?.find((one) => one.name === name);
    return found
      ? { value: found.value, text: found.unit ? percent(found.value, 2) : money(found.value, currency) }
      : null;
  };
  const columns = [{ label: 'Figure' }, ...shown.map(({ asOf }) => ({ label: asOf ?? 'Undated', format: String }))];
  return names.length
    ? [
        {
          title: 'Other figures',
          columns,
          rows: names.map((name) => [name, ...shown.map((month) => cellOf(month, name))]),
        },
      ]
    : [];
}

const worstOf = ({ scenarios }: Stood): number | null => scenarios.at(0)?.loss ?? null;

export const limitUsesOf = (month: Pick<Stood, 'var' | 'scenarios' | 'limits' | 'limitUses'>): LimitUse[] =>
  month.limitUses ?? assessLimits(month.limits, { var: month.var, es: null, scenarios: month.scenarios });

export const useOfLimit = (month: Parameters<typeof limitUsesOf>[0], name: string): LimitUse | undefined =>
  limitUsesOf(month).find((use) => use.name === name);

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

const LIMIT_NOTE = 'Each limit is held against its own measure, as the limit stood at the time.';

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
    (month: Stood): number | null =>
      useOfLimit(month, name)?.used ?? null;
  return [
    ...chart(
      'Value',
      line('Value', ({ value }) => value),
    ),
    ...chart(
      'VaR',
      line('VaR', (month) => month.var),
    ),
    ...chart(
      'Expected shortfall',
      line('ES', ({ es }) => es),
    ),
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
  const limits = [...new Set(months.flatMap((month) => limitUsesOf(month).map(({ name }) => name)))];
  const { full, short } = moneyFormats(last);
  const table: Table = {
    title: 'Month by month',
    columns: [
      { label: 'Valued on' },
      ...['Value', 'VaR', 'Worst loss'].map((label) => ({ label, format: full })),
      { label: 'Worst scenario' },
      ...limits.map((label) => ({ label, format: percent })),
      { label: 'State' },
    ],
    rows: months
      .toReversed()
      .map((month) => [
        month.asOf,
        month.value,
        month.var,
        worstOf(month),
        month.scenarios.at(0)?.name ?? null,
        ...limits.map((name) => useCell(useOfLimit(month, name))),
        stateOf(month),
      ]),
  };
  const breaches = months.filter((month) => limitUsesOf(month).some(({ status }) => status === 'red')).length;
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
    tables: [table, ...trackedTable(months)],
    note: `${models > 1 ? 'The chosen VaR has changed: each date has the one chosen then.' : `VaR is at ${describeHeadline(last)}.`} ${limits.length ? LIMIT_NOTE : ''}`.trim(),
  };
}

function versionsTable(month: Stood): Table {
  const { full } = moneyFormats(month);
  const versions: Stood[] = month.earlierVersions ? [...month.earlierVersions, month] : [];
  return {
    title: 'Versions of this month',
    columns: [
      { label: 'Version' },
      { label: 'Closed' },
      { label: 'Pack' },
      ...['Value', 'VaR', 'Worst loss'].map((label) => ({ label, format: full })),
    ],
    rows: versions.map((one, k) => [
      k ? `Restatement ${k}` : 'Original',
      one.closed ? `${longDate(one.closed.at)}, by ${one.closed.by}` : 'Not yet',
      one.closed?.pack ?? null,
      one.value,
      one.var,
      worstOf(one),
    ]),
  };
}

export function presentMonth(month: Stood & { positions: { name: string; value: number }[] }): Presentation {
  const limit = tightest(month.limits);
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
    figures: standingFigures(month),
    charts: [],
    tables: [
      versionsTable(month),
      limitsTable(limitUsesOf(month), month),
      ...trackedTable([month]),
      scenarios,
      partsTable('Positions', values, month, 'Value', 'Position'),
    ].filter(({ rows }) => rows.length),
    note: month.limits.length ? LIMIT_NOTE : '',
  };
}
