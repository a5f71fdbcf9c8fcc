// Work on the whole book that stays the same while the user types trades or drills down.
import type { LossModel } from '../../books/loss-model.ts';
import { type Caveat, CaveatLog, repeatCaveats } from '../../caveat.ts';
import type { Context } from '../analysis.ts';

/** The last answer for each compiled book. It goes when the book does. */
const answers = new WeakMap<LossModel, { key: string; value: unknown; caveats: Caveat[] }>();

/** `inputs` must hold every setting that `work` reads. Its caveats are raised again with the answer. */
export async function remembered<Value>(
  context: Context,
  inputs: object,
  work: (context: Context) => Promise<Value>,
): Promise<Value> {
  const key = JSON.stringify([inputs, context.seed]);
  let found = answers.get(context.model);
  if (found?.key !== key) {
    const log = new CaveatLog();
    const value = await work(Object.create(context, { warn: { value: log.warn } }) as Context);
    answers.set(context.model, (found = { key, value, caveats: log.caveats }));
  }
  repeatCaveats(found.caveats, context.warn);
  return found.value as Value;
}
