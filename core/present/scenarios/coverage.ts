// How much of a book's risk a scenario reaches, wherever its loss is shown.
import type { MoveOrigin } from '../../scenarios/recipe.ts';
import type { Coverage } from '../../methods/scenarios/resolver.ts';
import { percent } from '../format.ts';
import type { Figure } from '../presentation.ts';
import type { Cell, Tone } from '../table.ts';

/** Below this share of the book's risk, coverage is marked, and approval asks first. */
export const LOW_COVERAGE = 0.8;

export const isLow = ({ coverage = 1 }: Partial<Coverage>): boolean => coverage < LOW_COVERAGE;

export const ORIGIN_WORDS: Record<MoveOrigin, string> = {
  shock: 'By name',
  rule: 'Rule',
  replay: 'Replay',
  proxy: 'Proxy',
  regression: 'Regression',
  inferred: 'Inferred',
  interpolated: 'Interpolated',
};

/** To follow a move or its factor, where the move is an estimate. */
export const originNote = (origin?: MoveOrigin): string =>
  origin === 'proxy' || origin === 'regression' || origin === 'inferred' ? ` (${origin})` : '';

/** Never rounded up to all, or down to none. */
export const coverageText = (coverage: number): string =>
  coverage > 0 && coverage < 0.01 ? '<1%' : percent(coverage < 1 - 1e-9 ? Math.min(coverage, 0.99) : 1, 0);

const toneOf = (coverage: number): Tone | undefined => (coverage < LOW_COVERAGE ? 'warn' : undefined);

/** Results from before coverage have none. */
export const coverageCell = ({ coverage, estimated = 0 }: Partial<Coverage>): Cell =>
  coverage === undefined
    ? null
    : {
        value: coverage,
        text: coverageText(coverage) + (estimated >= 0.005 ? ` (${coverageText(estimated)} estimated)` : ''),
        tone: toneOf(coverage),
      };

export const quoteNames = (names: readonly string[], max: number): string =>
  names
    .slice(0, max)
    .map((name) => `“${name}”`)
    .join(', ') + (names.length > max ? ` and ${names.length - max} more` : '');

export const coverageFigures = ({ coverage, estimated = 0 }: Partial<Coverage>): Figure[] =>
  coverage === undefined
    ? []
    : [
        {
          label: 'Coverage',
          value: coverage,
          text: coverageText(coverage),
          detail: `Of the book’s market risk${estimated >= 0.005 ? `; ${coverageText(estimated)} estimated` : ''}`,
          tone: toneOf(coverage),
        },
      ];

/** Null unless coverage is low. */
export const coverageWarning = ({
  name,
  coverage = 1,
  unshocked = [],
}: Partial<Coverage> & { name: string }): string | null =>
  isLow({ coverage })
    ? `“${name}” reaches ${coverageText(coverage)} of the book’s risk. Nothing moves ${quoteNames(unshocked, 3)}, so its loss may be too small. Add a rule, or infer the other factors.`
    : null;
