import { execute } from '../../core/analyses/execute.ts';
import { chartOption } from '../../core/present/chart-option.ts';
import { present } from '../../core/present/index.ts';
import { LIGHT } from '../../core/present/palette.ts';
import { cellText } from '../../core/present/table.ts';
import { Random } from '../../core/numerics/random.ts';
import { loadExamples } from '../../examples/index.ts';
import { givenMoves, linearBook } from '../support/analyse.ts';

export function draws(count, draw, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, t) => draw(random, t));
}

/** A book that loses exactly these amounts. */
export const losing = (losses) => ({ data: givenMoves({ A: losses }), book: linearBook({ A: -1 }) });

export const example = (name) => loadExamples().find((loaded) => loaded.name === name).subject;

export const runOn = (subject, kind, settings = {}, runtime = {}) =>
  execute(subject, { kind, settings, seed: 1 }, runtime);

/** Takes the blocks last first, each on a fresh thread. */
export const backwards = {
  blocks: async ({ task, shared, count, model }) =>
    Array.from({ length: count }, (_, i) => task.prepare(structuredClone(shared), model)(count - 1 - i)).reverse(),
};

/** All that a reader sees of a run, but for its warnings. */
export function wordsOf(outcome) {
  const { label, headline, figures, charts, tables, note } = present(outcome);
  for (const chart of charts) chartOption(chart, LIGHT);
  return [
    label,
    headline,
    note,
    ...figures.flatMap(({ label, text, detail = '' }) => [label, text, detail]),
    ...charts.flatMap(({ title, caption = '' }) => [title, caption]),
    ...tables.flatMap(({ columns, rows }) => rows.flatMap((row) => row.map((cell, j) => cellText(cell, columns[j])))),
  ].join('\n');
}
