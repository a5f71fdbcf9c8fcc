// One scenario on a network, member by member and round by round.
import type { Factor } from '../../market/factor.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Network } from '../book.ts';
import { membersOf, settlementOf } from './network.ts';

export interface MemberOutcome {
  name: string;
  owed: number;
  paid: number;
  shortfall: number;
  /** The shortfall that it would have even if every other bank paid in full. */
  own: number;
  contagion: number;
  /** From 1; null if it pays in full. */
  round: number | null;
}

export interface Cascade {
  loss: number;
  own: number;
  contagion: number;
  members: MemberOutcome[];
  /** rounds × members: the shortfalls once each round's failures have settled. */
  rounds: number[][];
}

export function cascadeOf(book: Network, factors: readonly Factor[], moves: Float64Array): Cascade {
  const { owed, shortfall, clearing, settle } = settlementOf(book, factors);
  const rounds: number[][] = [];
  settle(moves, 0, () => rounds.push([...shortfall]));
  if (!clearing && sum(shortfall) > 0) rounds.push([...shortfall]);
  const members = membersOf(book).map(({ name }, i): MemberOutcome => {
    const round = shortfall[i] > 0 ? (clearing?.round[i] ?? 1) : null;
    const own = round === 1 ? Math.min(clearing?.gap[i] ?? Infinity, shortfall[i]) : 0;
    const paid = owed[i] - shortfall[i];
    return { name, owed: owed[i], paid, shortfall: shortfall[i], own, contagion: shortfall[i] - own, round };
  });
  const total = (key: 'own' | 'contagion'): number => sum(members.map((member) => member[key]));
  return { loss: sum(shortfall), own: total('own'), contagion: total('contagion'), members, rounds };
}
