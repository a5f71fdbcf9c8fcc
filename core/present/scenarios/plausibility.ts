import type { Frame } from '../../analyses/execute.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import type { Plausibility } from '../../methods/reverse/plausibility.ts';
import { count, fixed, moneyFormats, move, percent, plural } from '../format.ts';
import type { Figure } from '../presentation.ts';
import { deviations, lossChanceFigure } from './chance-words.ts';
import { describeHorizon } from './library.ts';
import type { Analogue } from '../../methods/scenarios/analogues.ts';
import type { Table } from '../table.ts';

/** The designer's short account. The Plausibility analysis gives the full one. */
export function describePlausibility(
  judged: Plausibility,
  horizon: LibraryScenario['horizon'],
  { factors }: Frame,
): { figures: Figure[]; summary: string } {
  const { distance, episodes, lastExceeded, misfits } = judged;
  const odd = misfits.flatMap(({ factor: name, move: given, expected, score }) => {
    const factor = factors.find((other) => other.name === name);
    return factor && Math.abs(score) > 2
      ? [`${name} ${move(given, factor)} (the others imply ${move(expected, factor)})`]
      : [];
  });
  return {
    figures: [
      lossChanceFigure(judged.chance),
      { label: 'Distance', text: deviations(distance), detail: `Over ${describeHorizon(horizon)}` },
      {
        label: 'History lost as much',
        text: episodes ? plural(episodes, 'time') : 'Never',
        detail: lastExceeded ? `Last on ${lastExceeded}` : `In ${count(judged.observations)} windows`,
      },
    ],
    summary: odd.length
      ? `These contradict the other shocks: ${odd.join('; ')}.`
      : misfits.length
        ? 'The shocks fit together as they have in history.'
        : '',
  };
}

export const analoguesTable = (
  analogues: readonly Analogue[],
  horizon: LibraryScenario['horizon'],
  frame: Frame,
): Table => ({
  title: 'Nearest in history',
  caption: `Windows of ${describeHorizon(horizon)}. A resemblance of 100% is the same shape.`,
  columns: [
    { label: 'Ending' },
    { label: 'Resemblance', format: (share) => percent(share, 0) },
    { label: 'Size', format: (size) => `${fixed(size, 1)}×` },
    { label: 'Loss', format: moneyFormats(frame).short },
  ],
  rows: analogues.map(({ to, resemblance, size, loss }) => [to, resemblance, size, loss]),
});
