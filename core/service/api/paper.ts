import { z } from 'zod';
import { sha256 } from '../../../db/blobs.ts';
import { paperChoicesSchema } from '../../analyses/month-end/paper.ts';
import { safeFileName } from '../../files/file-name.ts';
import { paperTitle } from '../../present/paper/paper.ts';
import { keepChoices, keptChoices, paperFacts, requireScenarios } from '../paper/facts.ts';
import { procedure } from './procedure.ts';

export const paperApi = {
  /** Those that were last kept. */
  'paper.choices': procedure({}, ({ workspace }) => keptChoices(workspace)),

  'paper.keep': procedure({ choices: paperChoicesSchema }, ({ workspace }, { choices }) =>
    keepChoices(workspace, choices),
  ),

  'paper.preview': procedure({ choices: paperChoicesSchema }, (services, { choices }) => paperFacts(services, choices)),

  /** With `strict`, a scenario that no book has is an error. */
  'paper.create': procedure(
    { choices: paperChoicesSchema, format: z.enum(['pdf', 'docx']), strict: z.boolean().default(false) },
    (services, { choices, format, strict }) =>
      services.jobs.start('Writing the committee paper', 'paper', async (options) => {
        const { workspace, pool, files } = services;
        const facts = await paperFacts(services, choices);
        if (strict) requireScenarios(facts);
        const { bytes, warnings } = await pool.run('writePaper', { facts, format }, options);
        const name = `${safeFileName(paperTitle(facts))}.${format}`;
        const file = files.hold({ name, bytes }, () =>
          workspace.transaction(() => workspace.audit.record('reported', 'paper', name, sha256(bytes))),
        );
        return { file, warnings };
      }),
  ),
};
