import { count, fixed, moneyFormats, share } from '../format.ts';
import { columnsOf, factorsBy } from '../scenarios/chance-words.ts';
import { summariseShocks } from '../scenarios/name.ts';
import { type Cell, moveCell, type Table } from '../table.ts';
import { type Run, WEIGHTINGS } from './charts.ts';

const index = (value: number): string => fixed(value, 3);

export function generatorTable({ result, frame }: Run): Table {
  const { full, short } = moneyFormats(frame);
  const line = (
    name: string,
    found: number,
    stressed: Run['result']['comparisons']['resampling']['stressed'],
    band?: number[],
  ): Cell[] => [
    name,
    found,
    stressed ? stressed.meanLoss : { value: null, text: 'No scenarios at this level', tone: 'muted' },
    band ? `${short(band[0])} to ${short(band[1])}` : null,
    stressed?.breadth ?? null,
    stressed?.concentration ?? null,
  ];
  const { gaussianCopula, resampling } = result.comparisons;
  return {
    title: 'Weightings and other generators',
    expert: true,
    caption: `Bands are 95% bootstrap bands. The Gaussian copula has history’s own margins and made ${count(gaussianCopula.tried)} draws.`,
    columns: [
      { label: 'Generator' },
      { label: 'Scenarios', format: count },
      { label: 'Mean loss', format: full },
      { label: 'Band' },
      { label: 'Breadth', format: share },
      { label: 'Concentration', format: index },
    ],
    rows: [
      ...WEIGHTINGS.map(({ key, name }) => line(name, result.count, result[key], result[key]?.bands?.meanLoss)),
      line('Gaussian copula', gaussianCopula.count, gaussianCopula.stressed),
      line('Observed exceedances', resampling.count, resampling.stressed),
    ],
  };
}

export function poolTables({ result, frame }: Run): Table[] {
  const { full } = moneyFormats(frame);
  const { scenarios, representatives, parts } = result;
  const shown = factorsBy(frame.factors, result.importance).slice(0, 2);
  return [
    {
      title: 'Typical scenarios',
      caption: 'Each stands for a share of the losses beyond the threshold.',
      columns: [
        ...columnsOf('No.', 'Leading shocks', 'From'),
        { label: 'Stands for', format: share },
        { label: 'Loss', format: full },
      ],
      rows: representatives.map(({ scenario, weight, effects }, k) => {
        const { shocks, source, loss } = scenarios[scenario];
        return [k + 1, summariseShocks(shocks, frame, effects, 2), source, weight, loss];
      }),
    },
    {
      title: 'Who is hit',
      columns: [{ label: 'Name' }, { label: 'Mean loss', format: full }, { label: 'Chance of a loss', format: share }],
      rows: Object.entries(parts)
        .sort((a, b) => b[1].meanLoss - a[1].meanLoss)
        .map(([name, { meanLoss, probability }]) => [name, meanLoss, probability]),
    },
    {
      title: 'All scenarios',
      expert: true,
      columns: [
        { label: 'From' },
        ...['Loss then', 'Stretched loss'].map((label) => ({ label, format: full })),
        { label: 'Tail weight', format: share },
        ...columnsOf(...shown.map(({ name }) => name)),
      ],
      rows: scenarios.map(({ source, sourceLoss, loss, weight, shocks }) => [
        ...[source, sourceLoss, loss, weight],
        ...shown.map((factor) => moveCell(shocks[factor.name], factor)),
      ]),
    },
  ];
}
