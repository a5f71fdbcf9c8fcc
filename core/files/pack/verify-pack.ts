import { z } from 'zod';
import type { Outcome, Runtime } from '../../analyses/execute.ts';
import { describeFailure, InputError, located, toFailure } from '../../errors.ts';
import { recipeOn } from '../../scenarios/library.ts';
import { plural } from '../../present/format.ts';
import { parse } from '../../schema.ts';
import { VERSION } from '../../version.ts';
import { differences } from '../differences.ts';
import type { UserFile } from '../disk.ts';
import { readBundledStudy } from '../study-bundle.ts';
import { rerun } from '../verify/rerun.ts';
import { brief, type Checks, failed, firstFew, together, judge, type Verification } from '../verify/verification.ts';
import type { Files } from '../write-study.ts';
import { readZip } from '../zip.ts';
import { workbookFindings } from './check-workbook.ts';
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
import { checkSignature, SIGNATURE, SIGNER } from './signature.ts';
import { namedFactors } from '../../scenarios/path.ts';

/** A pack that was unzipped and zipped again lies in a folder, perhaps beside the files that macOS and Windows add. */
function withoutFolder(zipped: Files): Files {
  const own = [...zipped].filter(([path]) => !/^__MACOSX\/|(^|\/)(\.DS_Store|Thumbs\.db)$/.test(path));
  const folder = zipped.has(MANIFEST)
    ? ''
    : (own.find(([path]) => path.endsWith(`/${MANIFEST}`))?.[0].slice(0, -MANIFEST.length) ?? '');
  return new Map(
    own.map(([path, bytes]) => [path.startsWith(folder) ? path.slice(folder.length) : `../${path}`, bytes]),
  );
}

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
    if (!listed.has(path))
      return [MANIFEST, SIGNATURE, SIGNER].includes(path) ? [] : [`${path} is not in the manifest.`];
    return fileHash(bytes) === listed.get(path)
      ? []
      : [`${path} has changed: its SHA-256 is not the one in the manifest.`];
  });
}

/** The manifest states each run's seed and each scenario's recipe, and so must agree with what was run. */
function statedFindings({ folder, runs, scenarios }: PackedStudy, outcomes: Outcomes): string[] {
  const stated = {
    ...Object.fromEntries(runs.map(({ id, kind, seed, revision }) => [runKey(id), { kind, seed, revision }])),
    [SCENARIOS]: scenarios.map(({ unmatched, scenario }, i) => {
      const drivers = new Set(
        (outcomes[SCENARIOS]?.settings.scenarios as { drivers?: string[] }[] | undefined)?.[i]?.drivers,
      );
      const inUse = namedFactors(scenario).filter((factor) => !unmatched.includes(factor) && !drivers.has(factor));
      return { name: scenario.name, ...recipeOn(scenario, new Set(inUse), drivers) };
    }),
  };
  const ran = {
    ...Object.fromEntries(
      Object.entries(outcomes).map(([id, { kind, seed, revision = 1 }]) => [id, { kind, seed, revision }]),
    ),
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

async function checkStudy(
  packed: PackedStudy,
  files: Files,
  outcomes: Outcomes,
  runtimeFor: () => Runtime,
): Promise<Checks> {
  const { study, subject } = await readBundledStudy(files, `${packed.folder}/study.json`);
  const findings = statedFindings(packed, outcomes);
  const reruns: Checks[] = [];
  const requests = new Map(study.analyses.map(({ id, ...request }) => [id, request]));
  for (const id of new Set([...requests.keys(), ...Object.keys(outcomes)])) {
    const request = requests.get(id);
    const stored = outcomes[id] as Outcome | undefined;
    const place = `${packed.folder}/results.json, ${id}`;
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
    if (request.kind !== stored.kind || request.seed !== stored.seed)
      findings.push(`${place}: the study has another analysis or seed.`);
    const checks = await rerun(subject, { ...stored, ...request }, place, runtimeFor());
    // A finding names the file to look in, and a revised run is named as the report names it.
    const inReport = `${packed.book}, ${id.replace('-', ' ')}`;
    reruns.push({ ...checks, revised: checks.revised.map((run) => ({ ...run, place: inReport })) });
  }
  return together([failed(...findings), ...reruns]);
}

/** `trusted` holds the fingerprints of the keys that the reader trusts. */
export async function verifyPack(
  file: UserFile,
  runtime: Runtime = {},
  trusted: readonly string[] = [],
): Promise<Verification> {
  const files = withoutFolder(readZip(file));
  const manifest = readManifest(files, file.name);
  const all = [failed(...hashFindings(manifest, files))];
  const signature = checkSignature(files.get(MANIFEST) as Uint8Array, files, trusted);
  if (signature.state === 'invalid')
    all.push(
      failed(
        `${SIGNATURE} is not a signature of this manifest by ${SIGNER}: the pack has changed since it was signed.`,
      ),
    );
  const total = manifest.studies.reduce(
    (sum, { runs, scenarios }) => sum + runs.length + Number(scenarios.length > 0),
    0,
  );
  let started = 0;
  const runtimeFor = (before = started++): Runtime => ({
    ...runtime,
    progress: (fraction) => runtime.progress?.((before + fraction) / total),
  });
  const attempt = async (place: string, check: () => Promise<Checks>): Promise<void> => {
    all.push(
      await check().catch((error: unknown) =>
        failed(`${place} cannot be checked: ${describeFailure(toFailure(error))}`),
      ),
    );
  };
  const outcomes: Outcomes[] = [];
  for (const study of manifest.studies) {
    await attempt(study.folder, async () => {
      outcomes.push(readJson(files, `${study.folder}/results.json`) as Outcomes);
      return checkStudy(study, files, outcomes[outcomes.length - 1], runtimeFor);
    });
  }
  // Another release may lay its tables out differently.
  const tables = files.get(TABLES);
  const sameLayout = manifest.version === VERSION;
  if (tables)
    await attempt(TABLES, async () => failed(...(await workbookFindings(manifest, outcomes, tables, sameLayout))));
  const workbook = sameLayout
    ? 'and compared the workbook cell by cell'
    : `and compared the workbook’s numbers by their labels, since Breakwater ${manifest.version} wrote it`;
  return {
    title: manifest.title,
    ...judge(together(all), signature, trusted),
    checked: `Checked the hashes of ${plural(Object.keys(manifest.files).length, 'file')}, ran ${plural(total, 'analysis', 'analyses')} again, ${workbook}.`,
    fingerprint: fileHash(files.get(MANIFEST) as Uint8Array),
  };
}
