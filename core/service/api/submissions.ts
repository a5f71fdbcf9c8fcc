import { basename } from 'node:path';
import { z } from 'zod';
import { currentUser } from '../../../db/audit.ts';
import { backUp } from '../../../db/backup.ts';
import type { StudyRequest } from '../../analyses/study.ts';
import { describeFailure, InputError, toFailure } from '../../errors.ts';
import { safeFileName } from '../../files/file-name.ts';
import { keyFingerprint, readSigningKey } from '../../files/pack/signature.ts';
import { nameSchema } from '../../schema.ts';
import { latestRuns, packParts } from '../packs/parts.ts';
import { storeStudy } from '../studies/store-study.ts';
import { BOOK_ALONE, currentSubject } from '../studies/subjects.ts';
import { verifyFile, verifyWorkspace } from '../packs/verify.ts';
import { readKeptKey } from './keys.ts';
import { id, procedure } from './procedure.ts';
import { readerOf } from '../roll/reader.ts';
import { closingsFor, packBooks } from '../packs/books.ts';
import { packChoices } from '../packs/choices.ts';
import { keptChoices, paperFacts } from '../paper/facts.ts';

const chosen = { scenarioIds: z.array(id).max(1000), runIds: z.array(id).max(200) };

export const submissionApi = {
  'packs.choices': procedure({}, ({ workspace }) =>
    workspace.books.headings().map(({ id, name }) => ({ id, name, ...packChoices(workspace, id) })),
  ),

  /** The facts of each book's report for the board. */
  'packs.preview': procedure(chosen, async ({ workspace, quickPool }, { scenarioIds, runIds }) => {
    const parts = await packParts(workspace, scenarioIds, runIds);
    const closings = await closingsFor(readerOf(workspace, quickPool), parts);
    return quickPool.run('previewPack', { parts, books: packBooks(workspace, parts, closings) });
  }),

  'packs.create': procedure(
    {
      title: nameSchema,
      commentary: z.string().max(50_000).default(''),
      preparedBy: nameSchema.optional(),
      ...chosen,
      /** A key of `keys.list`, or a held file. */
      sign: z.union([z.strictObject({ name: nameSchema }), z.strictObject({ fileId: z.string() })]).optional(),
    },
    async (services, { title, commentary, preparedBy = currentUser(), scenarioIds, runIds, sign }) => {
      const { workspace, jobs, pool, files } = services;
      const key = sign && readSigningKey('name' in sign ? await readKeptKey(sign.name) : files.take(sign.fileId));
      const parts = await packParts(workspace, scenarioIds, runIds);
      const closings = await closingsFor(readerOf(workspace, pool), parts);
      const kept = keptChoices(workspace);
      const bookIds = parts.flatMap(({ bookId, subject }) => (subject.book ? [bookId] : []));
      const paper = bookIds.length
        ? await paperFacts(services, { ...kept, title, preparedBy, bookIds }, closings)
        : undefined;
      if (paper && commentary) paper.choices.commentary = { ...paper.choices.commentary, summary: commentary };
      const order = {
        paper,
        key,
        title,
        commentary,
        preparedBy,
        parts,
        books: packBooks(workspace, parts, closings),
        auditHash: workspace.audit.latest(1)[0].hash,
      };
      return jobs.start(`Making “${title}”`, 'pack', async (options) => {
        const { bytes, fingerprint, warnings } = await pool.run('writePack', order, options);
        const file = files.hold({ name: `${safeFileName(title)}.zip`, bytes }, () =>
          workspace.transaction(() => {
            const closed = { at: new Date().toISOString(), by: preparedBy, pack: title };
            for (const closing of closings.values()) closing.store(closed);
            workspace.audit.record('packed', 'pack', title, fingerprint);
          }),
        );
        return { file, fingerprint, signedBy: key ? keyFingerprint(key) : null, warnings };
      });
    },
  ),

  'packs.list': procedure({}, ({ workspace }) => workspace.audit.withAction('packed')),

  /** A held pack or workspace; without one, the open workspace. `trustIds` are held public keys. */
  verify: procedure(
    { fileId: z.string().optional(), trustIds: z.array(z.string()).default([]) },
    ({ workspace, jobs, pool, files }, { fileId, trustIds }) => {
      const trust = trustIds.map((trustId) => files.get(trustId));
      const file = fileId === undefined ? null : files.get(fileId);
      const name = file?.name ?? basename(workspace.path);
      return jobs.start(`Verifying ${name}`, 'verify', (options) =>
        file
          ? verifyFile(pool, file, { ...options, trust })
          : verifyWorkspace(pool, name, (path) => backUp(workspace, path), { ...options, trust }),
      );
    },
  ),

  /** The book on today's data, with the settings of its latest runs. */
  'studies.export': procedure({ bookId: id }, ({ workspace, jobs, pool, files }, { bookId }) => {
    const { name, body } = workspace.books.get(bookId);
    return jobs.start(`Exporting ${name}`, 'study', async (options) => {
      const requests: StudyRequest[] = [];
      const warnings: string[] = [];
      for (const { id, kind, outOfDate } of latestRuns(workspace, bookId).reverse()) {
        const request = workspace.runs.request(id);
        try {
          // Its settings may name a position or a factor that has since gone, and then the study would not run.
          if (outOfDate)
            await pool.run(
              'analyse',
              { subject: (await currentSubject(workspace, body, [request])).subject, request },
              options,
            );
          requests.push({ ...request, id: `${kind}-${id}` });
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          warnings.push(`Run ${id} no longer suits the book, and was left out. ${describeFailure(toFailure(error))}`);
        }
      }
      const { subject } = await currentSubject(workspace, body, [BOOK_ALONE, ...requests]);
      const bytes = await pool.run('zipStudy', { title: { name, notes: body.notes }, subject, requests }, options);
      return { ...files.hold({ name: `${safeFileName(name)}.zip`, bytes }), warnings };
    });
  }),

  /** Each study becomes a new book, with its analyses run. */
  'studies.import': procedure(
    { fileIds: z.array(z.string()).min(1) },
    ({ workspace, jobs, pool, files }, { fileIds }) => {
      const given = fileIds.map((fileId) => files.get(fileId));
      return jobs.start('Importing a study', 'study', async (options) => {
        const studies = await pool.run('runStudies', given, options);
        return workspace.transaction(() =>
          studies.map(({ loaded, runs }) => {
            const taken = new Set(workspace.books.headings().map(({ name }) => name));
            let { name } = loaded;
            for (let n = 2; taken.has(name); n++) name = `${loaded.name} (${n})`;
            const stored = storeStudy(workspace, { ...loaded, name }, runs);
            return { ...stored, name, warnings: [...loaded.warnings, ...stored.warnings] };
          }),
        );
      });
    },
  ),

  'audit.list': procedure({}, ({ workspace }) => workspace.audit.latest()),
};
