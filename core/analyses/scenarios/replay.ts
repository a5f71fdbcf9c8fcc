import { z } from 'zod';
import { InputError, listNames, type Warn } from '../../errors.ts';
import { type History, requireRows, rowLabel } from '../../market/history.ts';
import { movesOver } from '../../market/horizon.ts';
import { type Episode, EPISODES, type Spell, spellBetween, worstSpells } from '../../methods/scenarios/replay.ts';
import { valueMoves } from '../../methods/scenarios/valuation.ts';
import { dateSchema } from '../../schema.ts';
import { defineAnalysis } from '../analysis.ts';

const episodeKeys = Object.keys(EPISODES) as Episode[];
const episodeSchema = z
  .enum(episodeKeys)
  .meta({ labels: Object.fromEntries(episodeKeys.map((key) => [key, EPISODES[key].name])) });

function namedSpells(
  { dates }: History,
  ranges: { name: string; from: string; to: string }[],
  warn: Warn,
): (Spell & { name: string })[] {
  if (!dates) throw new InputError('no-dates', 'This history has no dates. Replay its worst spells instead.', 'source');
  const spells = ranges.map(({ name, from, to }) => ({ name, spell: spellBetween(dates, from, to) }));
  const outside = spells.filter(({ spell }) => !spell).map(({ name }) => name);
  const message = `The history, ${dates[0]} to ${dates.at(-1)}, does not cover ${listNames(outside, 20)}.`;
  if (outside.length === ranges.length)
    throw new InputError('outside-history', `${message} Widen the history, or choose other dates.`, 'source');
  if (outside.length) warn(message);
  return spells.flatMap(({ name, spell }) => (spell ? [{ name, ...spell }] : []));
}

export const replay = defineAnalysis({
  kind: 'replay',
  title: 'Historical scenarios',
  summary: 'What today’s book would lose in its worst past spells, in named crises, or between two dates.',
  needs: { book: true, history: true },
  settings: z
    .strictObject({
      source: z
        .enum(['worst', 'episodes', 'dates'])
        .default('worst')
        .meta({
          title: 'Replay',
          labels: { worst: 'The worst spells', episodes: 'Named episodes', dates: 'Between two dates' },
        }),
      length: z
        .int()
        .min(1)
        .max(1000)
        .default(1)
        .meta({ title: 'Length of a spell', description: 'In periods of the history.', when: { source: ['worst'] } }),
      count: z
        .int()
        .min(1)
        .max(100)
        .default(5)
        .meta({ title: 'Number of spells', when: { source: ['worst'] } }),
      episodes: z
        .array(episodeSchema)
        .min(1)
        .optional()
        .meta({
          title: 'Episodes',
          description: 'Tick none for all that the history covers.',
          when: { source: ['episodes'] },
        }),
      from: dateSchema.optional().meta({ title: 'From the close of', when: { source: ['dates'] } }),
      to: dateSchema.optional().meta({ title: 'To the close of', when: { source: ['dates'] } }),
    })
    .refine(({ source, from, to }) => (source === 'dates' ? from && to && from < to : !from && !to), {
      path: ['from'],
      message: 'To replay between dates, set "source" to "dates", and give a start before an end.',
    })
    .refine(({ source, episodes }) => source === 'episodes' || !episodes, {
      path: ['episodes'],
      message: 'Set "source" to "episodes".',
    }),
  run({ history, model, warn }, { source, length, count, episodes = episodeKeys, from = '', to = '' }) {
    let spells: (Spell & { name?: string })[];
    if (source === 'worst') {
      requireRows(history.rows, length, 'a spell of this length', 'length');
      spells = worstSpells(history, model, length, count);
      if (spells.length < count) warn(`The book loses in only ${spells.length} separate spells of this length.`);
    } else {
      spells = namedSpells(
        history,
        source === 'dates' ? [{ name: `Replay of ${from} to ${to}`, from, to }] : episodes.map((key) => EPISODES[key]),
        warn,
      );
    }
    return {
      scenarios: spells.map((spell, i) => {
        const [first, last] = [rowLabel(history, spell.from), rowLabel(history, spell.to - 1)];
        const name = spell.name ?? `Worst spell ${i + 1}: ${first === last ? first : `${first} to ${last}`}`;
        return {
          name,
          first,
          last,
          periods: spell.to - spell.from,
          ...valueMoves(model, movesOver(history, spell.from, spell.to)),
        };
      }),
    };
  },
});
