import type { ResultOf } from '../../analyses/analysis.ts';
import type { league } from '../../analyses/risk/league.ts';
import { dateAxis, zip } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, plural, pValue } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import type { Cell } from '../table.ts';
import { horizonText, inWords, MODELS, runLabel } from './models.ts';
import { lossDots, recentDates, ZONE_TONES } from './record.ts';

/** The model with the lowest quantile loss. That can tie models which the count of breaches plainly separates, and then it is the green one. */
export function recommendedModel({ best, tied, table }: ResultOf<typeof league>): typeof best {
  const green = table.find(({ zone }) => zone === 'green')?.model;
  return green && tied.includes(green) && table.some(({ zone }) => zone === 'red') ? green : best;
}

function advice(result: ResultOf<typeof league>): string {
  const { best, tied, table } = result;
  const { name } = MODELS[best];
  const [{ zone }] = table;
  const caveat = zone === 'green' ? '' : `; even so, its breaches put it in the ${zone} zone`;
  if (!tied.length) return `Use the ${name} model: it beats every other by more than luck would explain${caveat}.`;
  const red = table.filter((row) => row.zone === 'red').map(({ model }) => MODELS[model].name);
  const green = table.find((row) => row.zone === 'green');
  if (green?.model === recommendedModel(result) && red.length)
    return `Use the ${MODELS[green.model].name} model: its breaches are in the green zone, while those of ${inWords(red, 'and')} are in the red zone.`;
  if (tied.length === table.length - 1)
    return `The data cannot tell these models apart, though ${name} has the lowest quantile loss${caveat}.`;
  const peers = inWords(
    tied.map((model) => MODELS[model].name),
    'or',
  );
  return `Use the ${name} model, though the data cannot tell it from ${peers}${caveat}.`;
}

const tested = (p: number | null): Cell => (p !== null && p < 0.05 ? { value: p, tone: 'bad' } : p);

export const presentLeague: Presenter<typeof league> = ({ result, settings, frame }, view) => {
  const { full, short } = moneyFormats(frame);
  const { table, series } = result;
  const [best, second] = table;
  const names = table.map(({ model }) => MODELS[model].name);
  const shown = table.some(({ model }) => model === view.model) ? view.model : 'all';
  const held = table
    .filter(({ refitEvery }) => refitEvery > 1)
    .map(({ model, refitEvery }) => `${MODELS[model].name} is refitted every ${plural(refitEvery, 'date')}.`);
  const recent = recentDates(series.dates, result.observations, view);
  const probability = (label: string): { label: string; format: typeof pValue } => ({ label, format: pValue });
  return {
    label: runLabel(plural(table.length, 'model'), settings.confidence, result, frame),
    headline: advice(result),
    figures: [
      { label: 'Best model', text: names[0], detail: `of ${count(table.length)}` },
      {
        label: 'Its quantile loss',
        value: best.quantileLoss,
        text: short(best.quantileLoss),
        detail: `${names[1]}: ${short(second.quantileLoss)}`,
      },
      {
        label: 'Its breaches',
        value: best.breaches,
        text: count(best.breaches),
        detail: `${fixed(best.expectedBreaches, 1)} expected in ${count(result.observations)}`,
        tone: ZONE_TONES[best.zone],
      },
    ],
    charts: [
      {
        kind: 'bars',
        title: 'Quantile loss',
        caption: 'It charges both for breaches and for needless caution. Lower is better.',
        categories: names,
        axis: { label: 'Mean quantile loss', format: short },
        series: [{ name: 'Quantile loss', values: table.map(({ quantileLoss }) => quantileLoss), colour: 0 }],
      },
      {
        kind: 'bars',
        title: 'Breaches',
        caption: 'Nearer the expected count is better.',
        categories: names,
        axis: { label: 'Breaches', format: count },
        series: [{ name: 'Breaches', values: table.map(({ breaches }) => breaches), colour: 0 }],
        marks: [{ label: 'Expected', x: best.expectedBreaches }],
      },
      {
        kind: 'xy',
        title: 'Losses against each model’s VaR',
        wide: true,
        height: 340,
        controls: [
          ...recent.controls,
          {
            key: 'model',
            label: 'Show',
            value: shown ?? 'all',
            options: [
              { value: 'all', label: 'All models' },
              ...table.slice(1).map(({ model }) => ({ value: model, label: `${MODELS[model].name} and the best` })),
            ],
          },
        ],
        x: dateAxis(series.dates),
        y: { label: 'Loss', format: short },
        series: [
          lossDots(series, recent.from),
          ...table.flatMap(({ model }, i) =>
            i && shown !== 'all' && shown !== model
              ? []
              : [
                  {
                    name: names[i],
                    type: 'line' as const,
                    points: zip(series.dates, series.var[i]).slice(recent.from),
                    colour: i,
                    size: 1.1,
                    dashed: i >= 7,
                  },
                ],
          ),
        ],
      },
    ],
    tables: [
      {
        title: 'League table',
        caption: 'A Diebold–Mariano p-value below 0.05 means that the model is worse than the best by more than luck.',
        columns: [
          { label: 'Rank', format: count },
          { label: 'Model' },
          { label: 'Quantile loss', format: full },
          probability('Diebold–Mariano p'),
          { label: 'Mean VaR', format: full },
          { label: 'Breaches', format: count },
          { label: 'Zone' },
        ],
        rows: table.map((entry, i) => [
          i + 1,
          { value: names[i], strong: !i },
          entry.quantileLoss,
          tested(entry.dieboldMarianoP),
          entry.meanVar,
          entry.breaches,
          { value: capitalise(entry.zone), tone: ZONE_TONES[entry.zone] },
        ]),
      },
      {
        title: 'Tests',
        expert: true,
        caption: 'p-values. Below 0.05, the test rejects the model.',
        columns: [
          { label: 'Model' },
          ...['Kupiec', 'Independence', 'Conditional coverage', 'ES (Z₂)', 'Kolmogorov–Smirnov'].map(probability),
        ],
        rows: table.map((entry, i) => [
          names[i],
          ...[entry.kupiecP, entry.independenceP, entry.conditionalCoverageP, entry.shortfallP, entry.uniformityP].map(
            tested,
          ),
        ]),
      },
    ],
    note: [
      `Every model forecasts the same losses over ${horizonText(result, frame)}, from the same earlier moves. Quantile loss charges both for breaches and for VaR that is needlessly high. The p-values are not adjusted for the number of models.`,
      ...held,
    ].join(' '),
  };
};
