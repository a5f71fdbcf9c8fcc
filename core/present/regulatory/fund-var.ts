import type { fundVar } from '../../analyses/regulatory/fund-var.ts';
import { count, moneyFormats, percent, plural, share, shareBeside, span } from '../format.ts';
import type { Figure, Presenter } from '../presentation.ts';
import { recordCharts, recordTables } from '../risk/record.ts';
import { limitTone, partsChart } from '../shared.ts';
import type { Cell, RichCell } from '../table.ts';
import { NOT_A_CLAIM, workingTables } from './breakdown.ts';

export const presentFundVar: Presenter<typeof fundVar> = ({ result, settings, frame }, view) => {
  const { short, full } = moneyFormats(frame);
  const { nav, relative, limit, isWithin, backtest, maxOvershootings, positions } = result;
  const rule = settings.rule === 'ucits' ? 'UCITS' : 'Rule 18f-4';
  const measure = `${percent(settings.confidence)} VaR over ${span(frame, settings.horizon)}`;
  const [stands, allowed] = relative
    ? [`${shareBeside(relative.ratio, relative.limit)} of the reference portfolio’s`, percent(relative.limit)]
    : [
        `${shareBeside(result.share, limit)} of net assets`,
        percent(limit, limit * 100 === Math.round(limit * 100) ? 0 : 2),
      ];
  const reported = !!backtest && maxOvershootings !== null && backtest.breaches > maxOvershootings;
  const overshootings: Figure[] = backtest
    ? [
        {
          label: 'Overshootings',
          value: backtest.breaches,
          text: count(backtest.breaches),
          detail: `In the last ${plural(backtest.observations, 'day')}${reported ? `; more than ${maxOvershootings} must be reported` : ''}`,
          tone: reported ? 'bad' : undefined,
        },
      ]
    : [];
  const amount = (value: number): RichCell => ({ value, text: full(value) });
  const part = (value: number): RichCell => ({ value, text: percent(value, 2) });
  const lines: [string, Cell][] = [
    ['Net assets', amount(nav)],
    ...(result.oneDayVar === null ? [] : [['VaR over one day', amount(result.oneDayVar)] as [string, Cell]]),
    [measure, amount(result.var)],
    ['As a share of net assets', part(result.share)],
    ...(relative
      ? ([
          ['The reference portfolio’s VaR, on the same net assets', amount(relative.referenceVar)],
          ['The fund’s VaR over the reference’s', part(relative.ratio)],
        ] as [string, Cell][])
      : []),
    ['The limit, as a share of net assets', part(limit)],
    ['Use of the limit', { ...part(result.share / limit), tone: limitTone(result.share / limit), strong: true }],
  ];
  const scaling = result.oneDayVar === null ? 'overlapping moves' : `one day’s times √${settings.horizon}`;
  return {
    label: `${rule}, ${relative ? 'relative' : 'absolute'}`,
    headline: `${measure} is ${stands}: ${isWithin ? 'within' : 'over'} the ${rule} limit of ${allowed}${reported ? `${isWithin ? ', but' : ', and'} its ${backtest.breaches} overshootings must be reported` : ''}.`,
    figures: [
      { label: 'VaR', value: result.var, text: short(result.var), detail: `${share(result.share)} of ${short(nav)}` },
      {
        label: 'Use of the limit',
        value: result.share / limit,
        text: percent(result.share / limit, 0),
        detail: `Against ${short(limit * nav)}`,
        tone: limitTone(result.share / limit),
      },
      ...overshootings,
    ],
    charts: [
      ...(backtest ? recordCharts({ ...backtest, light: null }, frame, view) : []),
      ...(positions.length > 1
        ? [
            {
              ...partsChart(
                'VaR by position',
                Object.fromEntries(positions.map((one) => [one.name, one.var])),
                frame,
                'VaR',
              ),
              wide: true,
            },
          ]
        : []),
    ],
    tables: [
      {
        title: `The ${relative ? 'relative' : 'absolute'} VaR test`,
        columns: [{ label: 'Line' }, { label: 'Figure' }],
        rows: lines,
      },
      {
        title: 'Positions',
        caption: 'VaR is shared out as the losses beyond it are.',
        columns: [
          { label: 'Position' },
          { label: 'Value', format: full },
          { label: 'VaR', format: full },
          { label: 'Of net assets', format: (value) => percent(value, 2) },
        ],
        rows: positions.toSorted((a, b) => b.var - a.var).map((one) => [one.name, one.value, one.var, one.var / nav]),
        total: ['Total', positions.reduce((total, { value }) => total + (value ?? 0), 0), result.var, result.share],
      },
      ...(backtest
        ? recordTables(backtest, frame).map((table, k) =>
            k ? { ...table, title: 'Overshootings' } : { ...table, expert: true },
          )
        : []),
      ...workingTables(result),
    ],
    note: `VaR is from ${plural(result.window, 'day')} to ${result.last}, by ${scaling}. Overshootings set one-day 99% VaR against what today’s positions would have lost on each day; the rule counts those of the positions held then. ${NOT_A_CLAIM}`,
  };
};
