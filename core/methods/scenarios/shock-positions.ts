// From a recipe's position shocks, and its rules on tagged spreads, to a move for each position.
import type { Holding, LossModel } from '../../books/loss-model.ts';
import type { Warn } from '../../errors.ts';
import { type Factor, respond, riseInBp } from '../../market/factor.ts';
import { isGovernment } from '../../market/issuers.ts';
import { noPositionMoves, type PositionMoves, type PositionShock } from '../../scenarios/position-shocks.ts';
import type { Recipe } from '../../scenarios/recipe.ts';
import { describePositions } from '../../scenarios/rule-words.ts';
import { matcherOf, moverOf, tagMatcherOf } from '../../scenarios/rules.ts';
import { boundOf, parseShock } from '../../scenarios/shocks.ts';
import type { Resolved } from './resolver.ts';

/** What the resolver needs of a portfolio's positions. */
export interface PositionBook {
  holdings(): readonly Holding[];
  /** The column of each position's spread factor, or −1. */
  spreadColumns(): readonly number[];
  /** Each position's issuer, where its tags do not say. An index or a commodity has none, which is an empty string. */
  issuerOf(part: number): string;
  accepts(part: number): { spread: boolean; price: boolean };
  modelWith(shocks: PositionMoves): LossModel;
}

const sizeOf = (text: string): number => parseShock(text)?.size ?? 0;

/** The positions that a shock can move, among those that match it, and the value of `largest` that was picked. */
export function reachOf(
  book: PositionBook,
  { parts }: LossModel,
  { where: { tags = {}, largest }, spread, price, recovery }: PositionShock,
): { reached: number[]; picked?: string } {
  const holdings = book.holdings();
  const matches = tagMatcherOf(tags);
  const reached = [...holdings.keys()].filter((p) => {
    if (!matches(holdings[p])) return false;
    const accepts = book.accepts(p);
    const defaults = recovery !== undefined;
    return (accepts.spread && (defaults || !!spread)) || (accepts.price && (defaults || !!price));
  });
  if (!largest) return { reached };
  const candidates = reached.filter((p) => !isGovernment(parts[p].name, [holdings[p].tags.sector, parts[p].group]));
  const groups = Map.groupBy(
    candidates,
    (p) => holdings[p].tags[largest] ?? (largest === 'issuer' ? book.issuerOf(p) : ''),
  );
  groups.delete('');
  const exposure = (own: number[]): number => own.reduce((total, p) => total + (holdings[p].value ?? 0), 0);
  const [first] = [...groups].sort(([, a], [, b]) => exposure(b) - exposure(a));
  return { reached: first?.[1] ?? [], picked: first?.[0] };
}

/**
 * A rule on tagged spreads, such as those rated CCC, is meant for the bonds with those tags, whichever series they
 * follow. Each such bond takes the difference between its own rule and its spread factor's move.
 */
function addRuleSpreads(
  book: PositionBook,
  { rules = [] }: Recipe,
  factors: readonly Factor[],
  { moves, origins, setBy }: Pick<Resolved, 'moves' | 'origins' | 'setBy'>,
  spreads: Float64Array,
): void {
  const candidates = rules.flatMap(({ where, shock }, r) =>
    (where.kind ?? 'spread') === 'spread' && typeof shock !== 'object' && !boundOf(shock)
      ? [{ r, tagged: !!where.tags, matches: matcherOf(where), move: moverOf(shock) }]
      : [],
  );
  const holdings = book.holdings();
  book.spreadColumns().forEach((j, p) => {
    if (j < 0 || origins[j] === 'shock') return;
    const asFactor = { ...factors[j], tags: holdings[p].tags };
    const own = candidates.findLast(({ matches }) => matches(asFactor));
    if (!own || own.r === setBy[j] || !(own.tagged || rules[setBy[j]]?.where.tags)) return;
    const rise = riseInBp(factors[j]);
    spreads[p] += respond(rise, own.move(factors[j])) - respond(rise, moves[j]);
  });
}

/** Undefined where no position has a move of its own. Where several shocks match, spreads add and prices compound. */
export function positionMovesOf(
  book: PositionBook,
  recipe: Recipe,
  { model, factors }: { model: LossModel; factors: readonly Factor[] },
  resolved: Pick<Resolved, 'moves' | 'origins' | 'setBy'>,
  warn: Warn,
): PositionMoves | undefined {
  const hasTaggedSpreads = recipe.rules?.some(({ where }) => where.tags && where.kind === 'spread');
  if (!recipe.positions?.length && !hasTaggedSpreads) return undefined;
  const shocks = noPositionMoves(model.parts.length);
  const { spreads, prices, recoveries } = shocks;
  if (hasTaggedSpreads) addRuleSpreads(book, recipe, factors, resolved, spreads);
  for (const shock of recipe.positions ?? []) {
    const { reached, picked } = reachOf(book, model, shock);
    const what = describePositions(shock.where);
    if (!reached.length)
      warn(`The shock to ${what} reaches no position, so it adds nothing to the loss. Check the positions’ tags.`, {
        code: 'idle-position-shock',
        severity: 'high',
        action: { label: 'Open the positions', screen: 'setup' },
      });
    else if (picked) warn(`In this book, ${what} is "${picked}".`, { code: 'largest-exposure', severity: 'low' });
    for (const p of reached) {
      if (shock.spread) spreads[p] += sizeOf(shock.spread);
      if (shock.price) prices[p] += ((1 + prices[p]) * sizeOf(shock.price)) / 100;
      if (shock.recovery !== undefined) recoveries[p] = shock.recovery;
    }
  }
  const isMoved = spreads.some(Boolean) || prices.some(Boolean) || recoveries.some((one) => one >= 0);
  return isMoved ? shocks : undefined;
}
