// The two repairs that a user can ask for. Each says in a warning what it made up.
import { InputError, listNames, type Warn } from '../../errors.ts';
import { dayToIso } from '../calendar.ts';
import { type DataSet, hasOwnRows, onDays, type Series, unionOfDays } from '../data/data-set.ts';
import { BP_PER_UNIT, type Factor } from '../factor.ts';

export interface Proxy {
  factor: string;
  proxy: string;
  beta: number;
}

/** Carries each level over at most `most` dates on which another factor in use has a value. */
export function fillForward(sets: readonly DataSet[], most: number, from: number, to: number, warn: Warn): DataSet[] {
  const days = unionOfDays(sets, true);
  const names = new Set<string>();
  let filled = 0;
  const result = sets.map((set) => {
    if (hasOwnRows(set) || set.series.every(({ factor }) => factor.move === 'given')) return set;
    const wide = onDays(set, days);
    for (const { factor, values } of wide.series) {
      for (let t = 1, run = 0; t < values.length && factor.move !== 'given'; t++) {
        if (!Number.isNaN(values[t])) run = 0;
        else if (++run <= most && !Number.isNaN((values[t] = values[t - 1])) && days[t] >= from && days[t] <= to) {
          filled++;
          names.add(factor.name);
        }
      }
    }
    return wide;
  });
  if (filled)
    warn(
      `Filled ${filled} missing ${filled > 1 ? 'levels' : 'level'} with the one before (${listNames([...names], 4)}).`,
      { code: 'filled-gaps', severity: 'low', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  return result;
}

const familyOf = ({ move }: Factor): string => (move === 'log' ? 'relative' : move);

function backfillOne(
  sets: readonly DataSet[],
  { factor: name, proxy, beta }: Proxy,
  from: number,
  warn: Warn,
): readonly DataSet[] {
  const [own, other] = [name, proxy].map((wanted) =>
    sets.find((set) => set.series.some(({ factor }) => factor.name === wanted)),
  );
  if (!own) return sets;
  const fail = (problem: string): never => {
    throw new InputError('bad-proxy', `"${proxy}" cannot stand in for "${name}": ${problem}`, 'history.proxies');
  };
  if (!other || [own, other].some(hasOwnRows)) return fail('both need one row for each date.');
  const days = unionOfDays([own, other]);
  const seriesOf = (set: DataSet, wanted: string): Series[] =>
    set.series.filter(({ factor }) => factor.name === wanted);
  const wide = onDays(own, days);
  const [target] = seriesOf(wide, name);
  const [source] = onDays({ ...other, series: seriesOf(other, proxy) }, days).series;
  const family = familyOf(target.factor);
  if (family !== familyOf(source.factor))
    fail('their moves are of different kinds. Choose a proxy with the same kind of move.');
  const first = target.values.findIndex((value) => !Number.isNaN(value));
  const anchor = target.values.findIndex((value, t) => !Number.isNaN(value + source.values[t]));
  if (anchor < 0) fail('they have no date in common. Choose a proxy that overlaps it.');
  const { unit } = target.factor;
  const scale = beta * (unit && source.factor.unit ? BP_PER_UNIT[source.factor.unit] / BP_PER_UNIT[unit] : 1);
  const level = target.values[anchor];
  const base = source.values[anchor];
  let made = 0;
  for (let t = 0; t < first; t++) {
    const value = source.values[t];
    if (family === 'relative') target.values[t] = level * (value / base) ** beta;
    else target.values[t] = family === 'given' ? scale * value : level + scale * (value - base);
    if (days[t] >= from && !Number.isNaN(target.values[t])) made++;
  }
  if (made)
    warn(
      `Before ${dayToIso(days[first])}, "${name}" follows its proxy "${proxy}" with a beta of ${beta} (${made} dates).`,
      { code: 'proxied-history', action: { label: 'Open Set-up', screen: 'setup' } },
    );
  return sets.map((set) => (set === own ? wide : set));
}

/** Extends each factor back before its first value, with the moves of its proxy times a beta. */
export const backfill = (
  sets: readonly DataSet[],
  proxies: readonly Proxy[],
  from: number,
  warn: Warn,
): readonly DataSet[] => proxies.reduce((patched, proxy) => backfillOne(patched, proxy, from, warn), sets);
