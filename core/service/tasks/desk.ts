// A book kept compiled in a worker, so that the library and the designer answer as the user types.
import { compileOn, type Prepared, prepareSubject, type Subject } from '../../analyses/prepare.ts';
import { type Book, isNetwork } from '../../books/book.ts';
import { cascadeOf } from '../../books/cascade.ts';
import { type LossModel, lossOf } from '../../books/loss-model.ts';
import { describeFailure, InputError, toFailure } from '../../errors.ts';
import { byName } from '../../market/factor.ts';
import type { History } from '../../market/history.ts';
import { chainMoves, periodsIn } from '../../market/horizon.ts';
import type { ScenarioContent } from '../../market/library.ts';
import { namedColumns, type Shocks } from '../../market/scenario.ts';
import { complete } from '../../methods/reverse/completion.ts';
import { warnOfFit } from '../../methods/reverse/horizon-fit.ts';
import { assessPlausibility, fitPlausibility, type PlausibilityFit } from '../../methods/reverse/plausibility.ts';
import { scaleToLoss } from '../../methods/scenarios/design.ts';
import { matchShocks, valueMoves } from '../../methods/scenarios/valuation.ts';
import { column } from '../../numerics/matrix.ts';
import { extent } from '../../numerics/statistics.ts';

interface Desk extends Prepared {
  book: Book;
  model: LossModel;
  /** The fit at the horizon last asked for. */
  fit?: PlausibilityFit;
}

type AtHorizon = Pick<ScenarioContent, 'shocks' | 'horizon'>;

const MOST_DESKS = 8;

const historyOf = ({ history }: Desk): History => history(() => {});

function fitFor(desk: Desk, { horizon }: AtHorizon): { fit: PlausibilityFit; warnings: string[] } {
  const history = historyOf(desk);
  const { exact, periods } = periodsIn(horizon, history.frequency);
  if (exact < 0.75)
    throw new InputError(
      'short-horizon',
      `The horizon is shorter than one period of the book’s ${history.frequency} history. Lengthen it, or use more frequent data.`,
      'horizon',
    );
  if (desk.fit?.periods !== periods) desk.fit = fitPlausibility(history, desk.model, periods);
  const warnings =
    Math.abs(periods / exact - 1) > 0.05
      ? [`The horizon is taken as ${periods} of the history’s ${history.frequency} periods.`]
      : [];
  warnOfFit(desk.fit, history.factors, (text) => warnings.push(text));
  return { fit: desk.fit, warnings };
}

/** `shocks`, with those of the book's factors replaced by `moves`. */
function withMoves({ factors }: LossModel, shocks: Shocks, moves: Float64Array): Shocks {
  return {
    ...shocks,
    ...Object.fromEntries(factors.flatMap(({ name }, j) => (Object.hasOwn(shocks, name) ? [[name, moves[j]]] : []))),
  };
}

/** Where a slider ends: at 60% for a price, and otherwise at three times the largest move in history. */
function reachOf(desk: Desk, j: number): number {
  const { frame } = desk;
  if (!frame.rows) return 1;
  const reach = 3 * Math.max(...extent(column(historyOf(desk).moves, frame.factors.length, j)).map(Math.abs));
  return frame.factors[j].move === 'relative' ? 0.6 : reach;
}

const work = {
  cascade(desk: Desk, { shocks, severity, factor }: { shocks: Shocks; severity?: number; factor?: string }) {
    const { book, model } = desk;
    if (!isNetwork(book)) throw new InputError('no-network', 'Only a network has a cascade.', 'book');
    const { moves, unmatched } = matchShocks(model, shocks);
    model.factors.forEach(({ name }, j) => {
      if (severity !== undefined && (factor ?? name) === name) moves[j] = severity * reachOf(desk, j);
    });
    return { cascade: cascadeOf(book, model.factors, moves), moves: byName(model.factors, moves), unmatched };
  },

  worstLoss: (desk: Desk, _: null) => extent(desk.model.losses(historyOf(desk).moves))[1],

  /** One bad scenario does not stop the rest. */
  losses: ({ model }: Desk, scenarios: Shocks[]) =>
    scenarios.map((shocks): { loss: number | null; unmatched: string[]; problem: string | null } => {
      try {
        const { moves, unmatched } = matchShocks(model, shocks);
        return { loss: lossOf(model, moves), unmatched, problem: null };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { loss: null, unmatched: [], problem: describeFailure(toFailure(error)) };
      }
    }),

  value: ({ model }: Desk, scenarios: Shocks[]) =>
    scenarios.map((shocks) => {
      const { moves, unmatched } = matchShocks(model, shocks);
      return { ...valueMoves(model, moves), unmatched };
    }),

  plausibility(desk: Desk, input: AtHorizon) {
    const { moves } = matchShocks(desk.model, input.shocks);
    const { fit, warnings } = fitFor(desk, input);
    const judged = assessPlausibility(
      fit,
      moves,
      lossOf(desk.model, moves),
      namedColumns(input.shocks, desk.model.factors),
    );
    return { ...judged, misfits: judged.misfits.slice(0, 3), warnings: [...warnings, ...judged.warnings] };
  },

  infer(desk: Desk, input: AtHorizon) {
    const { factors } = desk.model;
    const { moves } = matchShocks(desk.model, input.shocks);
    const fixed = new Map(factors.flatMap(({ name }, j) => (Object.hasOwn(input.shocks, name) ? [[j, moves[j]]] : [])));
    const { fit, warnings } = fitFor(desk, input);
    const completed = complete(fit, fixed);
    const inferred = Object.fromEntries(
      factors.flatMap(({ name }, j) => (fixed.has(j) ? [] : [[name, completed.moves[j]]])),
    );
    return { inferred, warnings: [...warnings, ...completed.warnings] };
  },

  scale({ model }: Desk, { shocks, loss }: { shocks: Shocks; loss: number }): Shocks {
    const { moves, unmatched } = matchShocks(model, shocks);
    if (unmatched.length)
      throw new InputError(
        'unknown-factor',
        `The book does not follow "${unmatched[0]}", so that shock cannot be scaled with the rest. Clear it first.`,
      );
    return withMoves(model, shocks, scaleToLoss(model, moves, loss));
  },

  combine({ model }: Desk, { first, second }: { first: Shocks; second: Shocks }): Shocks {
    const [a, b] = [matchShocks(model, first), matchShocks(model, second)];
    const clash = a.unmatched.find((name) => b.unmatched.includes(name));
    if (clash)
      throw new InputError(
        'unknown-factor',
        `Both scenarios shock "${clash}", which the book does not follow. Clear it in this one first.`,
      );
    const shared = Object.fromEntries(Object.entries(first).filter(([name]) => Object.hasOwn(second, name)));
    return {
      ...first,
      ...second,
      ...withMoves(
        model,
        shared,
        a.moves.map((move, j) => chainMoves(model.factors[j], move, b.moves[j])),
      ),
    };
  },
};
export type DeskWork = typeof work;

const desks = new Map<string, Desk>();

async function openDesk(subject: Subject): Promise<Desk> {
  if (!subject.book)
    throw new InputError('no-book', 'This study has data but no book, so nothing can be valued.', 'book');
  const prepared = prepareSubject(subject);
  const { frame, warnings } = prepared;
  if (frame.rows) prepared.history((text) => warnings.push(text));
  const compiled = await compileOn(subject.book, prepared);
  return { ...prepared, ...compiled, book: subject.book, warnings: [...warnings, ...(compiled.model.warnings ?? [])] };
}

/** Null when this worker does not hold the book, and was not sent it. */
export async function desk({
  key,
  subject,
  name,
  input,
}: {
  key: string;
  subject?: Subject;
  name: keyof DeskWork;
  input: unknown;
}): Promise<unknown> {
  const found = desks.get(key) ?? (subject && (await openDesk(subject)));
  if (!found) return null;
  desks.delete(key);
  desks.set(key, found);
  for (const oldest of [...desks.keys()].slice(0, -MOST_DESKS)) desks.delete(oldest);
  return { frame: found.frame, warnings: found.warnings, value: work[name](found, input as never) };
}
