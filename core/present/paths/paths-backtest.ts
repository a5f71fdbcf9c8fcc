import type { ResultOf } from '../../analyses/analysis.ts';
import type { pathsBacktest } from '../../analyses/paths/paths-backtest.ts';
import { dateAxis, type Series, zip } from '../chart.ts';
import { capitalise, count, fixed, moneyFormats, percent, plural, pValue, share, span } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { worstWindowText } from '../regime/words.ts';
import { inWords } from '../risk/models.ts';
import type { Cell } from '../table.ts';

type Result = ResultOf<typeof pathsBacktest>;
type Level = Result['levels'][number];
type Method = Result['best'];
type Score = Level['unconditional'];

const NAMES: Record<Method, string> = { paths: 'paths', regime: 'the regime method', plain: 'the plain quantile' };
const TITLES: Record<Method, string> = { paths: 'Paths', regime: 'Regime method', plain: 'Plain quantile' };
const METHODS = Object.keys(NAMES) as Method[];
const SIGNIFICANCE = 0.05;

const scoreOf = (level: Level, method: Method): Score | null =>
  ({ paths: level, regime: level.regime, plain: level.unconditional })[method];

/** How the record stands to the promised rate. */
function verdict({ interval: [low, high] }: Score, confidence: number): 'too often' | 'too seldom' | null {
  return 1 - confidence < low ? 'too often' : 1 - confidence > high ? 'too seldom' : null;
}

function headline({ best, ranking, levels: [main], observations }: Result): string {
  const score = scoreOf(main, best) as Score;
  const close = ranking.slice(1).filter(({ p }) => p === null || p >= SIGNIFICANCE);
  const luck = close.length
    ? `, though the lead over ${inWords(close.map(({ method }) => NAMES[method]))} could be luck`
    : '';
  const off = verdict(score, main.confidence);
  const record = `the ${percent(main.confidence)} target was exceeded after ${share(score.exceedanceRate)} of ${plural(observations, 'date')}, against ${percent(1 - main.confidence)} promised`;
  return off
    ? `${capitalise(NAMES[best])} scored best on this book, but ${record}, which is ${off}.`
    : `${close.length ? 'Prefer' : 'Trust'} ${NAMES[best]} on this book${luck}: ${record}.`;
}

export const presentPathsBacktest: Presenter<typeof pathsBacktest> = ({ result, frame }, view) => {
  const { full, short } = moneyFormats(frame);
  const { dates, levels, peakLosses } = result;
  const [main] = levels;
  const shown = levels.find(({ confidence }) => String(confidence) === view.confidence) ?? main;
  const ordered = levels.toSorted((a, b) => a.confidence - b.confidence);
  const options = ordered.map(({ confidence }) => ({ value: String(confidence), label: percent(confidence) }));
  const scores = (level: Level): [Method, Score][] =>
    METHODS.flatMap((method): [Method, Score][] => {
      const score = scoreOf(level, method);
      return score ? [[method, score]] : [];
    });
  const range = ({ interval: [low, high] }: Score): string => `${share(low)} to ${share(high)}`;
  return {
    label: `${percent(main.confidence)}, ${plural(result.observations, 'date')}`,
    headline: headline(result),
    figures: scores(main)
      .sort(([a], [b]) => Number(b === result.best) - Number(a === result.best))
      .map(([method, score]) => ({
        label: `${TITLES[method]}: exceeded`,
        value: score.exceedanceRate,
        text: share(score.exceedanceRate),
        detail: `${percent(1 - main.confidence)} promised; plausibly ${range(score)}`,
        tone: verdict(score, main.confidence) ? ('warn' as const) : undefined,
      })),
    charts: [
      {
        kind: 'xy',
        title: 'Targets against the worst windows that followed',
        wide: true,
        height: 320,
        controls:
          levels.length > 1
            ? [{ key: 'confidence', label: 'Confidence', value: String(shown.confidence), options }]
            : undefined,
        x: dateAxis(dates),
        y: { label: 'Loss', format: short },
        series: [
          { name: 'Worst window', type: 'scatter', points: zip(dates, peakLosses), colour: 'text', size: 4 },
          ...scores(shown).map(([method, { targetLosses }]): Series => ({
            name: TITLES[method],
            type: 'line',
            points: zip(dates, targetLosses),
            colour: ({ paths: 0, regime: 1, plain: 'neutral' } as const)[method],
            size: method === 'paths' ? 2 : 1.3,
          })),
          {
            name: 'Above the paths’ target',
            type: 'scatter',
            points: zip(dates, peakLosses).filter((_, i) => peakLosses[i] > shown.targetLosses[i]),
            colour: 'loss',
            symbol: 'diamond',
            size: 8,
          },
        ],
      },
    ],
    tables: [
      {
        title: 'Ranking',
        caption:
          'By quantile loss, which charges for a target that is too low or too high, over the plain quantile’s and averaged over the levels. Lower is better.',
        columns: [
          { label: 'Method' },
          { label: 'Relative loss', format: fixed },
          { label: 'As good as the best, p', format: pValue },
        ],
        rows: result.ranking.map(({ method, relativeLoss, p }) => [TITLES[method], relativeLoss, p]),
      },
      {
        title: 'Exceedances',
        caption: 'The 95% intervals allow for dates whose horizons overlap.',
        columns: [
          { label: 'Confidence', format: (value) => percent(value) },
          { label: 'Method' },
          { label: 'Exceeded', format: count },
          { label: 'Rate', format: share },
          { label: 'Interval' },
          { label: 'Verdict' },
          { label: 'Quantile loss', format: full },
        ],
        rows: ordered.flatMap((level) =>
          scores(level).map(([method, score]): Cell[] => {
            const off = verdict(score, level.confidence);
            const said: Cell = off ? { value: capitalise(off), tone: off === 'too often' ? 'bad' : 'warn' } : 'In line';
            return [
              level.confidence,
              TITLES[method],
              score.exceedances,
              score.exceedanceRate,
              range(score),
              said,
              score.quantileLoss,
            ];
          }),
        ),
      },
    ],
    note: `A target is set ${result.step > 1 ? `every ${span(frame, result.step)}` : 'on every date'} for the worst ${worstWindowText(result, frame)}, on today’s book, from only what was known then. The regime method has its default settings. The plain quantile is that of the worst windows in the same window as the paths.`,
  };
};
