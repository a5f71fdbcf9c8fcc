import type { value } from '../../analyses/basics/value.ts';
import type { Presenter } from '../presentation.ts';
import { presentValued } from '../scenarios/valued.ts';
import { pathChart, periodsTable } from '../scenarios/paths.ts';

export const presentValue: Presenter<typeof value> = ({ result: { scenarios }, settings, frame }, view) => {
  const shown = presentValued(
    scenarios.map(({ periods: _, ...valued }) => valued),
    frame,
    view,
  );
  const paths = scenarios.flatMap((valued, i) =>
    valued.periods ? [{ ...valued, scenario: settings.scenarios[i] }] : [],
  );
  const chart = pathChart(paths, frame);
  return {
    ...shown,
    charts: [...shown.charts, ...(chart ? [chart] : [])],
    tables: [...shown.tables, ...paths.map((path) => periodsTable(path, frame))],
    note: `Shocks are instantaneous, and start from the levels on the valuation date. Coverage is the share of the book’s market risk whose factor the scenario sets; other factors do not move.${chart ? ' A path’s loss is that of its worst period.' : ''}`,
    scenarios: settings.scenarios.map(({ shocks = {}, horizon, ...recipe }, i) => ({
      ...recipe,
      shocks,
      ...(horizon?.frequency === frame.frequency && { horizon: horizon.periods }),
      loss: scenarios[i].loss,
    })),
  };
};
