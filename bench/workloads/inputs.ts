import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Subject } from '../../core/analyses/execute.ts';
import { bookSchema } from '../../core/books/book.ts';
import { identified } from '../../core/market/identify/guess.ts';
import { column } from '../../core/numerics/matrix.ts';
import { factorName } from '../desk.ts';

/** One of the arrays that `peers.py make` wrote. */
export function readInput(folder: string, name: string): Float64Array {
  const { buffer, byteOffset, length } = readFileSync(join(folder, name));
  return new Float64Array(buffer, byteOffset, length / 8);
}

/** A portfolio on given moves, rows × width, as it stands once its study has been read. */
export function subjectOf(moves: Float64Array, width: number, positions: object[]): Subject {
  const series = Array.from({ length: width }, (_, j) => ({
    factor: { name: factorName(j), move: 'given' as const },
    values: column(moves, width, j),
  }));
  const book = bookSchema.parse({ kind: 'portfolio', positions });
  return { data: [identified({ name: 'Returns', days: null, series })], history: { frequency: 'daily' }, book };
}

/** One unit in each factor. */
export const unitPositions = (width: number): object[] =>
  Array.from({ length: width }, (_, j) => ({ name: factorName(j), type: 'linear', factor: factorName(j), value: 1 }));
