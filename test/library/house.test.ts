import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readZip } from '../../core/files/zip.ts';
import { libraryScenarioSchema, resolvableOf } from '../../core/scenarios/library.ts';
import { Connection } from '../../db/connection.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { breakwater } from '../support/cli.ts';
import { folderWith, marketCsv } from '../support/files.ts';
import { fedFiles } from '../support/regulators.ts';
import { testService } from '../support/service.ts';

/** A fund of 1,000,000 in SPX with a DV01 of 500, a second of shares alone, and oil that neither holds. */
async function desk() {
  const service = testService();
  const { call, upload, job } = service;
  const fund = await service.addBook();
  const positions = [{ name: 'Stocks', type: 'linear', factor: 'SPX', value: 300_000, tags: { sector: 'Broad' } }];
  const shares = (
    await call('books.create', { body: { name: 'Shares', book: { kind: 'portfolio', currency: 'USD', positions } } })
  ).id;
  const { fileId } = await upload('oil.csv', marketCsv({ Oil: 'Euro equity' }));
  await job('data.import', { fileId, name: 'Oil', options: { factors: { Oil: { kind: 'commodity' } } } });
  const bytesOf = (file) => service.service.services.files.get(file.fileId).bytes;
  const importFiles = async (files, more = {}) => {
    const fileIds = await Promise.all(files.map(async ({ name, content }) => (await upload(name, content)).fileId));
    const { added, warnings } = await call('scenarioFiles.import', { bookId: fund, fileIds, ...more });
    return {
      warnings,
      scenarios: (await call('scenarios.losses', { bookId: fund, ids: added.map(({ id }) => id) })).scenarios,
    };
  };
  return { ...service, fund, shares, bytesOf, importFiles };
}

const crash = { name: 'Crash', shocks: { SPX: '-20%' } };
const story = {
  name: 'Story',
  rest: 'infer',
  frequency: 'quarterly',
  like: [{ from: '2019-01-01', to: '2030-01-01' }],
  path: [
    null,
    { shocks: { Oil: '-40%', UST: '>= +20bp' }, positions: [{ where: { tags: { sector: 'Broad' } }, price: '-10%' }] },
    { label: 'After', shocks: { Oil: '-10%' } },
  ],
};
const lossesOf = ({ periods }) => periods.map(({ loss }) => Math.round(loss));

test('each house scenario has one loss on a book: in the library, designer, comparison, dashboard, command line and pack', async () => {
  const { call, job, fund, shares, bytesOf, workspacePath } = await desk();
  const replay = { name: 'Replay', replay: { from: '2022-03-01', to: '2022-04-01' }, rest: 'infer' };
  const inferred = {
    name: 'Inferred',
    shocks: { UST: '+50bp' },
    rest: 'infer',
    horizon: { periods: 1, frequency: 'quarterly' },
  };
  const added = await call('scenarios.add', { bookId: null, scenarios: [crash, story, replay, inferred] });
  const grid = await call('scenarios.grid');
  const { file } = await job('packs.create', { title: 'Pack', scenarioIds: added.map(({ id }) => id), runIds: [] });
  const packed = [...readZip({ name: 'pack.zip', bytes: bytesOf(file) })].filter(([path]) =>
    path.endsWith('results.json'),
  );
  for (const [b, bookId] of [fund, shares].entries()) {
    const { scenarios } = await call('scenarios.losses', { bookId });
    const library = scenarios.map(({ loss }) => expect.closeTo(loss, 6));
    const losses = (list) => list.map(({ loss }) => loss);
    expect(scenarios[1].unmatched).not.toContain('Oil');
    expect(
      losses(
        (await call('scenarios.value', { bookId, recipes: scenarios.map(({ body }) => resolvableOf(body)) })).value,
      ),
    ).toEqual(library);
    expect(losses(grid.books[b].cells)).toEqual(library);
    expect(losses((await call('firm.book', { bookId })).scenarios.toSorted((one, other) => one.id - other.id))).toEqual(
      library,
    );
    expect(losses(JSON.parse(new TextDecoder().decode(packed[b][1])).scenarios.result.scenarios)).toEqual(library);
    const listed = JSON.parse(
      breakwater(['library', 'list', workspacePath, '--book', String(bookId), '--json']).stdout,
    ).scenarios;
    expect([...Map.groupBy(listed, ({ id }) => id).values()].map((own) => Math.max(...losses(own)))).toEqual(library);
  }
  expect(grid.books.map(({ cells }) => cells[0].loss)).toEqual([200_000, 60_000]);
  expect(await job('verify', { fileId: file.fileId })).toMatchObject({ findings: [] });
});

test('identical copies merge into the house, and names stay distinct', async () => {
  const { call, fund, shares } = await desk();
  for (const bookId of [fund, shares])
    await call('scenarios.add', { bookId, scenarios: [crash, { ...crash, shocks: { SPX: `-${bookId}%` } }] });
  await expect(call('scenarios.add', { bookId: fund, scenarios: [crash], exactNames: true })).rejects.toMatchObject({
    code: 'duplicate-name',
  });
  await call('house.adopt', { groups: (await call('house.copies')).map(({ ids }) => ids) });
  const library = await call('scenarios.list', { bookId: shares });
  expect(library.map(({ name, parentId }) => [name, parentId])).toEqual([
    ['Crash (2)', shares],
    ['Crash', null],
  ]);
});

test('a review records each step, flags its author’s approval, and an edit ends it but revives nothing', async () => {
  const { call, fund } = await desk();
  let scenarios = await call('scenarios.add', { bookId: fund, scenarios: [crash] });
  const body = async () => (await call('scenarios.get', { id: scenarios[0].id })).body;
  const edit = async (size) =>
    (scenarios = [await call('scenarios.save', { base: scenarios[0], content: { ...crash, shocks: { SPX: size } } })]);
  scenarios = await call('scenarios.review', { scenarios, action: 'submitted', by: 'Ann' });
  await expect(call('scenarios.review', { scenarios, action: 'rejected', by: 'Rex' })).rejects.toMatchObject({
    where: 'note',
  });
  scenarios = await call('scenarios.review', { scenarios, action: 'rejected', by: 'Rex', note: 'Too mild' });
  expect((await body()).stage).toBe('rejected');
  await edit('-30%');
  expect((await body()).stage).toBeUndefined();
  scenarios = await call('scenarios.setStatus', { scenarios, status: 'approved', by: 'ann' });
  expect(await body()).toMatchObject({
    approval: { byAuthor: true },
    review: [{ by: 'Ann' }, { text: 'Too mild' }, { action: 'approved' }],
  });
  scenarios = await call('scenarios.setStatus', { scenarios, status: 'retired' });
  await edit('-40%');
  expect((await body()).status).toBe('retired');
});

test.each(['csv', 'xlsx', 'json'])('an approved path comes back whole from %s', async (format) => {
  const { call, shares, bytesOf, importFiles } = await desk();
  const scenarios = await call('scenarios.add', { bookId: shares, scenarios: [story] });
  await call('scenarios.setStatus', { scenarios, status: 'approved', by: 'Rex' });
  const { atApproval: _, ...sent } = (await call('scenarios.get', { id: scenarios[0].id })).body;
  const bytes = bytesOf(await call('scenarioFiles.export', { ids: [scenarios[0].id], name: 'out', format }));
  const back = async (content) =>
    (await importFiles([{ name: `out.${format}`, content }], { house: true })).scenarios[0];
  const first = await back(bytes);
  expect(first.body).toEqual(sent);
  if (format === 'xlsx') return;
  await call('bin.put', { targets: [{ kind: 'scenario', id: first.id }] });
  expect((await back(new TextDecoder().decode(bytes).replace('-40%', '-4%'))).body).toMatchObject({
    name: 'Story',
    status: 'draft',
    approval: null,
  });
});

test('a path scales to a loss, and its resolved export imports as the same path', async () => {
  const { call, fund, bytesOf, importFiles } = await desk();
  const recipe = {
    frequency: 'quarterly',
    path: [null, { shocks: { SPX: '-10%', UST: '+200bp' } }, { rules: [{ where: { kind: 'equity' }, shock: '-5%' }] }],
  };
  const scaled = await call('scenarios.scaleRecipe', { bookId: fund, ...recipe, loss: 400_000 });
  const [{ id }] = await call('scenarios.add', { bookId: fund, scenarios: [{ name: 'Path', ...scaled }] });
  const content = bytesOf(
    await call('scenarioFiles.exportResolved', { ids: [id], bookId: fund, name: 'out', format: 'csv' }),
  );
  const { data: rows } = Papa.parse(new TextDecoder().decode(content).trim(), { header: true });
  expect(rows.map(({ Shock, Unit }) => `${Number(Number(Shock).toFixed(4))}${Unit}`)).toEqual([
    '-10%',
    '200bp',
    '-20%',
    '400bp',
    '-10%',
    '0bp',
  ]);
  expect(lossesOf((await importFiles([{ name: 'out.csv', content }])).scenarios[0])).toEqual([
    200_000, 400_000, 100_000,
  ]);
});

test.each([
  ['Quarter,SPX,UST\n1,-10%,+100bp\n2,,\n3,-30%,+300bp\n', 'quarterly'],
  ['Date,SPX (%),UST (bp)\n31/01/2026,-10,100\n31/03/2026,-30,300\n28/02/2026,-20,200\n', 'monthly'],
  ['Scenario;Period;SPX;UST\nOurs;2026 Q1;-10%;100bp\nOurs;2026 Q3;-30%;300bp\n', 'quarterly'],
  ['Year,Factor,Shock\n2026,SPX,-10%\n2026,UST,+100bp\n2028,SPX,-30%\n2028,UST,+300bp\n', 'yearly'],
])('a dated table is one path: %j', async (content, frequency) => {
  const { scenarios } = await (await desk()).importFiles([{ name: 'ours.csv', content }]);
  expect(scenarios.map((one) => [one.body.frequency, lossesOf(one)])).toEqual([
    [frequency, [150_000, 300_000, 450_000]],
  ]);
});

test('the Federal Reserve’s tables and the NGFS’s layout are paths, and a missing horizon is asked for', async () => {
  const { importFiles } = await desk();
  expect((await importFiles(fedFiles())).scenarios.map(({ name, body }) => [name, body.path.length])).toEqual([
    ['Adverse', 4],
  ]);
  const lines = ['Alpha', 'Beta'].flatMap((model, k) => [
    `${model},Baseline,NiGEM|United States,Equity prices,index,100,110`,
    `${model},Net Zero,NiGEM|United States,Equity prices(combined),% difference,${-5 - k},-10`,
    `${model},Net Zero,NiGEM|United States,Long term interest rate ; %(combined),Abs. difference,0,0.5`,
  ]);
  const climate = [
    { name: 'ngfs.csv', content: ['Model,Scenario,Region,Variable,Unit,2025,2026', ...lines].join('\n') },
  ];
  await expect(importFiles(climate)).rejects.toMatchObject({ code: 'choose-model' });
  expect((await importFiles(climate, { options: { model: 'beta' } })).scenarios.map(lossesOf)).toEqual([
    [60_000, 125_000],
  ]);
  const table = [{ name: 'crash.csv', content: 'Scenario,SPX\nCrash,-20%\n' }];
  expect((await importFiles(table)).warnings.join()).toContain('no horizon');
  expect((await importFiles(table, { options: { horizon: '10 days' } })).scenarios[0].body.horizon).toEqual({
    periods: 10,
    frequency: 'daily',
  });
});

test('upgrading joins a path’s stored periods, and leaves alone one that has a gap', async () => {
  const workspacePath = join(folderWith(), 'old.breakwater');
  const old = new Connection(workspacePath, { migrations: MIGRATIONS.slice(0, 2) });
  for (const [name, periods] of [
    ['Whole', 1],
    ['Whole', 2],
    ['Broken', 1],
    ['Broken', 3],
  ] as const) {
    const about = { name: `${name}, 2025 Q${periods}`, sets: [name], horizon: { periods, frequency: 'quarterly' } };
    const body = libraryScenarioSchema.parse({
      ...about,
      shocks: { SPX: `-${periods}%` },
      status: 'approved',
      approval: { by: 'Rex', at: '2025-01-01T00:00:00Z' },
    });
    const id = old.run("INSERT INTO items (kind, revision) VALUES ('scenario', 1)");
    old.run("INSERT INTO revisions VALUES (?, 1, '2025-01-01T00:00:00Z', ?, ?)", id, body.name, JSON.stringify(body));
  }
  old.database.close();
  const library = testService({ workspacePath }).workspace.scenarios.list();
  expect(library.map(({ name }) => name)).toEqual(['Broken, 2025 Q1', 'Broken, 2025 Q3', 'Whole']);
  expect(library[2].body).toMatchObject({
    status: 'approved',
    path: [{ label: '2025 Q1', shocks: { SPX: '-1%' } }, { label: '2025 Q2' }],
  });
});

test('a trial VaR, and a backtest of other dates or another window, never reach the overview', async () => {
  const { call, job, fund: bookId } = await desk();
  const run = async (kind, settings) => (await job('runs.start', { bookId, kind, settings })).runId;
  await run('risk', { window: 60 });
  const own = [await run('risk', {}), await run('backtest', {})];
  await run('backtest', { to: '2022-01-01' });
  await run('backtest', { window: 100 });
  const { run: risk, backtest } = await call('runs.headline', { bookId });
  expect([risk.id, backtest.id]).toEqual(own);
});
