import type { Frame } from '../../analyses/execute.ts';
import { moneyFormats } from '../format.ts';
import { scenarioColour } from '../palette.ts';
import type { Presentation } from '../presentation.ts';
import { type ByName, limitTone, ranked } from '../shared.ts';
import { coverageText } from './coverage.ts';
import { tightest } from './library.ts';
import { mainLosses, presentValued, shocksTable, type Valued } from './valued.ts';

/** Names by their largest loss in any of the scenarios. */
const byWeight = (losses: ByName[]): string[] =>
  ranked(
    Object.fromEntries(
      Object.keys(losses[0]).map((name) => [name, Math.max(...losses.map((own) => Math.abs(own[name])))]),
    ),
  ).map(([name]) => name);

export function presentSideBySide(scenarios: readonly Valued[], frame: Frame): Presentation {
  const { full, short } = moneyFormats(frame);
  const limit = tightest(frame.limits);
  const main = scenarios.map(mainLosses);
  const categories = byWeight(main).slice(0, 8);
  return {
    ...presentValued(scenarios, frame, {}),
    figures: scenarios.map(({ name, loss, coverage = 1 }) => ({
      label: name,
      value: loss,
      text: short(Math.abs(loss)),
      detail: `${loss < 0 ? 'Gain' : 'Loss'} · coverage ${coverageText(coverage)}`,
      tone: limit && limitTone(loss / limit.loss),
    })),
    charts: [
      {
        kind: 'bars',
        title: 'Where the losses fall',
        categories,
        axis: { label: 'Loss', format: short },
        series: scenarios.map(({ name }, s) => ({
          name,
          colour: scenarioColour(s),
          values: categories.map((category) => main[s][category]),
        })),
      },
    ],
    tables: [
      shocksTable(scenarios, frame, 'Factor by factor'),
      {
        title: 'Losses',
        columns: [{ label: 'Name' }, ...scenarios.map(({ name }) => ({ label: name, format: full }))],
        rows: byWeight(scenarios.map(({ parts }) => parts)).map((part) => [
          part,
          ...scenarios.map(({ parts }) => parts[part]),
        ]),
        total: ['Total', ...scenarios.map(({ loss }) => loss)],
      },
    ],
    note: 'Every scenario is valued on the book and its data as they stand now.',
  };
}
