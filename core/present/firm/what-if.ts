import type { whatIf } from '../../analyses/firm/what-if.ts';
import { moneyFormats, percent, plural, span } from '../format.ts';
import { signed } from '../month-end/scale.ts';
import type { Figure, Presenter } from '../presentation.ts';
import type { Table } from '../table.ts';
import { measureOf, useCell } from './limits.ts';

export const presentWhatIf: Presenter<typeof whatIf> = ({ result: { before, after }, settings, frame }) => {
  const { short, full } = moneyFormats(frame);
  const worstOf = ({ scenarios }: typeof before): number | null =>
    scenarios.length ? Math.max(...scenarios.map(({ loss }) => loss)) : null;
  const pairs: [label: string, before: number | null, after: number | null][] = [
    ['Value', before.value, after.value],
    [`VaR, ${percent(settings.confidence)}, ${span(frame, settings.horizon)}`, before.var, after.var],
    ['Expected shortfall', before.es, after.es],
    ['Worst scenario', worstOf(before), worstOf(after)],
  ];
  const figures = pairs.flatMap(([label, was, now]): Figure[] => {
    if (was === null || now === null) return [];
    return [
      {
        label,
        value: now,
        text: short(now),
        detail: short(now) === short(was) ? 'Unchanged' : `${signed(short)(now - was)} from ${short(was)}`,
      },
    ];
  });
  const useBefore = (name: string): (typeof before.limits)[number] | undefined =>
    before.limits.find((use) => use.name === name);
  const named = (isRed: boolean): string[] =>
    after.limits
      .filter(({ name, status }) => (status === 'red') === isRed && (useBefore(name)?.status === 'red') !== isRed)
      .map(({ name }) => `“${name}”`);
  const stillRed = after.limits
    .filter(({ name, status }) => status === 'red' && useBefore(name)?.status === 'red')
    .map(({ name }) => `“${name}”`);
  const risk =
    before.var === null || after.var === null
      ? 'The data is too short for a VaR.'
      : `VaR ${short(after.var) === short(before.var) ? 'stays at' : `${after.var > before.var ? 'rises' : 'falls'} from ${short(before.var)} to`} ${short(after.var)}.`;
  const sentences = [
    risk,
    named(true).length && `The trades breach ${named(true).join(' and ')}.`,
    named(false).length && `They end the breach of ${named(false).join(' and ')}.`,
    stillRed.length && `${stillRed.join(' and ')} ${stillRed.length > 1 ? 'stay' : 'stays'} breached.`,
  ];
  const tables: Table[] = [
    {
      title: 'Limits',
      columns: [
        { label: 'Limit' },
        { label: 'Measure' },
        { label: 'Before', format: percent },
        { label: 'After', format: percent },
      ],
      rows: after.limits.map((use) => [use.name, measureOf(use), useCell(useBefore(use.name)), useCell(use)]),
    },
    {
      title: 'Scenario losses',
      columns: [
        { label: 'Scenario' },
        { label: 'Before', format: full },
        { label: 'After', format: full },
        { label: 'Change', format: signed(full) },
      ],
      rows: after.scenarios
        .map(({ name, loss }, s) => [name, before.scenarios[s].loss, loss, loss - before.scenarios[s].loss] as const)
        .sort((a, b) => b[2] - a[2])
        .map((row) => [...row]),
    },
  ];
  return {
    label: plural(settings.trades.length, 'trade'),
    headline: sentences.filter(Boolean).join(' '),
    figures,
    charts: [],
    tables: tables.filter(({ rows }) => rows.length),
    note: 'The trades are added to the book’s positions, and nothing is saved. No cash pays for them unless a trade says so. Both sets of figures use the dates that the book and the trades share.',
  };
};
