import type { Frame } from '../../analyses/execute.ts';
import type { CopulaDetail } from '../../analyses/risk/copula.ts';
import { type Chart, COUNT_AXIS } from '../chart.ts';
import { count, fixed, moneyFormats, move, number, share, span } from '../format.ts';
import type { Figure, OfferedScenario } from '../presentation.ts';
import { describeShocks } from '../shared.ts';
import type { Cell, Table } from '../table.ts';
import { lossBars, riskMarks, type RiskResult } from './fit-charts.ts';
import { nameScenario } from '../scenarios/name.ts';

const MAX_MAPPED = 40;

const shareOf = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

export function copulaFigures({ es }: RiskResult, { dueToTailDependence: due }: CopulaDetail, frame: Frame): Figure[] {
  if (!due) return [];
  const { short } = moneyFormats(frame);
  const size = es > 0 ? `${share(due.es / es)} of ES` : undefined;
  const detail = Math.abs(due.es) < 2 * due.standardError.es ? 'Within simulation noise' : size;
  return [{ label: 'ES from tail dependence', expert: true, value: due.es, text: short(due.es), detail }];
}

export function copulaCharts(result: RiskResult, copula: CopulaDetail, frame: Frame): Chart[] {
  const { short } = moneyFormats(frame);
  const names = copula.margins.slice(0, MAX_MAPPED).map(({ name }) => name);
  const caption =
    copula.margins.length > MAX_MAPPED ? `The first ${MAX_MAPPED} of ${count(copula.margins.length)} variables. ` : '';
  const heat = (title: string, values: number[][] | null, text: string, extent?: number): Chart[] => {
    if (!values || names.length < 2) return [];
    const shown = names.map((_, i) => names.map((_, j) => (i === j ? null : values[i][j])));
    return [
      {
        kind: 'heat',
        expert: true,
        title,
        caption: caption + text,
        rows: names,
        columns: names,
        values: shown,
        format: (value) => fixed(value),
        extent,
      },
    ];
  };
  return [
    {
      kind: 'xy',
      title: 'Simulated losses',
      caption: 'The outermost 0.05% on each side is not drawn.',
      x: { label: 'Loss', format: short },
      y: COUNT_AXIS,
      series: [lossBars('Draws', copula.distribution, result.var)],
      marks: riskMarks(result),
    },
    ...heat('Correlation', copula.correlation, 'Of the copula’s latent variables.', 1),
    ...heat('Tail dependence', copula.tailDependence, 'The chance that one is extreme, given that the other is.', 1),
  ];
}

export function copulaTables(result: RiskResult, copula: CopulaDetail, frame: Frame): Table[] {
  const { full } = moneyFormats(frame);
  const { gaussian, dueToTailDependence: due } = copula;
  const factors = new Map(frame.factors.map((factor) => [factor.name, factor]));
  const sized = (name: string, value: number): Cell => {
    const factor = factors.get(name);
    return { value, text: factor ? move(value, factor).replace('+', '') : `${number(value, 3)}\u00a0bp` };
  };
  const comparison: Table[] =
    gaussian && due
      ? [
          {
            title: 'What tail dependence adds',
            expert: true,
            caption: 'Against a Gaussian copula with the same margins, correlations and random numbers.',
            columns: [
              { label: 'Measure' },
              ...['t copula', 'Gaussian copula', 'Difference', 'Its standard error'].map((label) => ({
                label,
                format: full,
              })),
              { label: 'Share', format: share },
            ],
            rows: (['var', 'es'] as const).map((key) => [
              key === 'var' ? 'VaR' : 'ES',
              result[key],
              gaussian[key],
              due[key],
              due.standardError[key],
              shareOf(due[key], result[key]),
            ]),
          },
        ]
      : [];
  return [
    ...comparison,
    {
      title: 'Worst draws',
      caption: `Of ${count(copula.draws)}, each over ${span(frame, drawnPeriods(result))}. They lie far beyond VaR and what history can vouch for, and change with the seed.`,
      columns: [
        { label: 'Rank', format: count },
        { label: 'Loss', format: full },
        { label: 'Shocks to the main factors' },
      ],
      rows: copula.worstDraws.map(({ loss, shocks }, i) => [
        i + 1,
        loss,
        describeShocks(shocks, frame, result.factorContributions, 4),
      ]),
    },
    {
      title: 'Margins',
      expert: true,
      columns: [
        { label: 'Variable' },
        { label: 'Margin' },
        { label: 'ν', format: (value) => fixed(value) },
        { label: 'Location' },
        { label: 'Scale' },
      ],
      rows: copula.margins.map(({ name, fit }) =>
        fit
          ? [name, 'Student-t', fit.nu, sized(name, fit.location), sized(name, fit.scale)]
          : [name, 'Empirical', null, null, null],
      ),
    },
  ];
}

const drawnPeriods = ({ horizon, horizonMethod }: RiskResult): number =>
  horizonMethod === 'square-root' ? 1 : horizon;

export function copulaScenarios(
  result: RiskResult,
  copula: CopulaDetail,
  name: string,
  frame: Frame,
): OfferedScenario[] {
  return copula.worstDraws.map(({ loss, shocks }, i) => ({
    name: nameScenario(shocks, frame),
    shocks,
    loss,
    horizon: drawnPeriods(result),
    narrative: `Number ${i + 1} by loss among ${count(copula.draws)} draws of the ${name} model: ${describeShocks(shocks, frame, result.factorContributions)}.`,
  }));
}
