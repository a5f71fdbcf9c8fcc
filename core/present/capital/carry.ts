import type { carry } from '../../analyses/capital/carry.ts';
import { moneyFormats } from '../format.ts';
import type { Presenter } from '../presentation.ts';

const MAX_NAMED = 3;

export const presentCarry: Presenter<typeof carry> = ({ result, settings: { scenario }, frame }) => {
  const { short, full } = moneyFormats(frame);
  const { periods, loss, instantLoss, worstPeriod } = result;
  const worst = periods[worstPeriod - 1];
  const last = periods[periods.length - 1];
  const outcome = (amount: number): string =>
    amount > 0 ? `loses up to ${short(amount)}` : `gains at least ${short(-amount)}`;
  const line = (
    name: string,
    key: 'loss' | 'instantLoss',
  ): { name: string; type: 'line'; points: [string, number][] } => ({
    name,
    type: 'line',
    points: [['Today', 0], ...periods.map((period): [string, number] => [period.label, period[key]])],
  });
  const listed = (names: string[]): string =>
    names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '');
  return {
    label: scenario.name,
    headline: `Along “${scenario.name}”, the book ${outcome(loss)} with time passing, and ${outcome(instantLoss)} if the shocks come at once.`,
    figures: [
      { label: 'Worst loss, with time passing', value: loss, text: short(loss), detail: worst.label },
      { label: 'Worst loss, at once', value: instantLoss, text: short(instantLoss) },
      { label: 'Interest received', value: last.income, text: short(last.income), detail: `By ${last.date}` },
    ],
    charts: [
      {
        kind: 'xy',
        title: 'Loss along the path',
        wide: true,
        x: { label: 'Period', type: 'category' },
        y: { label: 'Loss', format: short },
        series: [line('With time passing', 'loss'), { ...line('At once', 'instantLoss'), dashed: true }],
      },
    ],
    tables: [
      {
        title: 'By period',
        caption: 'Losses and interest are measured from today.',
        columns: [
          { label: 'Period' },
          { label: 'Date' },
          ...['Loss with time passing', 'Loss at once', 'Interest received'].map((label) => ({ label, format: full })),
          { label: 'Matured or expired' },
        ],
        rows: periods.map((period) => [
          period.label,
          period.date,
          period.loss,
          period.instantLoss,
          period.income,
          listed(period.settled),
        ]),
      },
    ],
    note: 'Nothing is traded. Coupons, repayments and settlements become cash that earns nothing, and expired hedges are not rolled. Shares pay no dividends, no bond is called, and index ratios stand still. Sensitivities, formulas and shocks to single positions count as if they came at once.',
  };
};
