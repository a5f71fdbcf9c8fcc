import type { ResultOf } from '../../analyses/analysis.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { paths } from '../../analyses/paths/paths.ts';
import { type Band, type Chart, zip } from '../chart.ts';
import { capitalise, count, moneyFormats, number, percent, period, plural, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { factorsNamed } from '../regime/regime-scenario.ts';
import { worstWindowText } from '../regime/words.ts';
import { nameScenario } from '../scenarios/name.ts';
import { partsChart, ranked } from '../shared.ts';
import { moveCell, type Table } from '../table.ts';

type Result = ResultOf<typeof paths>;

/** A limit further above the fan than this would squash it. */
const MAX_HEADROOM = 3;

/** Paths cannot show a chance below one in their number. */
const chanceText = (chance: number, { eligibleDraws }: Result): string =>
  chance ? `${number(100 * chance, chance < 0.1 ? 2 : 3)}%` : `under ${number(300 / eligibleDraws, 1)}%`;

function charts(result: Result, frame: Frame): Chart[] {
  const { short } = moneyFormats(frame);
  const { probabilities, losses } = result.fan;
  const steps = [0, ...result.fan.steps];
  const at = (p: number): number[] => [0, ...losses[probabilities.indexOf(p)]];
  const band = (low: number, high: number): Band => ({
    name: `${percent(low)} to ${percent(high)}`,
    points: steps.map((step, s) => [step, at(low)[s], at(high)[s]]),
    colour: 0,
  });
  const x = { label: `${capitalise(period(frame))}s ahead`, min: 0, max: result.horizon, format: number };
  const top = Math.max(...at(0.99), result.targetLoss);
  const near = result.limits.filter(({ loss }) => loss <= MAX_HEADROOM * top);
  const passed = result.limits.filter(({ chance }) => chance > 0);
  const fan: Chart = {
    kind: 'xy',
    title: 'Loss in the worst window so far',
    caption: near.length < result.limits.length ? 'A limit far above the fan is not drawn.' : undefined,
    wide: true,
    height: 300,
    x,
    y: { label: 'Loss', format: short, min: 0 },
    bands: [band(0.01, 0.99), band(0.05, 0.95), band(0.25, 0.75)],
    series: [
      { name: 'Median', type: 'line', points: zip(steps, at(0.5)), colour: 0, size: 2 },
      {
        name: `Target at ${percent(result.levels[0].confidence)}`,
        type: 'scatter',
        points: [[result.horizon, result.targetLoss]],
        colour: 'text',
        symbol: 'diamond',
        size: 11,
      },
    ],
    marks: near.map(({ name, loss }) => ({ label: `${name} ${short(loss)}`, y: loss, colour: 'loss' })),
  };
  const chances: Chart = {
    kind: 'xy',
    title: 'Chance of having passed a limit',
    x,
    y: { label: 'Chance', format: (value) => percent(value), min: 0 },
    series: passed.map(({ name, byStep }) => ({ name, type: 'line', points: zip(steps, [0, ...byStep]) })),
  };
  return [fan, partsChart('Where the scenario’s loss falls', result.parts, frame), ...(passed.length ? [chances] : [])];
}

function tables(result: Result, frame: Frame): Table[] {
  const { full } = moneyFormats(frame);
  const levels = result.levels.toSorted((a, b) => a.confidence - b.confidence);
  const factors = factorsNamed(
    ranked(result.factorLosses).map(([name]) => name),
    frame,
  );
  return [
    {
      title: 'Shocks',
      columns: [
        { label: 'Factor' },
        { label: 'Volatility against usual', format: (value) => percent(value, 0) },
        ...levels.map(({ confidence }) => ({ label: `At ${percent(confidence)}` })),
      ],
      rows: factors.map((factor) => [
        factor.name,
        result.volatilityRatios[factor.name],
        ...levels.map(({ scenario }) => moveCell(scenario[factor.name], factor)),
      ]),
      total: ['Loss', '', ...levels.map(({ loss }) => ({ value: loss, text: full(loss) }))],
    },
    {
      title: 'Targets',
      caption: `From ${plural(result.eligibleDraws, 'path')}. Another seed moves a target by about its standard error.`,
      columns: [
        { label: 'Confidence', format: (value) => percent(value) },
        { label: 'Target loss', format: full },
        { label: 'Standard error', format: full },
        { label: `Usual length, ${period(frame)}s`, format: count },
      ],
      rows: levels.map(({ confidence, targetLoss, standardError, periods }) => [
        confidence,
        targetLoss,
        standardError,
        periods,
      ]),
    },
  ];
}

export const presentPaths: Presenter<typeof paths> = ({ result, settings, frame }) => {
  const { short } = moneyFormats(frame);
  const constrained = settings.constraints?.length ? ' that meets the constraints' : '';
  const finding = ({ confidence, targetLoss }: Result['levels'][number]): string =>
    `With ${percent(confidence)} confidence, the worst ${worstWindowText(result, frame)}${constrained} loses at most ${short(targetLoss)}`;
  const [main] = result.levels;
  const [limit] = result.limits;
  const breach = limit
    ? `, and its chance of passing the limit of ${short(limit.loss)} is ${chanceText(limit.chance, result)}`
    : '';
  return {
    label: `${percent(main.confidence)}, ${span(frame, result.horizon)} from ${result.asOf}`,
    headline: `${finding(main)}${breach}.`,
    figures: [
      {
        label: `Target loss at ${percent(main.confidence)}`,
        value: main.targetLoss,
        text: short(main.targetLoss),
        detail: `± ${short(main.standardError)} from seed to seed`,
      },
      { label: 'Scenario loss', value: main.loss, text: short(main.loss), detail: nameScenario(main.scenario, frame) },
      ...result.limits.map(({ name, loss, chance }) => ({
        label: `Chance of passing ${name === 'Limit' ? 'the limit' : name}`,
        value: chance,
        text: capitalise(chanceText(chance, result)),
        detail: `${short(loss)} within ${span(frame, result.horizon)}`,
        tone: chance >= 0.05 ? ('bad' as const) : chance >= 0.01 ? ('warn' as const) : undefined,
      })),
    ],
    charts: charts(result, frame),
    tables: tables(result, frame),
    note: `${plural(result.draws, 'path')} are pieced together from runs of the ${plural(result.observations, 'move')} to ${result.asOf}, rescaled to the volatility expected from that date, and valued on today’s book. The scenario is the mean of the windows that lose about the target. Paths cannot foresee a crisis unlike those in their window: backtest the targets before you rely on a high confidence.`,
    scenarios: result.levels.map((level) => ({
      name: nameScenario(level.scenario, frame),
      shocks: level.scenario,
      loss: level.loss,
      horizon: level.periods,
      narrative: `As of ${result.asOf}. ${finding(level)}. This is the typical window of that size.`,
    })),
  };
};
