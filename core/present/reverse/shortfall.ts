import type { shortfall } from '../../analyses/reverse/shortfall.ts';
import type { Chart } from '../chart.ts';
import { capitalise, count, fixed, type Format, MISSING, moneyFormats, percent, plural } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import type { Cell, Table } from '../table.ts';
import { columnsOf, conditionWords, outcomeOf } from '../scenarios/chance-words.ts';

const FORMS = [
  ['normal', 'Normal'],
  ['laplace', 'Laplace'],
  ['t', 'Student t'],
] as const;

const confidence: Format = (level) => percent(level, 2);

/** "1–3, 5" */
function rankRanges(ranks: number[]): string {
  const starts = ranks.filter((rank, i) => ranks[i - 1] !== rank - 1);
  const ends = ranks.filter((rank, i) => ranks[i + 1] !== rank + 1);
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}–${ends[i]}`)).join(', ') || 'None';
}

export const presentShortfall: Presenter<typeof shortfall> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const { ranking, mes, mvs, pairs, confidences } = result;
  const event = conditionWords(settings, frame).event(result.threshold);
  const names = Object.keys(mes).sort((a, b) => mes[b] - mes[a]);
  const [{ name: first, tiedWith }] = ranking;
  const rivals = tiedWith.length === 1 ? `“${ranking[tiedWith[0] - 1].name}”` : plural(tiedWith.length, 'other');
  const standing = tiedWith.length
    ? `, but cannot be told apart from ${rivals}`
    : names.length > 1
      ? ', clearly more than any other'
      : '';
  const judged = (value: number | null): Cell => ({ value, tone: (value ?? 0) >= settings.level ? 'good' : undefined });
  const drawn = ranking.slice(0, 12).map(({ name }) => name);
  const labelled = ranking.slice(0, confidences.length).map(({ name }) => name);
  const matrix: Chart = {
    kind: 'heat',
    title: 'Confidence that the row is above the column',
    expert: true,
    rows: labelled.slice(0, -1),
    columns: labelled.slice(1),
    values: confidences.slice(0, -1).map((line) => line.slice(1)),
    format: (level) => percent(level, 0),
    extent: 1,
    wide: labelled.length > 5,
  };
  const forms = (title: string, key: 'mes' | 'mvs', format: Format, caption: string): Table => ({
    title,
    caption,
    expert: true,
    columns: [
      { label: 'Name' },
      ...['Empirical', ...FORMS.map(([, label]) => label)].map((label) => ({ label, format })),
    ],
    rows: names.map((name) => [name, result[key][name], ...FORMS.map(([form]) => result[form]?.[key][name] ?? null)]),
  });
  const pairTable: Table = {
    title: 'Chosen pairs',
    columns: [
      ...columnsOf('Part', 'Above'),
      { label: 'Difference in MES', format: full },
      { label: 'Confidence', format: confidence },
    ],
    rows: pairs.map((pair) => [pair.above, pair.below, mes[pair.above] - mes[pair.below], judged(pair.confidence)]),
  };
  const deviation = (name: string): number | null => (mvs[name] === null ? null : Math.sqrt(mvs[name]));
  return {
    label: capitalise(event.slice(2)),
    headline: `Given ${event} or worse, “${first}” ${outcomeOf(mes[first], frame)} on average${standing}.`,
    figures: [
      { label: 'Book’s mean loss in the tail', value: result.meanLoss, text: short(result.meanLoss) },
      { label: 'Largest mean loss', value: mes[first], text: short(mes[first]), detail: first },
      {
        label: 'Tail rows',
        expert: true,
        value: result.exceedances,
        text: count(result.exceedances),
        detail: `of ${count(frame.rows)}; ν = ${fixed(result.nu, 1)}`,
      },
      {
        label: 'Neighbours told apart',
        expert: true,
        text:
          ranking[0].aboveNext === null
            ? MISSING
            : `${ranking.filter(({ aboveNext }) => (aboveNext ?? 0) >= settings.level).length} of ${ranking.filter(({ aboveNext }) => aboveNext !== null).length}`,
        detail: `at ${percent(settings.level)} confidence`,
      },
    ],
    charts: [
      {
        kind: 'bars',
        title: 'Mean loss under stress (MES)',
        wide: true,
        categories: drawn,
        axis: { label: 'Mean loss in the tail', format: short },
        series: [{ name: 'MES', values: drawn.map((name) => mes[name]) }],
      },
      ...(ranking[0].aboveNext === null ? [] : [matrix]),
    ],
    tables: [
      ...(pairs.length ? [pairTable] : []),
      {
        title: 'Ranking',
        caption: `Each percentage is the confidence that the part is above the next${ranking.length > 10 ? ', the tenth next' : ''} and the last. Ties are ranks that cannot be told apart at ${percent(settings.level)}${names.length > ranking.length ? `, among the first ${ranking.length}` : ''}.`,
        columns: [
          ...columnsOf('Rank', 'Name'),
          ...['MES', '√MVS'].map((label) => ({ label, format: full })),
          ...['Next', ...(ranking.length > 10 ? ['Tenth next'] : []), 'Last'].map((label) => ({
            label,
            format: confidence,
          })),
          { label: 'Ties' },
        ],
        rows: ranking.map(({ name, aboveNext, aboveTenth, aboveLast, tiedWith: tied }, i) => [
          ...[i + 1, name, mes[name], deviation(name)],
          ...[aboveNext, ...(ranking.length > 10 ? [aboveTenth] : []), aboveLast].map(judged),
          rankRanges(tied),
        ]),
      },
      forms(
        'MES under each form',
        'mes',
        full,
        'The three forms are limits for a high threshold, from means and covariances over the whole history.',
      ),
      forms(
        'MVS under each form',
        'mvs',
        (value) => `(${short(Math.sqrt(value))})²`,
        'Each variance is written as the square of its standard deviation.',
      ),
    ],
    note: 'Marginal expected shortfall (MES) is a part’s mean loss over the tail, and MVS its variance there. The confidence of an order is the level of the largest empirical-likelihood region for the two means that respects it. The normal, Laplace and t forms treat losses as linear in the factors.',
  };
};
