// A scenario's main shocks beside history and the regulators' scenarios, and its loss on each book.
import type { LibraryScenario } from '../../scenarios/library.ts';
import type { ShockSeverity } from '../../methods/scenarios/severity.ts';
import type { Factor } from '../../market/factor.ts';
import { percent } from '../format.ts';
import { type Cell, moveCell, type Table } from '../table.ts';
import { coverageCell } from './coverage.ts';
import { type Grid, gridCell } from './grid.ts';
import { describeHorizon } from './library.ts';

export interface SeverityRow extends ShockSeverity {
  factor: Factor;
  /** Its furthest move, and the time from today to that. */
  move: number;
  horizon: LibraryScenario['horizon'];
  /** The same factor's furthest move that way in each of the library's regulatory scenarios. */
  peers: { name: string; move: number }[];
  /** Its move in each period of a path. */
  moves: number[];
}

function percentileCell({ percentile, since }: SeverityRow): Cell {
  if (percentile === null) return null;
  const note = `since ${since?.startsWith('row') ? since : since?.slice(0, 4)}`;
  if (percentile === 1) return { value: 1, text: 'Never seen', tone: 'warn', note };
  return { value: percentile, text: percent(Math.min(percentile, 0.9999), percentile > 0.999 ? 2 : 1), note };
}

export function severityTable(rows: readonly SeverityRow[]): Table {
  const peers = [...new Set(rows.flatMap((row) => row.peers.map(({ name }) => name)))];
  return {
    title: 'Severity',
    caption: 'Each shock at its peak, against the factor’s moves in the same direction over the same time.',
    columns: ['Factor', 'Shock', 'Percentile', 'Worst seen', ...peers].map((label) => ({ label })),
    rows: rows.map((row) => {
      const { factor, worst } = row;
      return [
        factor.name,
        { ...moveCell(row.move, factor), strong: true, note: `in ${describeHorizon(row.horizon)}` },
        percentileCell(row),
        worst && { ...moveCell(worst.move, factor), note: `to ${worst.to}` },
        ...peers.map((name) => moveCell(row.peers.find((peer) => peer.name === name)?.move ?? null, factor)),
      ];
    }),
  };
}

/** `books` hold the cells of one scenario. */
export const byBookTable = (books: Grid['books']): Table => ({
  title: 'Loss by book',
  columns: [{ label: 'Book' }, { label: 'Loss' }, { label: 'Coverage' }],
  rows: books.map((book) => {
    const cell = book.cells?.[0];
    const loss = { ...gridCell(book, 0), note: cell?.applies ? cell.worstIn : undefined };
    return [book.name, loss, cell?.applies && cell.loss !== null ? coverageCell(cell) : null];
  }),
});
