import type { history } from '../../analyses/basics/history.ts';
import { describeFactor } from '../factors.ts';
import { capitalise, count, level, MISSING, move, plural } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { moveCell } from '../table.ts';

export const presentHistory: Presenter<typeof history> = ({ result, frame }) => ({
  label: capitalise(frame.frequency),
  headline: `${plural(result.observations, 'move')} of ${plural(frame.factors.length, 'factor')}${result.first ? `, from ${result.first} to ${result.last}` : ''}.`,
  figures: [
    { label: 'Moves', value: result.observations, text: count(result.observations) },
    { label: 'First', text: result.first ?? MISSING },
    { label: 'Last', text: result.last ?? MISSING },
  ],
  charts: [],
  tables: [
    {
      title: 'Moves by factor',
      columns: ['Factor', 'What it is', 'Move', 'Last level', 'Mean', 'Standard deviation', 'Lowest', 'Highest'].map(
        (label) => ({
          label,
        }),
      ),
      rows: frame.factors.map((factor) => {
        const { mean, deviation, min, max } = result.factors[factor.name];
        return [
          factor.name,
          factor.kind ? describeFactor(factor) + (factor.guessed ? ' (guessed)' : '') : null,
          capitalise(factor.move),
          factor.level === undefined ? null : { value: factor.level, text: level(factor.level, factor) },
          moveCell(mean, factor),
          deviation === null ? null : { value: deviation, text: move(deviation, factor).replace('+', '') },
          moveCell(min, factor),
          moveCell(max, factor),
        ];
      }),
    },
  ],
  note: 'Only dates on which every factor in use has a value are kept. A move carries its end date.',
});
