// Random sequences of files, edits, undos, packs and restores, applied to the real service and to a model of it.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { figuresOf, holdingsCsv, MONTH_ENDS, openFunds, OPENING, pricesCsv } from '../support/dated-fund.ts';

/** `now.holdings` is by the month's index, and includes those that wait. `now.closed` has each closed month's figures. */
const newModel = () => ({ now: { priced: 0, holdings: { 0: OPENING }, closed: {} }, undoable: [], backup: null });

async function check({ now }, real) {
  const months = await real.history();
  for (const { asOf, value, var: valueAtRisk, closed } of months) {
    const k = MONTH_ENDS.indexOf(asOf);
    const held = now.holdings[Object.keys(now.holdings).findLast((one) => Number(one) <= k)];
    const expected = now.closed[k] ?? figuresOf(held, asOf);
    expect({ asOf, value, var: valueAtRisk, isClosed: !!closed }).toEqual({
      asOf,
      value: expect.closeTo(expected.value, 2),
      var: expect.closeTo(expected.var, 2),
      isClosed: k in now.closed,
    });
  }
  const due = [
    now.priced,
    ...Object.keys(now.holdings)
      .map(Number)
      .filter((k) => k <= now.priced),
  ];
  if (now.priced) expect(months.map(({ asOf }) => asOf)).toEqual(expect.arrayContaining(due.map((k) => MONTH_ENDS[k])));
  expect((await real.call('roll.status', { bookId: real.ids[0] })).asOf).toBe(MONTH_ENDS[now.priced]);
  expect(await real.job('verify', {})).toMatchObject({ verdict: 'reproduced' });
}

const command = (name, run, applies = () => true) => ({
  toString: () => name,
  check: applies,
  run: async (model, real) => {
    await run(model, real);
    await check(model, real);
  },
});

async function update(model, real, files, change) {
  const before = structuredClone(model.now);
  const { updateId } = await real.update(files, { answers: ['restate', 'earlier'] });
  change(model.now);
  if (updateId !== null) model.undoable.push(before);
}

const monthIndex = fc.integer({ min: 1, max: 3 });
const prices = monthIndex.map((k) =>
  command(`prices ${k}`, (model, real) =>
    update(model, real, [pricesCsv(MONTH_ENDS[k])], (now) => (now.priced = Math.max(now.priced, k))),
  ),
);
let serial = 0;
const holdings = monthIndex.map((k) =>
  command(`holdings ${k}`, (model, real) => {
    const quantities = { ...OPENING, AAA: 1000 + 10 * ++serial, DDD: 100 * k };
    return update(model, real, [holdingsCsv(MONTH_ENDS[k], quantities)], (now) => {
      now.holdings[k] = quantities;
      delete now.closed[k];
    });
  }),
);
const edit = command('edit the limits', async (_, { call, ids }) => {
  const { id, revision, body } = await call('books.get', { id: ids[0] });
  body.book.limits = [{ name: 'Limit', loss: 1000 * ++serial }];
  await call('books.save', { base: { id, revision }, body });
});
const undo = command(
  'undo',
  async (model, { call }) => {
    await call('roll.undo', { force: true });
    model.now = model.undoable.pop();
  },
  ({ undoable }) => undoable.length > 0,
);
const pack = command('pack', async (model, real) => {
  const { now } = model;
  const wasClosed = now.priced in now.closed;
  await real.job('runs.refresh', {});
  await real.pack();
  const { value, var: valueAtRisk } = (await real.history()).at(-1);
  if (wasClosed) return;
  const held = now.holdings[Object.keys(now.holdings).findLast((k) => Number(k) <= now.priced)];
  now.closed[now.priced] = figuresOf(held, MONTH_ENDS[now.priced]);
  expect([value, valueAtRisk]).toEqual(Object.values(now.closed[now.priced]).map((one) => expect.closeTo(one, 2)));
  model.undoable = [];
});
const backUp = command('back up', async (model, { call }) => {
  model.backup = {
    ...structuredClone({ now: model.now, undoable: model.undoable }),
    file: await call('workspace.backup'),
  };
});
const restore = command(
  'restore',
  async (model, { call }) => {
    const { file, ...state } = model.backup;
    await call('workspace.restore', { fileId: file.fileId });
    Object.assign(model, structuredClone(state));
  },
  ({ backup }) => backup !== null,
);

const RUNS = Number(process.env.SEQUENCES ?? 5);

test(
  'after every step, closed months stand, the workspace verifies, and the figures are those of the holdings',
  { timeout: 40_000 * RUNS },
  async () => {
    const all = [
      prices,
      prices,
      holdings,
      holdings,
      holdings,
      ...[edit, undo, undo, pack, backUp, restore].map((one) => fc.constant(one)),
    ];
    await fc.assert(
      fc.asyncProperty(fc.commands(all, { maxCommands: 12, size: 'max' }), (commands) =>
        fc.asyncModelRun(async () => ({ model: newModel(), real: await openFunds() }), commands),
      ),
      { seed: 30, numRuns: RUNS, endOnFailure: true },
    );
  },
);
