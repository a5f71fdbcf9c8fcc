// What every return shows beside its figures: the constants that it used, and what it had to assume.
import { listNames, type Warn } from '../../errors.ts';

/** `unconfirmed` rests on one secondary source or none. `yours` is the user's override. */
export type ConstantStatus = 'confirmed' | 'unconfirmed' | 'yours';

export interface Constant {
  name: string;
  value: string;
  source: string;
  standing: ConstantStatus;
}

export interface Assumption {
  assumed: string;
  positions: string[];
}

/** A share as a constant's text. */
export const inPercent = (share: number): string => `${Number((100 * share).toPrecision(6))}%`.replace('-', '−');

/** The last edition that was in force on the valuation date; with no date, the first. */
export function editionOn<Name extends string>(editions: Record<Name, { from: string }>, asOf: string | null): Name {
  const names = Object.keys(editions) as Name[];
  return names.findLast((name) => editions[name].from <= (asOf ?? '')) ?? names[0];
}

export class Breakdown {
  readonly constants: Constant[] = [];
  private readonly assumed = new Map<string, Set<string>>();
  private readonly warn: Warn;
  private readonly doubtful = new Set<string>();

  constructor(warn: Warn) {
    this.warn = warn;
  }

  cite(name: string, value: string, source: string, standing: ConstantStatus = 'confirmed'): void {
    if (this.constants.some((constant) => constant.name === name)) return;
    this.constants.push({ name, value, source: standing === 'yours' ? 'Your setting' : source, standing });
  }

  /** A `usual` assumption is listed, and any other also draws a warning. */
  assume(assumed: string, positions: readonly string[], usual = false): void {
    if (!positions.length) return;
    const names = this.assumed.get(assumed) ?? new Set();
    for (const name of positions) names.add(name);
    this.assumed.set(assumed, names);
    if (!usual) this.doubtful.add(assumed);
  }

  finish(): { constants: Constant[]; assumptions: Assumption[] } {
    const assumptions = [...this.assumed].map(([assumed, names]) => ({ assumed, positions: [...names] }));
    for (const { assumed, positions } of assumptions)
      if (this.doubtful.has(assumed))
        this.warn(`${listNames(positions, 3)}: ${positions.length > 1 ? assumed.replace(/^It /, 'Each ') : assumed}`);
    return { constants: this.constants, assumptions };
  }
}
