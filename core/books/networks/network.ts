// Reinsurance markets and bank networks as loss models. A member's loss is what it owes and does not pay.
import { InputError, located } from '../../errors.ts';
import { type Factor, relativeChange, riseInBp } from '../../market/factor.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Network } from '../book.ts';
import { Clearing } from './clearing.ts';
import type { LossModel } from '../loss-model.ts';
import { MarketView } from '../market-view.ts';
import type { Debtor } from './members.ts';
import { positivePart, type Sparse, sparseRows } from './sparse.ts';

export interface Member {
  name: string;
  group?: string;
  exposures: Record<string, number>;
  owes?: Record<string, number>;
}

export const membersOf = (book: Network): Member[] => (book.kind === 'reinsurance' ? book.agents : book.banks);
export const memberWord = ({ kind }: Pick<Network, 'kind'>): string => (kind === 'reinsurance' ? 'agent' : 'bank');

/** A network that settles one row of moves at a time, into arrays that it reuses. */
export interface Settlement {
  owed: Float64Array;
  shortfall: Float64Array;
  /** Absent where members owe each other nothing. */
  clearing?: Clearing;
  settle(moves: Float64Array, at: number, onRound?: () => void): void;
}

function sharesOf(banks: readonly Debtor[], totals: ArrayLike<number>): Sparse {
  const index = new Map(banks.map(({ name }, i) => [name, i]));
  return sparseRows(
    banks.map(({ owes }, i) =>
      Object.entries(owes).map(([name, size]): [number, number] => [
        index.get(name) as number,
        size && size / totals[i],
      ]),
    ),
  );
}

/** A bank's exposure is a value. This is the return on it for each unit of the factor's move. */
function returnPerMove(factor: Factor, exposure: number, durations: Record<string, number> = {}): number {
  const { name, kind, move, unit } = factor;
  if (Object.hasOwn(durations, name)) return (-durations[name] * riseInBp(factor).slope) / 1e4;
  const isRate = kind === 'rate' || kind === 'spread' || (move === 'absolute' && !!unit);
  // A negative exposure to a rate can only be a loss for each unit that it rises.
  if (isRate && exposure > 0)
    throw new InputError(
      'no-duration',
      `"${name}" is a rate or a spread, so its moves are not returns. Give the duration of the assets exposed to it, on the Network screen or under "durations".`,
    );
  return move === 'given' ? relativeChange(factor).slope : 1;
}

export function settlementOf(book: Network, factors: readonly Factor[]): Settlement {
  const market = new MarketView(factors);
  const members = membersOf(book);
  const exposures = sparseRows(
    members.map(({ name, exposures }) => {
      try {
        return Object.entries(exposures).map(([factor, size]): [number, number] => {
          const j = market.column(factor);
          return [j, book.kind === 'interbank' ? size * returnPerMove(factors[j], size, book.durations) : size];
        });
      } catch (error) {
        throw located(error, `${memberWord(book)} "${name}"`);
      }
    }),
  );
  const [owed, cash] = [0, 1].map(() => new Float64Array(members.length));
  if (book.kind === 'reinsurance') {
    const claims = positivePart(
      exposures,
      factors.length,
      Float64Array.from(book.agents, ({ capital }) => -capital),
    );
    return { owed, shortfall: owed, settle: (moves, at) => claims(moves, at, owed) };
  }
  const debts = book.banks.map(({ owes }) => sum(Object.values(owes)));
  if (book.kind === 'clearing') {
    const clearing = new Clearing(sharesOf(book.banks, debts));
    const claims = positivePart(
      exposures,
      factors.length,
      Float64Array.from(book.banks, ({ retention }) => -retention),
    );
    cash.set(book.banks.map(({ resources }) => resources));
    const settle: Settlement['settle'] = (moves, at, onRound) => {
      claims(moves, at, owed);
      clearing.clear(owed, cash, onRound);
    };
    return { owed, shortfall: clearing.shortfall, clearing, settle };
  }
  owed.set(book.banks.map(({ externalDebt }, i) => externalDebt + debts[i]));
  const clearing = new Clearing(sharesOf(book.banks, owed), book.recovery);
  const assets = positivePart(
    exposures,
    factors.length,
    Float64Array.from(book.banks, (bank) => bank.assets),
  );
  const settle: Settlement['settle'] = (moves, at, onRound) => {
    assets(moves, at, cash);
    clearing.clear(owed, cash, onRound);
  };
  return { owed, shortfall: clearing.shortfall, clearing, settle };
}

export function compileNetwork(book: Network, factors: readonly Factor[]): LossModel {
  const members = membersOf(book);
  if (!members.some(({ exposures }) => Object.keys(exposures).length) && !factors.length)
    throw new InputError(
      'empty-book',
      `Nothing can shock this network. Give a ${memberWord(book)} an exposure.`,
      'book',
    );
  const { shortfall, settle } = settlementOf(book, factors);
  const width = factors.length;
  return {
    factors,
    parts: members.map(({ name, group }) => ({ name, group })),
    gradient: null,
    losses(moves) {
      const losses = new Float64Array(moves.length / width);
      for (let t = 0; t < losses.length; t++) {
        settle(moves, t * width);
        let loss = 0;
        for (let i = 0; i < shortfall.length; i++) loss += shortfall[i];
        losses[t] = loss;
      }
      return losses;
    },
    partLosses(moves) {
      const losses = new Float64Array((moves.length / width) * members.length);
      for (let t = 0; t * width < moves.length; t++) {
        settle(moves, t * width);
        losses.set(shortfall, t * members.length);
      }
      return losses;
    },
  };
}
