import type { balanceSheet } from '../../analyses/capital/balance-sheet.ts';
import { moneyFormats, percent, share } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import type { Cell, Table } from '../table.ts';
import { gapChart, gapTable } from './gap.ts';

export const presentBalanceSheet: Presenter<typeof balanceSheet> = ({ result, frame }) => {
  const { short, full } = moneyFormats(frame);
  const { assets, liabilities, allowance, cet1, ratio, rwa, gap, lines, buckets, netInterestIncome } = result;
  const total = (label: string, value: number, weighted: Cell = null): Cell[] => [
    { value: label, strong: true },
    { value, strong: true },
    null,
    weighted,
  ];
  const plain = (label: string, value: number): Cell[][] =>
    Math.abs(value) >= 1e-6 * assets ? [[label, value, null, null]] : [];
  const side = (sign: number, whole: number): Cell[][] => {
    const own = lines.filter(({ balance }) => sign * balance > 0);
    const listed = own.reduce((sum, { balance }) => sum + sign * balance, 0);
    return [
      ...own.map((line): Cell[] => [line.name, sign * line.balance, line.rate || null, sign > 0 ? line.rwa : null]),
      ...plain('Not modelled', whole - listed),
    ];
  };
  const sheet: Table = {
    title: 'Balance sheet',
    whole: lines.length <= 40,
    caption:
      'Loans and bonds are at face value. Total risk-weighted assets include those that are not among the positions.',
    columns: [
      { label: 'Item' },
      { label: 'Balance', format: full },
      { label: 'Rate', format: (rate) => percent(rate, 2) },
      { label: 'Risk-weighted', format: full },
    ],
    rows: [
      ...side(1, assets),
      ...plain('Allowance for credit losses', -allowance),
      total('Total assets', assets - allowance, { value: rwa, strong: true }),
      ...side(-1, liabilities),
      total('Total liabilities', liabilities),
      total('CET1 capital', cet1),
      ...plain('Other equity and unexplained', gap),
    ],
  };
  return {
    label: frame.asOf ?? 'Today',
    headline: `The bank has assets of ${short(assets - allowance)}, and a CET1 ratio of ${share(ratio)}.`,
    figures: [
      { label: 'CET1 ratio', value: ratio, text: share(ratio), detail: `${short(cet1)} of capital` },
      {
        label: 'Assets',
        value: assets - allowance,
        text: short(assets - allowance),
        detail: `${short(rwa)} risk-weighted`,
      },
      {
        label: 'Net interest income',
        value: netInterestIncome,
        text: short(netInterestIncome),
        detail: assets > 0 ? `A margin of ${percent(netInterestIncome / assets, 2)}` : undefined,
      },
    ],
    charts: [gapChart(buckets, short)],
    tables: [sheet, { ...gapTable(buckets, full), expert: true }],
    note: 'Net interest income is for the next year, on a constant balance sheet at today’s rates. The gap uses Basel’s 19 buckets, and leaves out what earns no interest.',
  };
};
