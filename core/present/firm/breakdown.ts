import type { breakdown } from '../../analyses/firm/breakdown.ts';
import { capitalise, money, moneyFormats, plural, share } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { partsChart } from '../shared.ts';
import type { Cell, Column, Table } from '../table.ts';

export const presentBreakdown: Presenter<typeof breakdown> = ({ result, settings, frame }) => {
  const { by, rows, total, bookEs, scenarios } = result;
  const { short } = moneyFormats(frame);
  type Row = typeof total;
  const all: [shown: boolean, column: Column, of: (row: Row) => Cell][] = [
    [by !== 'position', { label: 'Positions' }, (row) => row.positions],
    [true, { label: 'Value', format: short }, (row) => row.value],
    [rows.some((row) => row.exposure !== row.value), { label: 'Exposure', format: short }, (row) => row.exposure],
    [
      rows.some(({ dv01 }) => dv01),
      { label: 'DV01', format: (value) => money(value, frame.currency) },
      (row) => row.dv01,
    ],
    [bookEs !== null, { label: 'VaR alone', format: short }, (row) => row.var],
    [
      bookEs !== null,
      { label: 'Share of ES', format: share },
      (row) => (bookEs ? (row.contribution ?? 0) / bookEs : null),
    ],
    ...scenarios.map((name, s): [boolean, Column, (row: Row) => Cell] => [
      true,
      { label: `Loss in ${name}`, format: short },
      (row) => row.losses[s],
    ]),
  ];
  const shown = all.filter(([isShown]) => isShown);
  const cellsOf = (row: Row): Cell[] => shown.map(([, , of]) => of(row));
  const table: Table = {
    title: `By ${by}`,
    columns: [{ label: capitalise(by) }, ...shown.map(([, column]) => column)],
    rows: rows.map((row) => [row.name, ...cellsOf(row)]),
    total: ['Total', ...cellsOf(total)],
  };
  const [first] = rows;
  const where = settings.within.length ? `Within ${settings.within.map(({ is }) => is).join(', ')}, ` : '';
  const lead = bookEs
    ? `“${first.name}” contributes most to risk: ${share((first.contribution ?? 0) / bookEs)} of the book’s ES, on a value of ${short(first.value)}.`
    : `“${first.name}” is the largest of ${plural(rows.length, 'part')}, with a value of ${short(first.value)}.`;
  const byName = (of: (row: Row) => number | null): Record<string, number> =>
    Object.fromEntries(rows.map((row) => [row.name, of(row) ?? 0]));
  const ofValue = partsChart(
    'Value',
    byName((row) => row.value),
    frame,
    'Value',
  );
  return {
    label: `By ${by}`,
    headline: where + lead,
    figures: [],
    charts: [
      bookEs
        ? partsChart(
            'Contributions to ES',
            byName((row) => row.contribution),
            frame,
            'Contribution',
          )
        : null,
      scenarios.length
        ? partsChart(
            `Loss in ${scenarios[0]}`,
            byName((row) => row.losses[0]),
            frame,
          )
        : { ...ofValue, series: [{ ...ofValue.series[0], colour: 0 }] },
    ].filter((chart) => chart !== null),
    tables: [table],
    note: 'Values, exposures, DV01s, shares of ES and losses add up at every level. VaR alone is that of the part held by itself, and does not add up. It is given for the 60 largest contributors.',
  };
};
