import { z } from 'zod';
import { byName } from '../../market/factor.ts';
import { column } from '../../numerics/matrix.ts';
import { extent, mean, sampleDeviation } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';

export const history = defineAnalysis({
  kind: 'history',
  title: 'History',
  summary: 'The moves that every other analysis of this book rests on.',
  needs: { book: false, history: true },
  settings: z.strictObject({}),
  run({ history: { factors, moves, rows, dates } }) {
    const summaries = factors.map((_, j) => {
      const values = column(moves, factors.length, j);
      const [min, max] = extent(values);
      return { mean: mean(values), min, max, deviation: rows > 1 ? sampleDeviation(values) : null };
    });
    return {
      observations: rows,
      first: dates?.[0] ?? null,
      last: dates?.at(-1) ?? null,
      factors: byName(factors, summaries),
    };
  },
});
