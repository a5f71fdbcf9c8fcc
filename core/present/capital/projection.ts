import type { projection } from '../../analyses/capital/projection.ts';
import type { CapitalPeriod } from '../../methods/capital/capital.ts';
import type { Chart, Series } from '../chart.ts';
import { fixed, type Format, moneyFormats, percent, share, shareBeside } from '../format.ts';
import type { Figure, OfferedScenario, Presented, Presenter } from '../presentation.ts';
import { NOT_A_CLAIM, workingTables } from '../regulatory/breakdown.ts';
import type { Cell, Table } from '../table.ts';
import { fitChart, segmentTables } from './loss-models.ts';

type Run = Presented<typeof projection>;

const ratioText: Format = (ratio) => percent(ratio, 2);

function ratioChart({ result, settings }: Run): Chart {
  const { periods, opening, baseline, scaled, likeliest } = result;
  const line = (name: string, ratios: number[], dashed = false): Series => ({
    name,
    type: 'line',
    dashed,
    points: [['Today', opening.ratio], ...ratios.map((ratio, p): [string, number] => [periods[p].label, ratio])],
  });
  const ratiosOf = (own: CapitalPeriod[]): number[] => own.map(({ ratio }) => ratio);
  const series = [
    line(settings.scenario.name, ratiosOf(periods)),
    ...(baseline ? [line(baseline.name, ratiosOf(baseline.periods))] : []),
    ...(scaled ? [line(`The scenario × ${fixed(scaled.multiple)}`, scaled.ratios, true)] : []),
    ...(likeliest ? [line('Likeliest path to the target', likeliest.ratios, true)] : []),
  ];
  const least = Math.min(settings.minimum, result.minRatio, settings.target ?? 1);
  return {
    kind: 'xy',
    title: 'CET1 ratio',
    wide: true,
    x: { label: 'Period', type: 'category' },
    y: { label: 'CET1 ratio', format: share, min: Math.floor(50 * least - 0.25) / 50 },
    series,
    marks: [
      { label: 'Minimum', y: settings.minimum },
      ...(settings.target === undefined ? [] : [{ label: 'Target', y: settings.target }]),
    ],
  };
}

/** The steps from the opening capital to the lowest, each signed as it changes capital. */
function bridgeSteps({ result: { bridge } }: Run): [string, number][] {
  const steps: [string, number][] = [
    ['Net interest income', bridge.netInterestIncome],
    ['Other income', bridge.otherIncome],
    ['Expenses', -bridge.expenses],
    ['Provisions', -bridge.provision],
    ['Fair value, in income', bridge.fairValueChange],
    ['Fair value, in OCI', bridge.otherComprehensiveIncome],
    ['Tax', -bridge.tax],
    ['Dividends', -bridge.dividends],
  ];
  return steps.filter(([, amount]) => amount);
}

function bridgeChart(run: Run, format: Format): Chart {
  const { opening, bridge, periods, minPeriod } = run.result;
  const steps = bridgeSteps(run);
  let level = opening.cet1;
  const starts = steps.map(([, amount]) => (level += amount) - amount);
  const values = [opening.cet1, ...steps.map(([, amount]) => amount), bridge.cet1];
  return {
    kind: 'bars',
    title: 'From opening to lowest capital',
    categories: ['CET1 today', ...steps.map(([name]) => name), `CET1, ${periods[minPeriod - 1].label}`],
    axis: { label: 'CET1', format },
    starts: [0, ...starts, 0],
    series: [
      {
        name: 'CET1',
        values,
        colours: [0, ...steps.map(([, amount]) => (amount < 0 ? 'loss' : 'gain') as 'loss' | 'gain'), 0],
      },
    ],
  };
}

const LINES: [key: keyof CapitalPeriod | 'preProvision', label: string, isTotal?: true][] = [
  ['interestIncome', 'Interest income'],
  ['interestExpense', 'Interest expense'],
  ['netInterestIncome', 'Net interest income', true],
  ['otherIncome', 'Other income'],
  ['expenses', 'Expenses'],
  ['preProvision', 'Pre-provision net revenue', true],
  ['provision', 'Provisions'],
  ['fairValueChange', 'Gains at fair value'],
  ['incomeBeforeTax', 'Income before tax', true],
  ['tax', 'Tax'],
  ['netIncome', 'Net income', true],
  ['otherComprehensiveIncome', 'Other comprehensive income'],
  ['dividends', 'Dividends'],
  ['chargeOffs', 'Net charge-offs'],
];

/** Items down and periods across, as in the summary schedule of the FR Y-14A. */
function statementTable(title: string, periods: CapitalPeriod[], { result }: Run, format: Format): Table {
  const { opening } = result;
  const amountOf = (period: CapitalPeriod, key: (typeof LINES)[number][0]): number =>
    key === 'preProvision' ? period.netInterestIncome + period.otherIncome - period.expenses : period[key];
  const row = (label: string, values: (number | null)[], strong?: boolean): Cell[] =>
    [label, ...values].map((value) => (strong ? { value, strong } : value));
  const flows = LINES.map(([key, label, isTotal]) => {
    const amounts = periods.map((period) => amountOf(period, key));
    return row(label, [null, ...amounts, amounts.reduce((total, amount) => total + amount, 0)], isTotal);
  });
  return {
    title,
    whole: true,
    columns: [
      { label: 'Item' },
      ...['Today', ...result.periods.map(({ label }) => label), 'Total'].map((label) => ({ label, format })),
    ],
    rows: [
      ...flows,
      row('Allowance', [opening.allowance, ...periods.map(({ allowance }) => allowance), null]),
      row('CET1 capital', [opening.cet1, ...periods.map(({ cet1 }) => cet1), null], true),
      row('Risk-weighted assets', [opening.rwa, ...periods.map(() => opening.rwa), null]),
    ],
    total: [
      'CET1 ratio',
      ...[opening, ...periods].map(({ ratio }) => ({ value: ratio, text: ratioText(ratio) })),
      null,
    ],
  };
}

function unemploymentChart({ result: { unemployment, scaled, likeliest }, settings }: Run): Chart[] {
  const paths = [
    { name: settings.scenario.name, rises: unemployment },
    ...(scaled ? [{ name: `The scenario × ${fixed(scaled.multiple)}`, rises: scaled.unemployment }] : []),
    ...(likeliest ? [{ name: 'Likeliest path to the target', rises: likeliest.unemployment }] : []),
  ];
  if (paths.length < 2 || !paths.some(({ rises }) => rises.some(Boolean))) return [];
  return [
    {
      kind: 'xy',
      title: 'Unemployment on the paths to the target',
      caption: likeliest
        ? `The likeliest path is that of an autoregression of ${likeliest.variables.join(', ')}, fitted from ${likeliest.from} to ${likeliest.to}.`
        : undefined,
      x: { label: 'Quarters from today', min: 0 },
      y: { label: 'Rise, in points', format: (rise) => fixed(rise, 1) },
      series: paths.map(({ name, rises }, k) => ({
        name,
        type: 'line',
        dashed: k > 0,
        points: [0, ...rises].map((rise, q) => [q, rise]),
      })),
    },
  ];
}

function reverseFigures({ result: { scaled, likeliest }, settings: { target } }: Run): Figure[] {
  if (target === undefined) return [];
  const label = `To reach ${percent(target)}`;
  return [
    scaled
      ? { label, value: scaled.multiple, text: `${fixed(scaled.multiple)}×`, detail: 'Times the scenario’s shocks' }
      : { label, text: 'Out of reach', detail: 'By any multiple of the scenario' },
    ...(likeliest
      ? [
          {
            label: 'Likeliest path there',
            value: likeliest.distance,
            text: `${fixed(likeliest.distance, 1)} σ`,
            detail: 'Its shocks’ combined size',
          },
        ]
      : []),
  ];
}

function offeredPaths({ result: { scaled, likeliest }, settings: { scenario, target = 0 } }: Run): OfferedScenario[] {
  const takes = `It takes the CET1 ratio to ${percent(target)}.`;
  return [
    ...(scaled
      ? [
          {
            ...scaled.recipe,
            name: `${scenario.name} × ${fixed(scaled.multiple)}`,
            narrative: `Every shock of “${scenario.name}”, ${fixed(scaled.multiple)} times as large. ${takes}`,
          },
        ]
      : []),
    ...(likeliest
      ? [
          {
            ...likeliest.recipe,
            name: `Likeliest path to CET1 of ${percent(target)}`,
            narrative: `From an autoregression of ${likeliest.variables.join(', ')}. ${takes}`,
          },
        ]
      : []),
  ];
}

export const presentProjection: Presenter<typeof projection> = (run, view) => {
  const { result, settings, frame } = run;
  const { short, full } = moneyFormats(frame);
  const { opening, periods, minRatio, minPeriod, baseline, segments } = result;
  const { scenario, minimum } = settings;
  const lowest = periods[minPeriod - 1];
  const lost = periods.reduce((total, { chargeOffs }) => total + chargeOffs, 0);
  const loans = segments.reduce((total, { balance }) => total + balance, 0);
  const unmodelled = segments.reduce((total, { model, balance }) => total + (model === 'none' ? balance : 0), 0);
  const low = shareBeside(minRatio, minimum);
  const course =
    minRatio < opening.ratio
      ? `falls from ${share(opening.ratio)} to a low of ${low} in ${lowest.label},`
      : `never falls below today’s ${share(opening.ratio)}, and stays`;
  const leftOut = unmodelled
    ? `, before any credit losses on ${short(unmodelled)} of loans that have no loss model`
    : '';
  return {
    label: scenario.name,
    headline: `Under “${scenario.name}”, the CET1 ratio ${course} ${minRatio < minimum ? 'below' : 'above'} the minimum of ${percent(minimum)}${leftOut}.`,
    figures: [
      {
        label: 'Lowest CET1 ratio',
        value: minRatio,
        text: low,
        detail: baseline ? `${share(baseline.minRatio)} in the baseline` : lowest.label,
        tone: minRatio < minimum ? 'bad' : unmodelled ? 'warn' : 'good',
      },
      {
        label: minRatio < minimum ? 'Capital shortfall' : 'Headroom',
        value: Math.abs(minRatio - minimum) * opening.rwa,
        text: short(Math.abs(minRatio - minimum) * opening.rwa),
        detail: 'To the minimum, at the low point',
      },
      {
        label: 'Credit losses',
        value: lost,
        text: short(lost),
        detail: loans ? `${share(lost / loans)} of loans` : undefined,
      },
      {
        label: 'Stress capital buffer',
        value: result.stressCapitalBuffer,
        text: share(result.stressCapitalBuffer),
        detail: 'By the Fed’s rule',
      },
      ...reverseFigures(run),
    ],
    charts: [ratioChart(run), bridgeChart(run, short), ...unemploymentChart(run), ...fitChart(result, view)],
    tables: [
      statementTable('Income and capital', periods, run, short),
      ...segmentTables(result, full),
      ...(baseline
        ? [{ ...statementTable('Income and capital in the baseline', baseline.periods, run, short), expert: true }]
        : []),
      ...workingTables({ constants: result.constants, assumptions: [] }).map((table) => ({
        ...table,
        title: 'Assumptions',
        whole: true,
      })),
    ],
    note: `The balance sheet is constant, and management does nothing. The likeliest path assumes normal shocks, which understates how often large ones come. ${NOT_A_CLAIM}`,
    scenarios: offeredPaths(run),
  };
};
