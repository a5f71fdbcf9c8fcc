// The workspace's market as the house library sees it: every factor, whatever its frequency and whoever holds it.
import type { Workspace } from '../../../db/workspace.ts';
import type { DataSet } from '../../market/data/data-set.ts';
import { factorsOf } from '../../market/data/data-set.ts';
import type { Factor } from '../../market/factor.ts';
import { lastLevels } from '../../market/market.ts';
import { withKinds } from '../studies/subjects.ts';

/** The named series, or all of them, each from the first data set that has it. `preferred` sets are searched first. */
export async function loadSeries(
  workspace: Workspace,
  names?: readonly string[],
  preferred: readonly number[] = [],
): Promise<DataSet[]> {
  const stored = workspace.dataSets.list().map(withKinds);
  const ordered = [...preferred.flatMap((id) => stored.filter((set) => set.id === id)), ...stored];
  const wanted = new Set(names ?? stored.flatMap(({ body }) => body.series.map(({ factor }) => factor.name)));
  const sets: DataSet[] = [];
  for (const { body } of ordered) {
    const own = body.series.map(({ factor }) => factor.name).filter((name) => wanted.delete(name));
    if (own.length) sets.push(await workspace.dataSets.load(body, new Set(own)));
  }
  return sets;
}

const cache = new WeakMap<Workspace, { key: string; factors: Factor[] }>();

/** With their levels on a date, by default the latest. */
export async function houseFactors(workspace: Workspace, asOf?: string | null): Promise<Factor[]> {
  const key = JSON.stringify([asOf, workspace.dataSets.headings()]);
  const known = cache.get(workspace);
  if (known?.key === key) return known.factors;
  const sets = await loadSeries(workspace);
  const levels = new Map(lastLevels(sets, asOf ?? undefined).map((factor) => [factor.name, factor]));
  const factors = factorsOf(sets).map((factor) => (factor.move !== 'given' && levels.get(factor.name)) || factor);
  cache.set(workspace, { key, factors });
  return factors;
}
