import type { regimeScenarioBacktest } from '../../analyses/regime/regime-scenario-backtest.ts';
import { dateAxis, moveAxis, type Series, zip } from '../chart.ts';
import { count, moneyFormats, percent, plural, share, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { factorChoice, factorsNamed } from './regime-scenario.ts';
import { worstWindowText } from './words.ts';

export const presentRegimeScenarioBacktest: Presenter<typeof regimeScenarioBacktest> = ({ result, frame }, view) => {
  const { full, short } = moneyFormats(frame);
  const { dates, levels, peakLosses } = result;
  const [main] = levels;
  const { factor, controls } = factorChoice(factorsNamed(Object.keys(result.peakMoves), frame), view);
  const moves = result.peakMoves[factor.name];
  const followed = (values: number[]): Series => ({
    name: 'Worst window that followed',
    type: 'step',
    points: zip(dates, values),
    colour: 'text',
    size: 1.2,
  });
  const designed = (what: string, pick: (level: typeof main) => number[]): Series[] =>
    levels.map((level, i) => ({
      name: `${what} at ${percent(level.confidence)}`,
      type: 'line',
      points: zip(dates, pick(level)),
      colour: i,
    }));
  const exceeded = zip(dates, peakLosses).filter((_, i) => peakLosses[i] > main.targetLosses[i]);
  return {
    label: `${percent(main.confidence)}, ${plural(result.observations, 'design')}`,
    headline: `The ${percent(main.confidence)} target was exceeded after ${share(main.exceedanceRate)} of ${plural(result.observations, 'design')}, against ${percent(1 - main.confidence)} promised and ${share(main.unconditional.exceedanceRate)} for a target that ignores conditions.`,
    figures: [
      ...levels.map(({ confidence, exceedanceRate }) => ({
        label: `Exceeded at ${percent(confidence)}`,
        value: exceedanceRate,
        text: share(exceedanceRate),
        detail: `${percent(1 - confidence)} promised`,
      })),
      {
        label: 'Designs',
        value: result.observations,
        text: count(result.observations),
        detail: result.step > 1 ? `One every ${span(frame, result.step)}` : 'One on every date',
      },
      {
        label: 'Distinct windows',
        value: result.episodeCount,
        text: count(result.episodeCount),
        detail: 'Distinct windows that followed',
      },
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Target losses against the worst windows that followed',
        wide: true,
        height: 320,
        x: dateAxis(dates),
        y: { label: 'Loss', format: short },
        series: [
          followed(peakLosses),
          ...designed('Target', ({ targetLosses }) => targetLosses),
          {
            name: `Above ${percent(main.confidence)} target`,
            type: 'scatter',
            points: exceeded,
            colour: 'loss',
            symbol: 'diamond',
            size: 7,
          },
        ],
      },
      {
        kind: 'xy',
        title: 'Designed shocks against the moves that followed',
        wide: true,
        controls,
        x: dateAxis(dates),
        y: moveAxis(factor),
        series: [followed(moves), ...designed('Shock', ({ shocks }) => shocks[factor.name])],
      },
      {
        kind: 'xy',
        title: 'Moves and losses in the worst windows',
        wide: true,
        controls,
        x: { label: 'Loss', format: short },
        y: moveAxis(factor),
        series: [
          {
            name: 'Worst windows',
            type: 'scatter',
            points: peakLosses.map((loss, i) => [loss, moves[i], `After ${dates[i]}`]),
            colour: 0,
            size: 6,
          },
        ],
      },
    ],
    tables: [
      {
        title: 'Exceedances',
        caption:
          '“Plain” is the quantile of the same past windows, ignoring conditions. A lower quantile loss is better.',
        columns: [
          { label: 'Confidence', format: (value) => percent(value) },
          { label: 'Exceeded', format: count },
          { label: 'Rate', format: share },
          { label: 'Plain rate', format: share },
          { label: 'Quantile loss', format: full },
          { label: 'Plain quantile loss', format: full },
        ],
        rows: levels.map((level) => [
          level.confidence,
          level.exceedances,
          level.exceedanceRate,
          level.unconditional.exceedanceRate,
          level.quantileLoss,
          level.unconditional.quantileLoss,
        ]),
      },
    ],
    note: `Each design is for the worst ${worstWindowText(result, frame)}, and uses only what was known on its date, on today’s book. Neighbouring dates share one window, so a single crisis brings many exceedances and no p-value is given.`,
  };
};
