import { z } from 'zod';
import type { Outcome, Runtime } from '../../analyses/execute.ts';
import { describeFailure, InputError, located, toFailure } from '../../errors.ts';
import { plural } from '../../present/format.ts';
import { parse } from '../../schema.ts';
import { VERSION } from '../../version.ts';
import { differences } from '../differences.ts';
import type { UserFile } from '../disk.ts';
import { brief, firstFew, rerunFindings, TOLERANCE, type Verification } from '../rerun.ts';
import { readBundledStudy } from '../study-bundle.ts';
import type { Files } from '../write-study.ts';
import { asInWorkbook } from '../write-table.ts';
import { readZip } from '../zip.ts';
import { packContents, packSheets } from './contents.ts';
import {
  fileHash,
  MANIFEST,
  type Manifest,
  manifestSchema,
  type Outcomes,
  PACK_FORMAT,
  type PackedStudy,
  REPORT,
  runKey,
  SCENARIOS,
  TABLES,
} from './manifest.ts';

function readJson(files: Files, path: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(files.get(path) ?? new Uint8Array()));
  } catch {
    throw new InputError('bad-pack', 'This file is missing, or is not valid JSON.', path);
  }
}

function readManifest(files: Files, name: string): Manifest {
  try {
    const json = readJson(files, MANIFEST);
    if (parse(z.object({ format: z.int() }), json).format > PACK_FORMAT)
      throw new InputError('newer', 'A newer Breakwater made this pack. Upgrade Breakwater.');
    return parse(manifestSchema, json);
  } catch (error) {
    throw located(error, name);
  }
}

function hashFindings(manifest: Manifest, files: Files): string[] {
  const listed = new Map(Object.entries(manifest.files));
  return [...new Set([REPORT, TABLES, ...listed.keys(), ...files.keys()])].flatMap((path) => {
    const bytes = files.get(path);
    if (!bytes) return [`${path} is missing.`];
    if (!listed.has(path)) return path === MANIFEST ? [] : [`${path} is not in the manifest.`];
    return fileHash(bytes) === listed.get(path)
      ? []
      : [`${path} has changed: its SHA-256 is not the one in the manifest.`];
  });
}

/** The manifest states each run's seed and each scenario's shocks, and so must agree with what was run. */
function statedFindings({ folder, runs, scenarios }: PackedStudy, outcomes: Outcomes): string[] {
  const stated = {
    ...Object.fromEntries(runs.map(({ id, kind, seed }) => [runKey(id), { kind, seed }])),
    [SCENARIOS]: scenarios.map(({ unmatched, scenario: { name, shocks } }) => ({
      name,
      shocks: Object.fromEntries(Object.entries(shocks).filter(([factor]) => !unmatched.includes(factor))),
    })),
  };
  const ran = {
    ...Object.fromEntries(Object.entries(outcomes).map(([id, { kind, seed }]) => [id, { kind, seed }])),
    [SCENARIOS]: outcomes[SCENARIOS]?.settings.scenarios ?? [],
  };
  return firstFew(
    [...differences(stated, ran)].map(
      ({ path, before, after }) =>
        `${MANIFEST}: ${path.join('/')} is ${brief(before)}, but ${folder} has ${brief(after)}.`,
    ),
    MANIFEST,
  );
}

async function studyFindings(
  packed: PackedStudy,
  files: Files,
  outcomes: Outcomes,
  runtimeFor: () => Runtime,
): Promise<string[]> {
  const { study, subject } = await readBundledStudy(files, `${packed.folder}/study.json`);
  const findings = statedFindings(packed, outcomes);
  const requests = new Map(study.analyses.map(({ id, ...request }) => [id, request]));
  for (const id of new Set([...requests.keys(), ...Object.keys(outcomes)])) {
    const [request, stored, place] = [
      requests.get(id),
      outcomes[id] as Outcome | undefined,
      `${packed.folder}/results.json, ${id}`,
    ];
    if (!request || !stored) {
      findings.push(`${place} is not in both the study and its results.`);
      continue;
    }
    // A later release may fill in defaults that the stored settings lack.
    const changed = [...differences(stored.settings, request.settings)].filter(({ before }) => before !== undefined);
    findings.push(
      ...changed.map(
        ({ path, before, after }) =>
          `${place}: the setting ${path.join('/')} is ${brief(before)}, but the study has ${brief(after)}.`,
      ),
    );
    findings.push(...(await rerunFindings(subject, { ...stored, ...request }, place, runtimeFor())));
  }
  return findings;
}

async function workbookFindings(manifest: Manifest, outcomes: Outcomes[], bytes: Uint8Array): Promise<string[]> {
  const { read, utils } = await import('@e965/xlsx');
  // The workbook is a ZIP too, and gets the same limits.
  readZip({ name: TABLES, bytes });
  const workbook = read(bytes);
  const found = packSheets(packContents(manifest, outcomes)).flatMap(({ rows }, s) => {
    const name = workbook.SheetNames[s];
    const cells = Object.entries(workbook.Sheets[name] ?? {}).flatMap(([address, cell]) =>
      address.startsWith('!') ? [] : [[address, (cell as { v: unknown }).v]],
    );
    const expected = rows.flatMap((row, r) =>
      row.flatMap((value, c) => (value === null ? [] : [[utils.encode_cell({ r, c }), asInWorkbook(value)]])),
    );
    return [...differences(Object.fromEntries(cells), Object.fromEntries(expected), TOLERANCE)].map(
      ({ path, before, after }) =>
        `${TABLES}, sheet "${name}", cell ${path[0]} is ${brief(before)}, but the results give ${brief(after)}.`,
    );
  });
  return firstFew(found, TABLES);
}

export async function verifyPack(file: UserFile, runtime: Runtime = {}): Promise<Verification> {
  const files = readZip(file);
  const manifest = readManifest(files, file.name);
  const findings = hashFindings(manifest, files);
  const total = manifest.studies.reduce(
    (sum, { runs, scenarios }) => sum + runs.length + Number(scenarios.length > 0),
    0,
  );
  let started = 0;
  const runtimeFor = (before = started++): Runtime => ({
    ...runtime,
    progress: (fraction) => runtime.progress?.((before + fraction) / total),
  });
  const attempt = async (place: string, check: () => Promise<string[]>): Promise<void> => {
    findings.push(
      ...(await check().catch((error: unknown) => [
        `${place} cannot be checked: ${describeFailure(toFailure(error))}`,
      ])),
    );
  };
  const outcomes: Outcomes[] = [];
  for (const study of manifest.studies) {
    await attempt(study.folder, async () => {
      outcomes.push(readJson(files, `${study.folder}/results.json`) as Outcomes);
      return studyFindings(study, files, outcomes[outcomes.length - 1], runtimeFor);
    });
  }
  // Another release may lay its tables out differently; the workbook's hash still covers it.
  const [tables, sameVersion] = [files.get(TABLES), manifest.version === VERSION];
  if (tables && sameVersion) await attempt(TABLES, () => workbookFindings(manifest, outcomes, tables));
  const workbook = sameVersion
    ? 'and compared the workbook cell by cell'
    : `but checked the workbook by its hash alone, since Breakwater ${manifest.version} wrote it`;
  return {
    title: manifest.title,
    checked: `Checked the hashes of ${plural(Object.keys(manifest.files).length, 'file')}, ran ${plural(total, 'analysis', 'analyses')} again, ${workbook}.`,
    findings,
    fingerprint: fileHash(files.get(MANIFEST) as Uint8Array),
  };
}
