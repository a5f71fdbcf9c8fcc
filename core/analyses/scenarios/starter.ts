// A starter library for any book: the named episodes as replays, and hypothetical scenarios as rules.
import { isoToDay } from '../../market/calendar.ts';
import { resolvableOf, type ScenarioContent } from '../../scenarios/library.ts';
import { type Hypothetical, hypotheticals } from '../../methods/scenarios/hypothetical.ts';
import { EPISODES } from '../../methods/scenarios/replay.ts';
import type { CompiledBook } from '../compiled-book.ts';
import { type LibraryLoss, libraryLosses } from './library.ts';

const blank = { sets: ['Starter library'], shocks: {}, inferred: [] };

const fromRules = ({ name, story, source, horizon, rules }: Hypothetical): ScenarioContent => ({
  ...blank,
  name,
  narrative: `${story} Sizes: ${source}.`,
  tags: ['Hypothetical'],
  horizon,
  rules: rules.map((rule) => ({ ...rule, source: 'Starter library' })),
  origin: { kind: 'template', description: 'Starter library' },
});

const fromEpisode = ({ name, story, ...replay }: (typeof EPISODES)[keyof typeof EPISODES]): ScenarioContent => ({
  ...blank,
  name,
  narrative: `${story} Sizes: each factor’s own move from ${replay.from} to ${replay.to}, or an estimate where it has none.`,
  tags: ['Historical'],
  horizon: { periods: Math.round(((isoToDay(replay.to) - isoToDay(replay.from)) * 5) / 7), frequency: 'daily' },
  replay,
  rest: 'infer',
  origin: { kind: 'replay', description: 'Starter library' },
});

export interface Starter {
  /** Worst first. */
  scenarios: (LibraryLoss & { content: ScenarioContent })[];
  /** The names of those that move nothing in the book, such as a crisis before its data begins. */
  skipped: string[];
}

/** Those not among the names that the library `has`. */
export function starterFor(compiled: CompiledBook, has: readonly string[]): Starter {
  const contents = [
    ...hypotheticals(compiled.book.currency ?? 'USD').map(fromRules),
    ...Object.values(EPISODES).map(fromEpisode),
  ].filter(({ name }) => !has.includes(name));
  const valued = libraryLosses(compiled, contents.map(resolvableOf)).map((one, i) => ({
    ...one,
    content: contents[i],
  }));
  const moves = ({ loss, coverage }: LibraryLoss): boolean => loss !== null && coverage > 0;
  return {
    scenarios: valued.filter(moves).sort((a, b) => Number(b.loss) - Number(a.loss)),
    skipped: valued.filter((one) => !moves(one)).map(({ content }) => content.name),
  };
}
