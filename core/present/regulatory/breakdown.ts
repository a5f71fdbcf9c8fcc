// The tables with which every return ends.
import type { Assumption, Constant, ConstantStatus } from '../../methods/regulatory/breakdown.ts';
import type { Cell, Table } from '../table.ts';

export const NOT_A_CLAIM = 'These figures help to prepare a return, and do not make it compliant.';

const STANDINGS: Record<ConstantStatus, Cell> = {
  confirmed: { value: 'Confirmed', tone: 'muted' },
  unconfirmed: { value: 'Unconfirmed', tone: 'warn' },
  yours: 'Yours',
};

export function workingTables({
  constants,
  assumptions,
}: {
  constants: Constant[];
  assumptions: Assumption[];
}): Table[] {
  const assumed: Table = {
    title: 'What was assumed',
    columns: [{ label: 'Position' }, { label: 'Assumption' }],
    rows: assumptions.flatMap(({ assumed, positions }) => positions.map((name) => [name, assumed])),
  };
  const used: Table = {
    title: 'Rules applied',
    caption: constants.some(({ standing }) => standing === 'unconfirmed')
      ? 'What is unconfirmed has not been checked against the regulator’s own text. Check it before you rely on it.'
      : undefined,
    columns: [{ label: 'Rule' }, { label: 'Value' }, { label: 'Source' }, { label: 'Standing' }],
    rows: constants.map(({ name, value, source, standing }) => [name, value, source, STANDINGS[standing]]),
  };
  return assumptions.length ? [assumed, used] : [used];
}
