import { z } from 'zod';
import { InputError, listNames } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import { readOptionsSchema } from '../../market/data-source.ts';
import { unknownFactor } from '../../market/factor.ts';
import { nameSchema } from '../../schema.ts';
import { namesIn } from '../subjects.ts';
import { id, procedure } from './procedure.ts';

const isoOrNull = (day: number | null): string | null => (day === null ? null : dayToIso(day));

export const dataApi = {
  'data.list': procedure({}, ({ workspace }) =>
    workspace.dataSets.list().map(({ body: { source, synthetic, warnings, rows, series }, ...heading }) => ({
      ...heading,
      source,
      synthetic,
      warnings,
      rows,
      series: series.map(({ factor, count, firstDay, lastDay }) => ({
        ...factor,
        count,
        first: isoOrNull(firstDay),
        last: isoOrNull(lastDay),
      })),
    })),
  ),

  'data.series': procedure({ id, factor: z.string() }, ({ workspace }, input) => {
    const { days, series } = workspace.dataSets.decode(workspace.dataSets.get(input.id).body, new Set([input.factor]));
    if (!series.length) throw unknownFactor(input.factor, []);
    const [{ factor, values }] = series;
    const rows = [...values.keys()].filter((t) => !Number.isNaN(values[t]));
    return {
      factor,
      dates: rows.map((t) => (days ? dayToIso(days[t]) : String(t + 1))),
      values: rows.map((t) => values[t]),
    };
  }),

  'data.preview': procedure({ fileId: z.string() }, ({ files, quickPool }, { fileId }) =>
    quickPool.run('previewData', { file: files.get(fileId) }),
  ),

  'data.import': procedure(
    { fileId: z.string(), name: nameSchema, options: readOptionsSchema },
    ({ workspace, files, jobs, pool }, { fileId, name, options }) => {
      const file = files.get(fileId);
      return jobs.start(`Importing ${file.name}`, 'import', async (run) => {
        const { set, warnings } = await pool.run('readData', { file, options }, run);
        return workspace.transaction(() => {
          const taken = new Set(namesIn(workspace.dataSets.list()));
          const clashes = set.series.map(({ factor }) => factor.name).filter((factor) => taken.has(factor));
          if (clashes.length)
            throw new InputError(
              'duplicate-factor',
              `The workspace already has ${listNames(clashes)}. Choose other factor names.`,
              file.name,
            );
          return workspace.dataSets.create(
            workspace.dataSets.encode({ ...set, name }, { source: file.name, synthetic: false, options, warnings }),
          );
        });
      });
    },
  ),
};
