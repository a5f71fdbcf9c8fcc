// A book's value and its library's losses, on one market.
import type { Book } from '../../books/book.ts';
import type { LimitedFigures } from '../../books/limits.ts';
import { type Caveat, CaveatLog, caveatsOf, repeatCaveats } from '../../caveat.ts';
import { lossOf } from '../../books/loss-model.ts';
import { describeFailure, InputError, toFailure } from '../../errors.ts';
import type { LibraryScenario } from '../../scenarios/library.ts';
import { sum } from '../../numerics/statistics.ts';
import { compileOn, type Frame, prepareSubject, type Subject } from '../prepare.ts';
import { contextOf } from '../context.ts';
import { otherLimitFigures } from '../firm/limit-figures.ts';
import type { Measured } from './explain.ts';

export interface Appraisal {
  frame: Frame;
  /** Null for a network, and for a book of sensitivities alone. */
  value: Measured | null;
  scenarios: Measured[];
  /** One bad scenario does not stop the rest. */
  problems: string[];
  limitFigures: Pick<LimitedFigures, 'trackingError' | 'concentrations'>;
  /** Of the market and the book. */
  caveats: Caveat[];
}

export async function appraise(
  subject: Subject,
  library: readonly { id: number; body: LibraryScenario }[],
): Promise<Appraisal> {
  const book = subject.book as Book;
  const prepared = prepareSubject(subject);
  const { model, frame } = await compileOn(book, prepared);
  const names = model.parts.map(({ name }) => name);
  const stated = model.holdings?.().map(({ value }) => value) ?? [];
  const values = stated.map((value) => value ?? 0);
  const value: Measured = {
    key: 'value',
    name: 'Value',
    measure: 'value',
    value: sum(values),
    byPosition: [names, values],
  };
  const problems: string[] = [];
  const log = new CaveatLog();
  repeatCaveats([...prepared.caveats, ...caveatsOf(model)], log.warn);
  const context = contextOf({ subject, prepared, model, frame, seed: 1, warn: log.warn });
  const limitFigures = await otherLimitFigures(context, book.limits ?? []).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    problems.push(`A limit cannot be measured: ${describeFailure(toFailure(error))}`);
    return {};
  });
  const scenarios = library.flatMap(({ id, body }): Measured[] => {
    try {
      const { model, moves, coverage } = context.resolver.resolve(body);
      const loss = { measure: 'loss', value: lossOf(model, moves), coverage, sets: body.sets };
      return [{ key: `scenario ${id}`, name: body.name, ...loss, byPosition: [names, model.partLosses(moves)] }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`“${body.name}” cannot be valued: ${describeFailure(toFailure(error))}`);
      return [];
    }
  });
  return {
    frame,
    value: stated.some((one) => one !== null) ? value : null,
    scenarios,
    problems,
    limitFigures,
    caveats: log.caveats,
  };
}
