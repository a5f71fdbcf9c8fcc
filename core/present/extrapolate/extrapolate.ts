import type { extrapolate } from '../../analyses/extrapolate/extrapolate.ts';
import type { TailType } from '../../methods/extrapolate/tail-shape.ts';
import { count, fixed, moneyFormats, percent, plural, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { cloudChart } from '../reverse/pair-charts.ts';
import { limitFigures, partsChart } from '../shared.ts';
import { distributionCharts, sensitivityChart, tailChart } from './charts.ts';
import { generatorTable, poolTables } from './tables.ts';
import { shocksChart } from '../reverse/shocks-chart.ts';
import { nameScenario, summariseShocks } from '../scenarios/name.ts';

const TAILS: Record<TailType, { name: string; advice: string }> = {
  weibull: { name: 'Weibull-like', advice: 'The tails look Weibull-like, so the tail weights suit them.' },
  'power-law': {
    name: 'Power law',
    advice: 'The tails look like a power law, so the equal weights suit them. Even those can understate the loss.',
  },
  between: {
    name: 'In between',
    advice: 'The tails lie between Weibull and a power law, and so do the automatic weights.',
  },
  unclear: {
    name: 'Unclear',
    advice: 'The data cannot tell a Weibull tail from a power law, so any of the weightings may be right.',
  },
};

const NOTE =
  'Each historical move is stretched, its largest factors most, and those that pass the threshold are kept. This assumes that extreme moves have the shapes of the large ones already seen. Stretching overstates severity; tail weights undo that for Weibull tails, and the automatic weights undo as much as the data’s tails call for.';

export const presentExtrapolate: Presenter<typeof extrapolate> = (run, view) => {
  const { result, frame } = run;
  const { short } = moneyFormats(frame);
  const { threshold, weighted, automatic, equal, tail, worstObserved } = result;
  const label = `Beyond ${short(threshold)}`;
  const worst = { label: 'History’s worst loss', value: worstObserved, text: short(worstObserved) };
  if (!weighted || !automatic || !equal) {
    return {
      label,
      headline: `No scenarios at this level: no stretched move loses more than ${short(threshold)} in ${span(frame)}.`,
      figures: [{ label: 'Threshold', value: threshold, text: short(threshold) }, worst],
      charts: [],
      tables: [generatorTable(run)],
      note: NOTE,
    };
  }
  const kind = TAILS[tail?.type ?? 'unclear'];
  const pool = result.scenarios.map(({ shocks, source, loss }) => ({
    shocks,
    name: `From ${source}: loses ${short(loss)}`,
  }));
  const partLosses = Object.fromEntries(Object.entries(result.parts).map(([name, { meanLoss }]) => [name, meanLoss]));
  // One range: the sampling error, and where the tails are unclear, every weighting too.
  const doubts = (tail?.type ?? 'unclear') === 'unclear' ? [weighted.meanLoss, equal.meanLoss] : [];
  const ends = [automatic.meanLoss, ...(automatic.bands?.meanLoss ?? []), ...doubts];
  const [low, high] = [Math.min(...ends), Math.max(...ends)].map(short);
  const shown = result.representatives.map(({ scenario, ...rest }) => ({ ...result.scenarios[scenario], ...rest }));
  const likeliest = shown.reduce((a, b) => (b.weight > a.weight ? b : a));
  const layers = [
    { name: 'Generated', colour: 'loss' as const, size: 6, scenarios: pool },
    {
      name: 'Shown',
      colour: 'text' as const,
      symbol: 'diamond' as const,
      size: 11,
      scenarios: result.representatives.map(({ scenario }) => pool[scenario]),
    },
  ];
  return {
    label,
    headline: `A loss beyond ${short(threshold)} in ${span(frame)} averages ${short(automatic.meanLoss)}, judging by ${plural(result.count, 'scenario')} ${result.stretch > 1 ? 'enlarged from' : 'in'} history.`,
    figures: [
      {
        label: 'Stressed mean loss',
        value: automatic.meanLoss,
        text: short(automatic.meanLoss),
        detail: low === high ? undefined : `could be ${low} to ${high}`,
      },
      { label: 'Tail type', text: kind.name, expert: true },
      {
        label: 'Stretch',
        expert: true,
        value: result.stretch,
        text: `×${fixed(result.stretch)}`,
        detail: `keeps ${count(result.count)} of ${count(frame.rows)} rows`,
      },
      { ...worst, detail: `${count(result.comparisons.resampling.count)} beyond the threshold` },
      ...limitFigures(automatic.meanLoss, 'Mean loss', frame),
    ],
    charts: [
      { ...shocksChart(likeliest.shocks, likeliest.effects, frame), title: 'What happens in the likeliest' },
      partsChart('Where the stressed loss falls', partLosses, frame, 'Mean loss'),
      ...[
        cloudChart('History and generated scenarios', frame.factors, result, layers, view),
        ...distributionCharts(run),
        sensitivityChart(run),
        ...(tail ? [tailChart(tail, kind.advice)] : []),
      ].map((chart) => ({ ...chart, expert: true })),
    ],
    tables: [generatorTable(run), ...poolTables(run)],
    note: NOTE,
    scenarios: shown.map(({ shocks, loss, source, weight, effects }) => ({
      name: nameScenario(shocks, frame, effects),
      shocks,
      loss,
      narrative: `The move of ${source}, made up to ${fixed(result.stretch)} times as large: ${summariseShocks(shocks, frame, effects)}. It stands for ${percent(weight, 0)} of the losses beyond ${short(threshold)}.`,
    })),
  };
};
