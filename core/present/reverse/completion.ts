import type { completion } from '../../analyses/reverse/completion.ts';
import type { Factor } from '../../market/factor.ts';
import { fixed, MISSING, moneyFormats, move, percent, share, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { describeShocks, limitFigures, partsChart } from '../shared.ts';
import { moveCell } from '../table.ts';
import { columnsOf, deviations, factorsBy, outcomeOf } from '../scenarios/chance-words.ts';

export const presentCompletion: Presenter<typeof completion> = ({ result, settings, frame }) => {
  const { short } = moneyFormats(frame);
  const { scenario, effects, loss, meanExplained } = result;
  const { horizon, name: given } = settings.scenario;
  const typed = new Set(result.fixed);
  const ordered = factorsBy(frame.factors, effects);
  const [fixedFactors, inferred] = [true, false].map((wanted) =>
    ordered.filter(({ name }) => typed.has(name) === wanted),
  );
  const describe = (factors: Factor[], most: number): string => describeShocks(scenario, { factors }, effects, most);
  const expectation = inferred.length ? ` expect ${describe(inferred, 2)}, and` : '';
  const headline = `Given ${describe(fixedFactors, 2)}${typed.size > 2 ? ' and more' : ''} in ${span(frame, horizon)},${expectation} the book ${outcomeOf(loss, frame)}.`;
  const drawn = [...fixedFactors.slice(0, 6), ...inferred].slice(0, 13);
  const bars = (wanted: boolean): (number | null)[] =>
    drawn.map(({ name }) =>
      typed.has(name) === wanted ? scenario[name] / (result.deviations[name] || Infinity) : null,
    );
  const labels = drawn.map((factor) => move(scenario[factor.name], factor));
  return {
    label: given ?? describe(fixedFactors, 2),
    headline,
    figures: [
      {
        label: 'Loss',
        value: loss,
        text: short(loss),
        detail: `${short(result.fixedLoss)} from the typed shocks alone`,
      },
      {
        label: 'Variance explained',
        expert: true,
        value: meanExplained ?? undefined,
        text: meanExplained === null ? MISSING : percent(meanExplained, 0),
        detail: 'mean over the inferred factors',
      },
      {
        label: 'Typed shocks’ distance',
        expert: true,
        value: result.distance,
        text: deviations(result.distance),
        detail: `ν = ${fixed(result.nu, 1)}`,
      },
      ...limitFigures(loss, 'Loss', frame),
    ],
    charts: [
      {
        kind: 'bars',
        title: 'Typed and inferred shocks',
        categories: drawn.map(({ name }) => name),
        axis: { label: 'Standard deviations', format: deviations },
        stacked: true,
        series: [
          { name: 'Typed', colour: 0, values: bars(true), labels },
          { name: 'Inferred', colour: 'neutral', values: bars(false), labels },
        ],
      },
      partsChart('Where the loss falls', result.parts, frame),
    ],
    tables: [
      {
        title: 'Completed scenario',
        caption: `Low and high hold ${percent(settings.level)} of each factor’s outcomes, given the typed shocks.`,
        columns: [
          ...columnsOf('Factor', 'Source', 'Shock', 'Low', 'High'),
          { label: 'Variance explained', format: share },
        ],
        rows: [
          ...fixedFactors.map((factor) => [
            factor.name,
            { value: 'Typed', strong: true },
            { ...moveCell(scenario[factor.name], factor), strong: true },
            ...[null, null, null],
          ]),
          ...inferred.map((factor) => [
            factor.name,
            { value: 'Inferred', tone: 'muted' as const },
            ...[scenario[factor.name], ...result.intervals[factor.name]].map((value) => moveCell(value, factor)),
            result.explained[factor.name],
          ]),
        ],
      },
    ],
    note: 'Inferred shocks come from a regression on the typed ones, in logarithms for prices and on weekly moves for daily data. Correlations in a crisis may differ from those of the whole history.',
    scenarios: [
      {
        name: given ? `${given}, completed` : `Given ${describe(fixedFactors, 2)}`,
        shocks: { ...scenario, ...settings.scenario.shocks },
        inferred: inferred.map(({ name }) => name),
        horizon,
        loss,
        narrative: headline,
      },
    ],
  };
};
