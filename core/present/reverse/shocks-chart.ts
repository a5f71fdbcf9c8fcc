import type { Frame } from '../../analyses/execute.ts';
import type { Axis, BarChart } from '../chart.ts';
import { moneyFormats, move, plural } from '../format.ts';
import type { ByName } from '../shared.ts';
import { factorsBy } from '../scenarios/chance-words.ts';

const MAX_DRAWN = 12;

/** A scenario's shocks, each beside what it costs. With an `axis`, the effects are in its units and are not losses. */
export function shocksChart(moves: ByName, effects: ByName, frame: Frame, axis?: Axis): BarChart {
  const moved = factorsBy(frame.factors, effects).filter(({ name }) => moves[name]);
  const drawn = moved.slice(0, MAX_DRAWN);
  const label = axis?.label ?? 'Loss from this shock';
  return {
    kind: 'bars',
    title: 'What happens',
    caption:
      moved.length > drawn.length
        ? `The ${MAX_DRAWN} of ${plural(moved.length, 'shock')} that matter most.`
        : undefined,
    categories: drawn.map((factor) => `${factor.name} ${move(moves[factor.name], factor)}`),
    axis: axis ?? { label, format: moneyFormats(frame).short },
    series: [{ name: label, values: drawn.map(({ name }) => effects[name]), colour: axis && 0 }],
  };
}
