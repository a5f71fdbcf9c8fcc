// The cheapest sizes of some hedges that bring every scenario's loss within a limit. It is a linear programme, since a
// position's loss is proportional to its size, and HiGHS solves it (Huangfu and Hall 2018).

export interface HedgeProblem {
  /** The book's loss in each scenario. */
  losses: readonly number[];
  /** scenarios × candidates: the loss on one unit of each candidate. */
  unitLosses: readonly (readonly number[])[];
  /** For one unit of each candidate. */
  costs: readonly number[];
  /** The most units of each; Infinity where there is no bound. */
  maxima: readonly number[];
  limit: number;
}

export interface HedgeSolution {
  /** False where no sizes are enough. `sizes` then give the least worst loss. */
  isEnough: boolean;
  sizes: number[];
  /** The scenarios that bind the answer. */
  binding: number[];
}

const term = (coefficient: number, variable: string): string =>
  `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${variable}`;

export async function cheapestHedge({
  losses,
  unitLosses,
  costs,
  maxima,
  limit,
}: HedgeProblem): Promise<HedgeSolution> {
  const highs = await (await import('highs')).default();
  // The solver's tolerances are absolute, so losses, and the effect of each variable, are scaled to about 1.
  const scale = losses.reduce((most, loss) => Math.max(most, Math.abs(loss)), Math.abs(limit)) || 1;
  const units = costs.map(
    (_, j) => scale / (unitLosses.reduce((most, row) => Math.max(most, Math.abs(row[j])), 0) || scale),
  );
  const dearest = Math.max(...costs.map((cost, j) => cost * units[j])) || 1;
  const bounds = maxima.map((most, j) => (most === Infinity ? `x${j} >= 0` : `0 <= x${j} <= ${most / units[j]}`));

  function solve(objective: string, excess: string): HedgeSolution | null {
    const rows = unitLosses.map(
      (row, s) =>
        `s${s}: ${row.map((loss, j) => term((loss * units[j]) / scale, `x${j}`)).join(' ')} ${excess} <= ${(limit - losses[s]) / scale}`,
    );
    const found = highs.solve(
      ['Minimize', `cost: ${objective}`, 'Subject To', ...rows, 'Bounds', ...bounds, 'End'].join('\n'),
    );
    if (found.Status !== 'Optimal') return null;
    return {
      isEnough: !excess,
      sizes: units.map((unit, j) => Math.max(0, found.Columns[`x${j}`].Primal * unit)),
      binding: found.Rows.flatMap((row, s) => ('Dual' in row && Math.abs(row.Dual) > 1e-9 ? [s] : [])),
    };
  }
  const cheapest = solve(costs.map((cost, j) => term((cost * units[j]) / dearest, `x${j}`)).join(' '), '');
  // Holding nothing is always possible, so the least excess over the limit exists.
  return cheapest ?? (solve('excess', '- excess') as HedgeSolution);
}
