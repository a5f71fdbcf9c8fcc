import type { extrapolate } from '../../analyses/extrapolate/extrapolate.ts';
import type { TailType } from '../../methods/extrapolate/tail-shape.ts';
import { count, fixed, moneyFormats, plural, share, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { cloudChart } from '../reverse/pair-charts.ts';
import { describeShocks, limitFigures, partsChart } from '../shared.ts';
import { distributionCharts, sensitivityChart, tailChart } from './charts.ts';
import { generatorTable, poolTables, representativeName } from './tables.ts';

const TAILS: Record<TailType, { name: string; trust: string; advice: string }> = {
  weibull: {
    name: 'Weibull-like',
    trust: 'trust the lower end',
    advice: 'The tails look Weibull-like, so trust the tail weights.',
  },
  'power-law': {
    name: 'Power law',
    trust: 'trust the upper end',
    advice: 'The tails look like a power law, so trust the equal weights. Even they can understate the loss.',
  },
  between: {
    name: 'In between',
    trust: 'trust the middle',
    advice: 'The tails lie between Weibull and a power law, so trust the automatic weights.',
  },
  unclear: {
    name: 'Unclear',
    trust: 'use the whole range',
    advice: 'The data cannot tell a Weibull tail from a power law, so use the whole range.',
  },
};

const NOTE =
  'Each historical move is stretched, its largest factors most, and those that pass the threshold are kept. This assumes that extreme moves have the shapes of the large ones already seen. Stretching overstates severity; tail weights undo that for Weibull tails, and the automatic weights undo as much as the data’s tails call for.';

export const presentExtrapolate: Presenter<typeof extrapolate> = (run, view) => {
  const { result, frame } = run;
  const { figure, short } = moneyFormats(frame);
  const { threshold, weighted, automatic, equal, tail, worstObserved } = result;
  const label = `Beyond ${short(threshold)}`;
  const worst = { label: 'History’s worst loss', value: worstObserved, text: figure(worstObserved) };
  if (!weighted || !automatic || !equal) {
    return {
      label,
      headline: `No scenarios at this level: no stretched move loses more than ${short(threshold)} in ${span(frame)}.`,
      figures: [{ label: 'Threshold', value: threshold, text: figure(threshold) }, worst],
      charts: [],
      tables: [generatorTable(run)],
      note: NOTE,
    };
  }
  const [low, high] = [weighted, equal].map(({ meanLoss }) => short(meanLoss));
  const kind = TAILS[tail?.type ?? 'unclear'];
  const pool = result.scenarios.map(({ shocks, source, loss }) => ({
    shocks,
    name: `From ${source}: loses ${short(loss)}`,
  }));
  const partLosses = Object.fromEntries(Object.entries(result.parts).map(([name, { meanLoss }]) => [name, meanLoss]));
  const band = automatic.bands?.meanLoss.map(short);
  const layers = [
    { name: 'Generated', colour: 'loss' as const, size: 6, scenarios: pool },
    {
      name: 'Representatives',
      colour: 'text' as const,
      symbol: 'diamond' as const,
      size: 11,
      scenarios: result.representatives.map(({ scenario }) => pool[scenario]),
    },
  ];
  return {
    label,
    headline: `A loss beyond ${short(threshold)} in ${span(frame)} averages ${low === high ? low : `${low} to ${high}`}, judging by ${plural(result.count, 'scenario')} ${result.stretch > 1 ? 'stretched from' : 'in'} history.`,
    figures: [
      {
        label: 'Stressed mean loss',
        value: automatic.meanLoss,
        text: figure(automatic.meanLoss),
        detail: band ? `automatic; band ${band[0]} to ${band[1]}` : 'automatic weights',
      },
      { label: 'Tail type', text: kind.name, detail: kind.trust },
      {
        label: 'Stretch',
        value: result.stretch,
        text: `×${fixed(result.stretch)}`,
        detail: `keeps ${count(result.count)} of ${count(frame.rows)} rows`,
      },
      { ...worst, detail: `${count(result.comparisons.resampling.count)} beyond the threshold` },
      ...limitFigures(automatic.meanLoss, 'Mean loss', frame),
    ],
    charts: [
      cloudChart('History and generated scenarios', frame.factors, result, layers, view),
      ...distributionCharts(run),
      sensitivityChart(run),
      ...(tail ? [tailChart(tail, kind.advice)] : []),
      { ...partsChart('Where the stressed loss falls', partLosses, frame, 'Mean loss'), wide: true },
    ],
    tables: [generatorTable(run), ...poolTables(run)],
    note: NOTE,
    scenarios: result.representatives.map(({ scenario, weight, members, effects }, k) => {
      const { shocks, loss, source } = result.scenarios[scenario];
      return {
        name: `${representativeName(k)} beyond ${short(threshold)} (weight ${share(weight)})`,
        shocks,
        loss,
        narrative: `${describeShocks(shocks, frame, effects)}. The move of ${source}, stretched ×${fixed(result.stretch)}. It stands for ${plural(members, 'scenario')} with ${share(weight)} of the weight.`,
      };
    }),
  };
};
