import type { liquidity } from '../../analyses/firm/liquidity.ts';
import type { Series } from '../chart.ts';
import { count, moneyFormats, percent, plural } from '../format.ts';
import type { Figure, Presenter } from '../presentation.ts';
import type { Cell } from '../table.ts';

const whole = (fraction: number): string => percent(fraction, 0);
const daysCell = (days: number | null): Cell => (days === null ? { value: null, text: 'Never', tone: 'bad' } : days);

const daysFigure = (label: string, days: number | null, detail: string): Figure =>
  days === null
    ? { label, text: 'Never', tone: 'bad', detail }
    : { label, value: days, text: plural(days, 'day'), detail };

export const presentLiquidity: Presenter<typeof liquidity> = ({ result, settings, frame }) => {
  const { short, full } = moneyFormats(frame);
  const { proRata, waterfall, daysToMeet, daysByWaterfall, unknownShare } = result;
  const takes = (days: number | null, way: string): string =>
    days === null ? `cannot be met ${way}` : `takes ${plural(days, 'day')} ${way}`;
  const after = settings.scenario ? `After “${settings.scenario.name}”, a` : 'A';
  const line = (name: string, coverage: number[]): Series => ({
    name,
    type: 'line',
    points: coverage.map((value, k) => [k + 1, value]),
  });
  return {
    label: `${percent(settings.redemption)} redeemed${settings.scenario ? `, ${settings.scenario.name}` : ''}`,
    headline: `${after} redemption of ${percent(settings.redemption)} (${short(result.redeemed)}) ${takes(daysToMeet, 'pro rata')}, and ${takes(daysByWaterfall, 'by selling the most liquid assets first')}.`,
    figures: [
      daysFigure('To meet it pro rata', daysToMeet, `${whole(proRata[0])} covered in a day`),
      daysFigure('By waterfall', daysByWaterfall, `${whole(waterfall[0])} covered in a day`),
      {
        label: 'Redemption',
        value: result.redeemed,
        text: short(result.redeemed),
        detail: `of ${short(result.value)}`,
      },
      ...(unknownShare > 0
        ? [
            {
              label: 'With no volume',
              value: unknownShare,
              text: whole(unknownShare),
              tone: 'bad' as const,
              detail: 'Taken as unsaleable',
            },
          ]
        : []),
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Redemption coverage',
        wide: true,
        x: { label: 'Days', format: count, min: 1 },
        y: { label: 'Cash raised, against the redemption', format: whole },
        series: [line('Pro rata', proRata), line('Waterfall', waterfall)],
        marks: [{ label: 'Met in full', y: 1 }],
      },
    ],
    tables: [
      {
        title: 'Days to liquidate',
        columns: [{ label: 'Share of the fund' }, { label: 'Days', format: count }],
        rows: result.daysToLiquidate.map(({ share, days }) => [whole(share), daysCell(days)]),
      },
      {
        title: 'Slowest positions',
        columns: [
          { label: 'Position' },
          { label: 'Value', format: full },
          { label: 'Days for its share', format: count },
          { label: 'Days for all of it', format: count },
        ],
        rows: result.positions.map(({ name, value, daysProRata, days }) => [
          name,
          value,
          daysCell(daysProRata),
          daysCell(days),
        ]),
      },
      {
        title: 'Coverage by day',
        expert: true,
        columns: [{ label: 'Day' }, { label: 'Pro rata', format: percent }, { label: 'Waterfall', format: percent }],
        rows: proRata.map((value, k) => [k + 1, value, waterfall[k]]),
      },
    ],
    note: `The fund sells up to ${percent(settings.participation)} of each position’s daily volume, at today’s prices, with volumes at ${whole(result.volume)} of normal. Cash is available at once, and short positions are bought back at once. Pro rata sells the same share of everything; a waterfall sells all that it can (Roncalli 2021).`,
  };
};
