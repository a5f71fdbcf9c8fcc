import { buildHistory } from '../../core/market/history/history.ts';
import { Random } from '../../core/numerics/random.ts';
import { givenMoves } from '../support/analyse.ts';

/** A and B have correlation 0.6 and deviation 1%; C is uncorrelated with both. Normal unless `nu` is given. */
export function threeFactors(rows, nu = Infinity, seed = 3) {
  const random = new Random(seed);
  const columns = { A: [], B: [], C: [] };
  for (let t = 0; t < rows; t++) {
    const scale = 0.01 * (nu === Infinity ? 1 : Math.sqrt((nu - 2) / random.chiSquare(nu)));
    const a = random.normal();
    columns.A.push(scale * a);
    columns.B.push(scale * (0.6 * a + 0.8 * random.normal()));
    columns.C.push(scale * random.normal());
  }
  return columns;
}

export const historyOf = (columns) =>
  buildHistory([givenMoves(columns)], Object.keys(columns), { frequency: 'daily' }, () => {});

/** A non-linear book of one part, from its loss on a row. */
export function modelOf(width, loss) {
  const losses = (moves) =>
    Float64Array.from({ length: moves.length / width }, (_, t) => loss(moves.subarray(t * width, (t + 1) * width)));
  const factors = Array.from({ length: width }, (_, j) => ({ name: 'ABCDEFGH'[j], move: 'given' }));
  return { factors, parts: [{ name: 'Book' }], gradient: null, losses, partLosses: losses };
}

/** Synthetic quarterly tables in the Federal Reserve's layout: a history to 2024, and a scenario that follows it. */
export function macroTables() {
  const random = new Random(9);
  const header = 'Scenario Name,Date,Real GDP growth,Unemployment rate,Stock Index (Level)';
  let growth = 2;
  let jobless = 12;
  let index = 1000;
  const rows = Array.from({ length: 160 }, (_, q) => {
    const shock = random.normal();
    growth = 1 + 0.5 * growth + 2 * shock;
    jobless += 0.1 * random.normal() - 0.2 * shock;
    index *= 1.01 + 0.03 * shock + 0.04 * random.normal();
    return `Actual,${1985 + Math.floor(q / 4)} Q${(q % 4) + 1},${growth.toFixed(2)},${jobless.toFixed(2)},${index.toFixed(1)}`;
  });
  const severe = `Severe,2025 Q1,-9,${(jobless + 1.5).toFixed(2)},${(0.6 * index).toFixed(1)}`;
  return { history: [header, ...rows, ''].join('\n'), scenario: `${header}\n${severe}\nSevere,2025 Q2,-5,15,700\n` };
}

export const shortStraddle = (factor) => ({
  kind: 'portfolio',
  positions: ['call', 'put'].map((right) => ({
    name: right,
    type: 'option',
    right,
    factor,
    quantity: -1000,
    spot: 100,
    strike: 100,
    expiry: 0.05,
    volatility: 0.2,
    rate: 0,
  })),
});
