// What a reader should know of a scenario's loss, given how the book's positions are modelled.
import type { Book, Portfolio } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { InputError, listNames, type Warn } from '../errors.ts';
import { relativeChange, respond } from '../market/factor.ts';
import { isGovernment } from '../market/issuers.ts';
import type { ResolverSource } from '../methods/scenarios/resolver.ts';
import { sum } from '../numerics/statistics.ts';

type Check = ResolverSource['check'];

/** Beyond this move in the underlying, an option's gamma is no longer what it was. */
const MAX_GREEKS_MOVE = 0.1;
/** Loans below this share of the book's assets are not worth a warning. */
const MIN_CREDIT_SHARE = 0.05;

function greeksCheck({ positions }: Portfolio, { factors }: LossModel): Check {
  const curved = positions.flatMap((position) =>
    position.type === 'greeks' && position.gamma
      ? [{ ...position, gamma: position.gamma, j: factors.findIndex(({ name }) => name === position.factor) }]
      : [],
  );
  return (_, { moves }, warn: Warn) => {
    const names = curved.flatMap(({ name, delta, gamma, j }) => {
      const change = Math.abs(respond(relativeChange(factors[j]), moves[j]));
      const gammaShare = Math.abs((gamma * change) / (2 * delta));
      return gammaShare > (change > MAX_GREEKS_MOVE ? 0.25 : 1) && change > MAX_GREEKS_MOVE / 2 ? [name] : [];
    });
    if (names.length)
      warn(
        `The move is too large for the delta and gamma of ${listNames(names, 3)}: their second-order estimate can be several times too large, or have the wrong sign. Enter them as options, which are revalued in full.`,
        {
          code: 'greeks-out-of-range',
          severity: 'high',
          positions: names,
          action: { label: 'Open the positions', screen: 'setup' },
        },
      );
  };
}

/** A scenario that widens spreads or moves the economy implies defaults, which loans without a spread factor never see. */
function creditCheck({ positions }: Portfolio, model: LossModel): Check {
  let loans: { parts: number[]; assets: number } | undefined;
  return ({ rules = [] }, { origins, positionMoves }, warn) => {
    const isCredit = (kind?: string): boolean => kind === 'spread' || kind === 'macro';
    if (
      !rules.some(({ where }) => isCredit(where.kind)) &&
      !model.factors.some(({ kind }, j) => isCredit(kind) && origins[j] === 'shock')
    )
      return;
    const holdings = model.holdings?.() ?? [];
    loans ??= {
      assets: sum(holdings.map(({ value }) => Math.max(0, value ?? 0))),
      parts: [...holdings.keys()].filter((p) => {
        const position = positions[p];
        const isDebt = position.type === 'cashflows' || (position.type === 'bond' && !position.spreadFactor);
        return (
          isDebt &&
          Number(holdings[p].value) > 0 &&
          !isGovernment(position.name, [holdings[p].tags.sector, position.group])
        );
      }),
    };
    const left = loans.parts.filter((p) => !positionMoves?.spreads[p] && !(Number(positionMoves?.recoveries[p]) >= 0));
    const amount = sum(left.map((p) => holdings[p].value ?? 0));
    const share = amount / loans.assets;
    if (!(share >= MIN_CREDIT_SHARE)) return;
    warn(
      `Credit losses are not in this figure. Loans and bonds worth ${Math.round(100 * share)}% of the assets move only with interest rates, and coverage counts market risk alone. Give them a spread factor, or run a projection.`,
      {
        code: 'credit-not-modelled',
        severity: 'high',
        share,
        amount,
        positions: left.map((p) => positions[p].name),
        action: { label: 'Open the positions', screen: 'setup' },
      },
    );
  };
}

/** A bare number this far below zero can only be a percentage. */
const SURELY_PERCENT = -5;

/** A bank's exposure is a value, so a bare −20 would be a fall of 2,000%. */
const fallCheck =
  ({ factors }: LossModel): Check =>
  (_, { moves, origins }, warn) => {
    factors.forEach((factor, j) => {
      if (origins[j] !== 'shock' || factor.move !== 'given' || factor.kind === 'rate' || factor.kind === 'spread')
        return;
      const change = respond(relativeChange(factor), moves[j]);
      if (change >= -1) return;
      const message = `${moves[j]} takes "${factor.name}" down by more than 100%. For a fall of ${-moves[j]}%, write "${moves[j]}%".`;
      if (change <= SURELY_PERCENT) throw new InputError('bad-shock', message);
      warn(message, { code: 'fall-beyond-value', severity: 'high' });
    });
  };

export function scenarioCheckOf(book: Book, model: LossModel): Check {
  if (book.kind === 'interbank') return fallCheck(model);
  const checks = book.kind === 'portfolio' ? [greeksCheck(book, model), creditCheck(book, model)] : [];
  return (...given) => checks.forEach((check) => check(...given));
}
