// A correction is imitated by a pack whose result is wrong throughout, and a revision that says so.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { execute } from '../../core/analyses/execute.ts';
import { analyses } from '../../core/analyses/registry.ts';
import { FIRST_KINDS, REVISIONS } from '../../core/analyses/revisions.ts';
import { loadStudy } from '../../core/files/load-study.ts';
import { fileHash } from '../../core/files/pack/manifest.ts';
import { verifyPack } from '../../core/files/pack/verify-pack.ts';
import { writePack } from '../../core/files/pack/write-pack.ts';
import { rerun } from '../../core/files/verify/rerun.ts';
import { firstShape, misshapen } from '../../core/files/verify/shape.ts';
import { readZip, writeZip } from '../../core/files/zip.ts';
import { presentVerification } from '../../core/present/verification.ts';
import { Workspace } from '../../db/workspace.ts';
import { folderWith, marketCsv, ROOT } from '../support/files.ts';

const known = REVISIONS.length;
afterEach(() => void REVISIONS.splice(known));
const revise = (more = {}) =>
  REVISIONS.push({ kinds: ['risk'], reason: 'ES was too small.', changes: ['result/es'], ...more });

let subject, outcome;
beforeAll(async () => {
  const folder = folderWith({
    'prices.csv': marketCsv({ A: 'US equity' }, 600),
    'study.json': {
      data: [{ file: 'prices.csv' }],
      book: { kind: 'portfolio', positions: [{ name: 'Shares', type: 'linear', factor: 'A', value: 1e6 }] },
      analyses: [{ id: 'risk', kind: 'risk' }],
    },
  });
  ({ subject } = await loadStudy(join(folder, 'study.json')));
  outcome = JSON.parse(JSON.stringify(await execute(subject, { kind: 'risk', settings: {}, seed: 1 })));
});

const withResult = (change) => ({ ...outcome, result: { ...outcome.result, ...change } });
const verify = (bytes) => verifyPack({ name: 'pack.zip', bytes });
async function packOf(outcome) {
  const runs = [{ id: 1, createdAt: '2026-01-01T00:00:00Z', version: '0.0.9', outOfDate: false, outcome }];
  const part = { bookId: 1, book: 'Fund', revision: 1, notes: '', data: [], subject, runs, scenarios: [] };
  return (await writePack({ title: 'Old', commentary: '', preparedBy: 'Desk', auditHash: '', parts: [part] })).bytes;
}

/** Changes the first run's stored outcome, redoes the hashes, and claims an older version. */
function forged(bytes, change) {
  const files = readZip({ name: 'pack', bytes });
  const path = [...files.keys()].find((name) => name.endsWith('results.json'));
  const [results, manifest] = [path, 'manifest.json'].map((name) => JSON.parse(Buffer.from(files.get(name))));
  change(results['run-1']);
  files.set(path, Buffer.from(JSON.stringify(results)));
  manifest.files[path] = fileHash(files.get(path));
  return writeZip(files.set('manifest.json', Buffer.from(JSON.stringify({ ...manifest, version: '0.0.9' }))));
}

test('a difference is revised only where a later revision changes this run', async () => {
  const same = await packOf(outcome);
  const old = await packOf(withResult({ es: 1234 }));
  expect((await verify(old)).verdict).toBe('altered');
  revise({ when: ({ settings }) => settings.model === 'normal' });
  revise({ changes: ['result/stressed'], reason: 'Another matter.' });
  expect((await verify(old)).verdict).toBe('altered');
  revise();
  const verification = await verify(old);
  expect(verification).toMatchObject({
    verdict: 'revised',
    findings: [],
    revised: [{ from: outcome.revision, to: outcome.revision + 3, reasons: ['ES was too small.'] }],
  });
  expect(presentVerification(verification).revised[0].table.rows[0][1]).toMatch(/1,234/);
  expect((await verify(same)).verdict).toBe('reproduced');
});

test('a claim to be old excuses no missing result, nor one that the workbook contradicts', async () => {
  const bytes = await packOf(outcome);
  revise({ changes: ['result', 'frame'] });
  expect((await verify(forged(bytes, () => {}))).verdict).toBe('reproduced');
  for (const change of [
    (stored) => (stored.result = {}),
    (stored) => (stored.result = null),
    (stored) => delete stored.result.unattributed,
    (stored) => (stored.result.var = null),
    (stored) => (stored.result.contributions = {}),
    (stored) => (stored.result.goodness.expected = []),
    (stored) => (stored.result.es /= 2),
    (stored) => (stored.revision = 0),
  ])
    expect((await verify(forged(bytes, change))).verdict, String(change)).toBe('altered');
});

test('a result of format 1 may lack later fields, but none of its own', async () => {
  const findings = async (change) =>
    (await rerun(subject, { ...withResult(change), revision: undefined }, 'Run')).findings;
  expect(await findings({})).toEqual([]);
  expect(await findings({ unattributed: undefined })).toEqual([expect.stringContaining('unattributed')]);
});

test('a refusal is a revision only if one says so', async () => {
  const stored = { ...outcome, settings: { ...outcome.settings, confidence: 2 } };
  revise();
  expect((await rerun(subject, stored, 'Run')).findings).toHaveLength(1);
  revise({ refuses: ['invalid'] });
  expect(await rerun(subject, stored, 'Run')).toMatchObject({
    findings: [],
    revised: [{ refusal: expect.any(String) }],
  });
});

test('released runs have the first shape, and fall out of date when their method is revised', () => {
  const bytes = readFileSync(join(ROOT, 'test/fixtures/format-1/workspace.breakwater'));
  const workspace = new Workspace(join(folderWith({ w: bytes }), 'w'));
  const runs = workspace.runs.ids().map((id) => workspace.runs.get(id));
  expect(new Set(runs.map(({ kind }) => kind))).toEqual(new Set(FIRST_KINDS));
  for (const { kind, outcome } of runs) expect([...misshapen(outcome, firstShape(kind))]).toEqual([]);
  revise();
  expect(workspace.runs.get(2)).toMatchObject({ kind: 'risk', revision: 1, outOfDate: true, methodRevised: true });
  workspace.close();
});

test('every revision names analyses that exist', () => {
  expect(analyses.map(({ kind }) => kind)).toEqual(expect.arrayContaining(REVISIONS.flatMap(({ kinds }) => kinds)));
});
