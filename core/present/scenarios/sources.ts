import type { irrbb } from '../../analyses/scenarios/irrbb.ts';
import type { replay } from '../../analyses/scenarios/replay.ts';
import { number, span } from '../format.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { Presenter } from '../presentation.ts';
import { nameScenario } from './name.ts';
import { presentValued, type Valued } from './valued.ts';

/** The result numbers the worst windows. A reader wants what happened in each, and when. */
export function nameWindows<
  One extends Pick<Valued, 'name' | 'moves'> & { last?: string | null; effects?: Record<string, number> },
>(scenarios: One[], { source }: { source?: unknown }, frame: Frame): One[] {
  if (source !== 'worst') return scenarios;
  return scenarios.map((one) => ({
    ...one,
    name: `${nameScenario(one.moves, frame, one.effects).slice(0, 170)} (to ${one.last})`,
  }));
}

export const presentReplay: Presenter<typeof replay> = ({ result, settings, frame }, view) => {
  const scenarios = nameWindows(result.scenarios, settings, frame);
  return {
    ...presentValued(scenarios, frame, view),
    label: {
      worst: `Worst windows of ${span(frame, settings.length)}`,
      episodes: 'Named episodes',
      dates: `${settings.from} to ${settings.to}`,
    }[settings.source],
    note: 'Each window’s moves are compounded, and applied at once to today’s book, with no trading in between. The worst windows do not overlap.',
    scenarios: scenarios.map(({ name, moves, loss, periods, first, last, replay }) => ({
      name,
      // By its dates, so that it also moves what the book comes to hold.
      ...(replay ? { shocks: {}, replay, rest: 'infer' as const } : { shocks: moves }),
      loss,
      horizon: periods,
      narrative: first === last ? `The market’s moves of ${first}.` : `The market’s moves from ${first} to ${last}.`,
    })),
  };
};

export const presentIrrbb: Presenter<typeof irrbb> = ({ result: { scenarios, curve }, settings, frame }, view) => {
  const sizes = `${[settings.parallel, settings.short, settings.long].map((size) => number(size)).join(' / ')} bp`;
  return {
    ...presentValued(scenarios, frame, view),
    label: sizes,
    note: 'The shapes follow Basel’s IRRBB formulas, with no floor on rates. The standard’s sizes differ by currency and edition, so the defaults are only indicative: set those that your supervisor prescribes.',
    scenarios: scenarios.map(({ name, moves, loss }) => ({
      name,
      shocks: Object.fromEntries(curve.map(({ factor }) => [factor, moves[factor]])),
      loss,
      narrative: `IRRBB shape, with parallel, short and long sizes of ${sizes}.`,
    })),
  };
};
