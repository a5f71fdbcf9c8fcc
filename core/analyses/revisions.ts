// Method revisions. Every analysis starts at revision 1, and each entry below raises the kinds that it names by one.
import { MIN_TABULATED } from '../books/batches/option-table.ts';
import { endsShortMonth } from '../books/fixed-income/schedule.ts';
import { zeroMove } from '../market/bounds.ts';
import { BEYOND_MAX_LOSS } from '../methods/forecast/forecaster.ts';
import { compounds } from '../market/factor.ts';
import type { Outcome, Subject } from './execute.ts';

interface Rerun {
  subject: Subject;
  settings: Record<string, unknown>;
  fresh: Outcome | null;
  /** Whether some factor has moves that are equal but for rounding. */
  hasRoundedTies(): boolean;
}

export interface Revision {
  kinds: readonly string[];
  /** Why results changed, as a sentence that `verify` shows to the reader of an older run. */
  reason: string;
  /**
   * What it can change, as paths with everything below them: `result/stressed`, `frame`. `*` is any key.
   * An older run that differs anywhere else counts as altered, so name as little as is true.
   */
  changes: readonly string[];
  /** Where it only refines a method: the most that it can change a number, relative to its size or its table's. */
  atMost?: number;
  /**
   * Whether it bears on this run; absent if it bears on all. It must judge by the inputs, and by `fresh`, today's
   * outcome (null if that is a refusal): the stored result is what is in doubt.
   */
  when?(run: Rerun): boolean;
  /** Paths of the fields that it adds. Results from before revisions were stored may lack any later field. */
  adds?: readonly string[];
  /** The codes of the errors with which it refuses inputs that used to give a result. */
  refuses?: readonly string[];
}

/** The analyses of format 1, for a revision of what they all stand on. */
export const FIRST_KINDS: readonly string[] = [
  ...['risk', 'backtest', 'league', 'imported-backtest'],
  ...['reverse', 'worst-case', 'shortfall', 'completion', 'plausibility', 'macro', 'sample', 'extrapolate'],
  ...['regimes', 'regime-scenario', 'regime-scenario-backtest'],
  ...['replay', 'irrbb', 'blind-spots', 'value', 'history'],
];

/** The analyses of format 2 that value a book on its history. */
const BOOK_KINDS: readonly string[] = [
  ...FIRST_KINDS.filter((kind) => !['imported-backtest', 'history', 'irrbb'].includes(kind)),
  ...['paths', 'paths-backtest', 'views', 'volatility', 'fund-var'],
];

/** Oldest first. Add at the end, and never remove a released entry or a kind from one. */
export const REVISIONS: Revision[] = [
  {
    kinds: ['extrapolate'],
    reason: 'The Gaussian copula shown for comparison is now that of the risk models, which makes other draws.',
    changes: ['result/comparisons/gaussianCopula'],
  },
  {
    kinds: ['risk', 'backtest', 'league'],
    reason:
      'A singular correlation of normal scores is now repaired by the least shrinkage, which moves the draws slightly.',
    changes: ['result'],
    when: ({ settings }) =>
      settings.correlation === 'normal-scores' &&
      [settings.model, settings.models].flat().some((model) => String(model).endsWith('-copula')),
  },
  {
    kinds: ['reverse', 'worst-case', 'shortfall', 'completion', 'plausibility', 'macro', 'blind-spots'],
    reason:
      'The t distribution’s ν is now solved for exactly. Rounding used to decide it from about the seventh digit.',
    changes: ['result'],
    atMost: 1e-3,
  },
  {
    kinds: FIRST_KINDS,
    reason:
      'Levels now come from the valuation date. Moves across long gaps and part periods are left out, monthly series are matched by month, and given moves span the same dates as the rest.',
    changes: ['result', 'frame'],
    when: ({ fresh }) => !!fresh?.frame.adjustments,
  },
  {
    kinds: FIRST_KINDS,
    reason: 'An exchange rate that cannot be the pair it is used as is now refused.',
    changes: [],
    refuses: ['wrong-pair'],
  },
  {
    kinds: ['risk', 'backtest', 'league', 'irrbb'],
    reason: 'What counts as an interest rate now follows the factor’s kind, so a spread or a volatility is not one.',
    changes: ['result'],
    when: ({ settings: { model, models }, fresh }) =>
      (fresh?.kind === 'irrbb' || /pca|copula/.test(String(models ?? model))) &&
      !!fresh?.frame.factors.some(
        (factor) => factor.unit && !compounds(factor) && (factor.kind !== 'rate' || factor.move !== 'absolute'),
      ),
    refuses: ['no-curve'],
  },
  {
    kinds: FIRST_KINDS.filter((kind) => !['value', 'history', 'irrbb', 'imported-backtest'].includes(kind)),
    reason: 'Given returns are now compounded over several periods, and cannot fall by more than 100%.',
    changes: ['result'],
    when: ({ fresh }) => !!fresh?.frame.factors.some((factor) => factor.move === 'given' && compounds(factor)),
  },
  {
    kinds: ['worst-case'],
    reason: 'Of equally bad scenarios, the search now keeps the first. Rounding used to choose between them.',
    changes: ['result'],
    atMost: 1e-3,
  },
  {
    kinds: ['risk', 'backtest', 'league'],
    reason:
      'A copula now takes equal moves, such as two rises of 3 bp, as tied. Rounding used to put them in an order.',
    changes: ['result'],
    when: ({ settings, fresh, hasRoundedTies }) =>
      fresh !== null &&
      [settings.model, settings.models].flat().some((model) => String(model).endsWith('-copula')) &&
      hasRoundedTies(),
  },
  {
    kinds: ['risk', 'plausibility', 'regime-scenario'],
    reason:
      'A loss on the edge between two bars of a histogram now always counts in the upper. Rounding used to decide.',
    changes: [
      'result/goodness/histogram/counts',
      'result/goodness/expected',
      'result/copula/distribution/counts',
      'result/losses/counts',
      'result/distribution/history/counts',
    ],
  },
  {
    kinds: [
      ...['risk', 'backtest', 'league', 'reverse', 'worst-case', 'completion', 'macro', 'sample', 'extrapolate'],
      ...['regime-scenario', 'regime-scenario-backtest', 'replay'],
    ],
    reason: 'No generated scenario now takes a price, a volatility or a spread below zero.',
    changes: ['result'],
    when: ({ fresh }) =>
      !!fresh &&
      (JSON.stringify(fresh.result).includes('-0.9999') ||
        ((!['risk', 'backtest', 'league'].includes(fresh.kind) || /copula/.test(JSON.stringify(fresh.settings))) &&
          fresh.frame.factors.some((factor) => factor.move === 'absolute' && zeroMove(factor) > -Infinity))),
  },
  {
    kinds: ['risk', 'backtest', 'league'],
    reason:
      'Scaled by the root of time, the mean loss now grows with the horizon itself. VaR and ES never pass the most that the book can lose.',
    changes: ['result'],
    when: ({ settings, fresh }) =>
      (settings.horizonMethod === 'square-root' && Number(settings.horizon) > 1) ||
      !!fresh?.warnings.some((text) => text.includes(BEYOND_MAX_LOSS)),
  },
  {
    kinds: ['risk'],
    reason: 'The stressed window is now the one with the highest VaR, as regulators define it, and not the highest ES.',
    changes: ['result/stressed'],
  },
  {
    kinds: ['backtest', 'league', 'imported-backtest'],
    reason: 'A test that cannot be made, such as that of independence with no breach, now has no p-value.',
    changes: ['independenceP', 'conditionalCoverageP', 'dieboldMarianoP'].flatMap((test) => [
      `result/${test}`,
      `result/table/*/${test}`,
    ]),
  },
  {
    kinds: ['imported-backtest'],
    reason: 'A date with no P&L or no VaR now counts as an exception.',
    changes: ['result'],
    when: ({ subject }) =>
      subject.data.length > 1 || subject.data.some(({ series }) => series.some(({ values }) => values.includes(NaN))),
  },
  {
    kinds: ['plausibility'],
    reason: 'The chance of a scenario no longer assumes that the factors it does not name stand still.',
    changes: ['distance', 'tailProbability', 'directionalProbability', 'misfits', 'broken'].map(
      (key) => `result/${key}`,
    ),
  },
  {
    kinds: ['blind-spots'],
    reason:
      'Each past loss is now set against the library, since their average can resemble a scenario that few of them do.',
    changes: ['result/ways', 'result/uncoveredShare'],
  },
  {
    kinds: ['imported-backtest'],
    reason: 'A loss that equals VaR but for rounding is no longer a breach.',
    changes: ['result'],
    when: ({ subject: { data }, settings }) => {
      const sizesOf = (name: unknown): number[] =>
        data.flatMap(({ series }) =>
          series.flatMap(({ factor, values }) => (factor.name === name ? Array.from(values, Math.abs) : [])),
        );
      const losses = sizesOf(settings.pnl);
      const limits = new Set(sizesOf(settings.var));
      const rounded = new Set(Array.from(limits, (limit) => limit.toPrecision(12)));
      return losses.some((loss) => !limits.has(loss) && rounded.has(loss.toPrecision(12)));
    },
  },
  {
    kinds: ['value'],
    reason: 'Each scenario now says how much of the book’s risk it reaches, and what set each move.',
    changes: [],
    adds: ['coverage', 'unshocked', 'estimated', 'origins'].map((key) => `result/scenarios/*/${key}`),
  },
  {
    kinds: ['replay'],
    reason: 'Each replay now gives the two closes between which it runs.',
    changes: [],
    adds: ['result/scenarios/*/replay'],
  },
  {
    kinds: ['completion', 'value', 'macro', 'blind-spots'],
    reason:
      'Inference now regresses log moves over weeks, on all of each factor’s history. In a replay, rates are no longer inferred from shares.',
    changes: ['result'],
    when: ({ settings, fresh }) =>
      fresh?.kind === 'completion' || fresh?.kind === 'macro' || JSON.stringify(settings).includes('"infer"'),
  },
  {
    kinds: ['plausibility'],
    reason:
      'The chance of a scenario is now that of losing as much on the book, and its t is fitted only to the factors that it names.',
    changes: ['nu', 'tailProbability', 'directionalProbability', 'misfits'].map((key) => `result/${key}`),
    adds: ['result/chance'],
  },
  {
    kinds: ['risk', 'backtest', 'league'],
    reason: 'Over several periods, EWMA now scales its one-period volatility by the square root of time.',
    changes: ['result'],
    when: ({ settings }) => Number(settings.horizon) > 1 && String(settings.models ?? settings.model).includes('ewma'),
  },
  {
    kinds: BOOK_KINDS,
    reason:
      'A proxy’s beta now applies to log moves. Specific risk nets within an issuer, and is left out of named and dated scenarios.',
    changes: ['result', 'frame'],
    when: ({ subject: { book } }) => book?.kind === 'portfolio' && book.positions.some(({ proxy }) => proxy),
  },
  {
    kinds: BOOK_KINDS,
    reason: 'Betas between markets that close at different times are now fitted on weekly moves.',
    changes: ['result'],
    when: ({ subject }) => !!subject.history.extend,
  },
  {
    kinds: ['replay'],
    reason:
      'Each factor now runs between its own closes, as in the library. Shares in Asia and Europe take a last fall in New York on their next close.',
    changes: ['result/scenarios'],
    when: ({ settings }) => settings.source !== 'worst',
  },
  {
    kinds: ['replay'],
    reason: 'Each replay now gives the loss that each factor causes, and its dates only where they give the same loss.',
    changes: ['result/scenarios/*/replay'],
    adds: ['result/scenarios/*/effects'],
  },
  {
    kinds: BOOK_KINDS.filter((kind) => kind !== 'value'),
    reason: 'No generated scenario now takes a price below zero, even one that has been there.',
    changes: ['result'],
    when: ({ fresh }) => !!fresh?.frame.factors.some(({ signed }) => signed),
  },
  {
    kinds: ['extrapolate', 'reverse'],
    reason: 'Extrapolation now stretches a rise in volatility no further than the prices beside it.',
    changes: ['result'],
    when: ({ fresh }) => !!fresh?.frame.factors.some(({ kind }) => kind === 'volatility'),
  },
  {
    kinds: ['value', 'blind-spots'],
    reason:
      'A rule on the spreads of a rating or a sector now reaches the bonds that have it, whichever series they follow.',
    changes: ['result'],
    when: ({ settings }) => /"kind":"spread"[^}]*"tags"/.test(JSON.stringify(settings)),
  },
  {
    kinds: [...BOOK_KINDS, 'failures', 'fire-sales'],
    reason: 'A bank’s exposure to a rate now needs a duration, and its factors without data are marked as returns.',
    changes: ['frame/factors'],
    when: ({ subject: { book } }) => book?.kind === 'interbank',
    refuses: ['no-duration', 'bad-shock'],
  },
  {
    kinds: ['irrbb-outlier'],
    reason:
      'The shocks now fall on continuously compounded zero rates, and the EU’s rules default to the sizes of 2016.',
    changes: ['result'],
  },
  {
    kinds: ['solvency'],
    reason:
      'A government’s debt now gets relief only in its own currency. The other euro pegs and the 2027 shocks beyond 20 years are added.',
    changes: ['result'],
    adds: ['result/acrossCurrencies'],
  },
  {
    kinds: ['valuation'],
    reason: 'Each position now gives its exposure, effective duration, average life and implied volatility.',
    changes: [],
    adds: [
      'result/effectiveDuration',
      ...['exposure', 'effectiveDuration', 'averageLife', 'impliedVolatility', 'fitted', 'proxied'].map(
        (key) => `result/positions/*/${key}`,
      ),
    ],
  },
  {
    kinds: ['solvency'],
    reason:
      'A state is now known by its formal name, such as Kingdom of Spain, and a rating of SD or RD means default.',
    changes: ['result'],
  },
  {
    kinds: [...BOOK_KINDS, 'valuation', 'irrbb', 'irrbb-outlier', 'solvency'],
    reason: 'A bond that matures on the last day of a month now pays its coupons on month ends.',
    changes: ['result', 'frame/proxied'],
    when: ({ subject: { book } }) =>
      book?.kind === 'portfolio' &&
      book.positions.some((position) => position.type === 'bond' && endsShortMonth(position.maturity)),
  },
  {
    kinds: [...BOOK_KINDS, 'history', 'irrbb'],
    reason: 'A followed series that is published less often than the book’s own no longer lowers the book’s frequency.',
    changes: ['result', 'frame'],
    when: ({ fresh }) => !!fresh?.caveats?.some(({ code }) => code === 'followed-series-carried'),
  },
  {
    kinds: ['reverse'],
    reason: 'In extrapolation, a price that has doubled now rises further only in proportion, and not exponentially.',
    changes: ['result'],
    when: ({ settings }) => settings.extrapolate === true,
  },
  {
    kinds: [...BOOK_KINDS, 'valuation', 'irrbb', 'irrbb-outlier', 'solvency'],
    reason:
      'In a book of many options, those on one underlying are now revalued from a table, to within a billionth of its value.',
    changes: ['result'],
    atMost: 1e-5,
    when: ({ subject: { book } }) =>
      book?.kind === 'portfolio' && book.positions.filter(({ type }) => type === 'option').length >= MIN_TABULATED,
  },
];

/** The revisions of an analysis after the one given. A run that stores none was made by revision 1. */
export const revisionsSince = (kind: string, revision = 1): Revision[] =>
  REVISIONS.filter(({ kinds }) => kinds.includes(kind)).slice(Math.max(revision, 1) - 1);

export const revisionOf = (kind: string): number => 1 + revisionsSince(kind).length;
