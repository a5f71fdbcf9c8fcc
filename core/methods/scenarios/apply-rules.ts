// A recipe's rules on a book's factors. The last rule that matches a factor sets it.
import { InputError, listNames, located, type Warn } from '../../errors.ts';
import type { Factor } from '../../market/factor.ts';
import type { Rule, Where } from '../../scenarios/recipe.ts';
import { describeWhere } from '../../scenarios/rule-words.ts';
import { moverOf, pairMove, withFloor } from '../../scenarios/rules.ts';
import { boundOf, shockCaveat } from '../../scenarios/shocks.ts';

/** What a factor may lack for a rule's shock, and the words for it. */
const LACKS: Record<string, string> = {
  'no-unit': 'a unit',
  'no-level': 'a level',
  'bad-level': 'a level above zero',
  'no-tenor': 'a tenor',
};

export interface RuleTarget {
  factors: readonly Factor[];
  matching(where: Where): readonly number[];
  isSet(column: number): boolean;
  isBounded(column: number): boolean;
  /** Bounds add up, so a factor may have one on each side. */
  bound(column: number, side: 'min' | 'max', move: number, rule: number): void;
  set(column: number, move: number, rule: number): void;
}

function applyRule(rules: readonly Rule[], r: number, target: RuleTarget, warn: Warn): void {
  const { where, shock, floor } = rules[r];
  const { against } = where;
  const moveOf = against ? (factor: Factor) => pairMove(rules, against, factor) : moverOf(shock);
  const side = typeof shock === 'object' ? undefined : boundOf(shock);
  const lacking: [lack: string, name: string][] = [];
  let first: Factor | undefined;
  for (const j of target.matching(where)) {
    if (target.isSet(j) || (!side && target.isBounded(j))) continue;
    const factor = target.factors[j];
    try {
      const move = moveOf(factor);
      if (move === null) continue;
      if (side) target.bound(j, side, move, r);
      else target.set(j, withFloor(move, factor, floor), r);
      first ??= factor;
    } catch (error) {
      if (!(error instanceof InputError && error.code in LACKS)) throw located(error, `rule ${r + 1}`);
      lacking.push([LACKS[error.code], factor.name]);
    }
  }
  for (const [lack, entries] of Map.groupBy(lacking, ([one]) => one)) {
    const names = entries.map(([, name]) => name);
    warn(
      `The rule on ${describeWhere(where)} skips ${listNames(names, 3)}, because it needs ${lack}. Set that in the market data, or give a shock by name.`,
    );
  }
  const shares = (typeof shock === 'object' ? Object.values(shock) : [shock]).filter((one) =>
    /^[^=]*%$/.test(`${one}`),
  );
  const doubt = first && !against && shares.length > 0 && shockCaveat(shares[0], first);
  if (doubt) warn(doubt);
}

export function applyRules(rules: readonly Rule[], target: RuleTarget, warn: Warn): void {
  for (let r = rules.length - 1; r >= 0; r--) applyRule(rules, r, target, warn);
}
