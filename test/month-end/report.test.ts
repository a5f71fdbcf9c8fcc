import { expect, test } from 'vitest';
import { presentBoard } from '../../core/present/month-end/board.ts';
import { monthFiles } from '../support/months.ts';
import { testService } from '../support/service.ts';

async function imported(study, prices) {
  const service = testService();
  const files = [await service.upload('study.json', JSON.stringify(study)), await service.upload('prices.csv', prices)];
  const [{ id: bookId }] = await service.job('studies.import', { fileIds: files.map(({ fileId }) => fileId) });
  const needed = async () => {
    const [{ scenarios, runs }] = await service.call('packs.choices');
    const ids = (items) => items.filter((one) => one.needed).map(({ id }) => id);
    return { scenarioIds: ids(scenarios), runIds: ids(runs).sort() };
  };
  /** Each section's sentences, by its title. */
  const said = async () => {
    const [facts] = await service.call('packs.preview', await needed());
    return Object.fromEntries(presentBoard(facts).map(({ title, blocks }) => [title, JSON.stringify(blocks)]));
  };
  return { ...service, bookId, needed, said };
}

test('a pack starts from the book’s VaR and its backtest, and the report shows low coverage plainly', async () => {
  const analyses = [
    { kind: 'risk', window: 250 },
    { kind: 'backtest', window: 250 },
    { kind: 'risk', model: 'normal' },
    { kind: 'backtest', model: 'normal', window: 250 },
    { kind: 'history' },
    { kind: 'value', scenarios: [{ name: 'Gold halves', shocks: { Gold: '-50%' } }] },
  ].map((one, k) => ({ id: `a${k}`, ...one }));
  const { needed, said } = await imported({ ...monthFiles['study.json'], analyses }, monthFiles['prices.csv']);
  expect((await needed()).runIds).toEqual([1, 2, 6]);
  const sections = await said();
  // Half of $15m, against $20m.
  expect(sections['Where we stand']).toContain(
    'The book is within its limits. “Stress limit” is 38% used, by “Gold halves”.',
  );
  expect(sections['The worst scenarios']).toMatch(/covers only \d+% of the book’s risk: it does not move SPX/);
  expect(sections['How far to trust the figures']).toMatch(/breached \d+ times? in the last 250 days: the \w+ zone/);
});

test('a book with one date’s levels and no VaR is packed, and can be rolled', async () => {
  const [header, first, second] = monthFiles['prices.csv'].split('\n');
  const analyses = [{ id: 'v', kind: 'value', scenarios: [{ name: 'Fall', shocks: { SPX: '-40%', Gold: '-10%' } }] }];
  const { needed, said, job, upload, bookId } = await imported(
    { ...monthFiles['study.json'], analyses },
    `${header}\n${first}\n`,
  );
  expect(Object.values(await said()).join()).not.toMatch(/VaR(?! and scenarios)/);
  const files = [await upload('a.csv', `${header}\n${second}\n`), await upload('b.csv', monthFiles['export.csv'])];
  const rolled = await job('roll.start', { bookId, files: files.map(({ fileId }) => ({ fileId })) });
  expect(rolled).toMatchObject({ asOf: second.split(',')[0], warnings: [expect.stringContaining('Too few rows')] });
  const sections = await said();
  // 40% of $72m. Gold has been sold.
  expect(sections['Where we stand']).toContain('1 limit is breached. “Stress limit” is 144% used, by “Fall”.');
  expect(sections['What changed, and why']).toContain('value rose 8.0% to $81m');
  const { file } = await job('packs.create', { title: 'Return', ...(await needed()) });
  expect(await job('verify', { fileId: file.fileId })).toMatchObject({ verdict: 'reproduced' });
});
