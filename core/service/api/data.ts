import { z } from 'zod';
import type { DataSetBody, Provenance } from '../../../db/data-sets.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { InputError, listNames } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import { type DataSet, hasOwnRows } from '../../market/data/data-set.ts';
import { quoteSchema, type ReadOptions, readOptionsSchema } from '../../market/data/data-source.ts';
import { unknownFactor } from '../../market/factor.ts';
import { historySchema } from '../../market/history/history.ts';
import { restate } from '../../market/identify/restate.ts';
import { syntheticSchema } from '../../market/data/synthetic.ts';
import { nameSchema } from '../../schema.ts';
import { currentSubject, namesIn, withKinds } from '../studies/subjects.ts';
import { id, procedure, ref } from './procedure.ts';
import { approvalLapses, asDraft } from '../../scenarios/library.ts';
import { atRows, envelopeRows } from '../../numerics/thinning.ts';

const MAX_POINTS = 20_000;

const isoOrNull = (day: number | null): string | null => (day === null ? null : dayToIso(day));
const arraysOf = ({ series }: DataSet): Float64Array[] => series.map(({ values }) => values);

const load = ({ dataSets }: Workspace, body: DataSetBody): Promise<DataSet> =>
  dataSets.load(body, new Set(body.series.map(({ factor }) => factor.name)));

function create(workspace: Workspace, set: DataSet, provenance: Provenance, signal: AbortSignal): Promise<Ref> {
  const commit = (): Ref => {
    const taken = new Set(namesIn(workspace.dataSets.list()));
    const clashes = set.series.map(({ factor }) => factor.name).filter((factor) => taken.has(factor));
    if (clashes.length) {
      const message = `The workspace already has ${listNames(clashes)}. Choose other factor names, or append to the data set that has them.`;
      throw new InputError('duplicate-factor', message, provenance.source);
    }
    return workspace.dataSets.create(workspace.dataSets.encode(set, provenance));
  };
  return workspace.blobs.stage(arraysOf(set), commit, signal);
}

/** `options` picks the new file's columns. Each factor keeps its move and unit, and is inverted if it was before. */
function appendOptions({ name, series, options: stored }: DataSetBody, options: ReadOptions): ReadOptions {
  const before = stored as ReadOptions;
  const known = new Map(series.map(({ factor }) => [factor.name, factor]));
  const picked =
    options.factors ??
    Object.fromEntries([...known.keys()].map((key) => [key, { column: before.factors?.[key]?.column }]));
  const factors = Object.entries(picked).map(([key, { column }]) => {
    const factor = known.get(key);
    if (!factor) throw unknownFactor(key, [...known.keys()], name);
    return [
      key,
      { column, move: factor.move, unit: factor.unit, invert: before.factors?.[key]?.invert ?? before.invert },
    ];
  });
  return { missing: before.missing, ...options, factors: Object.fromEntries(factors) as ReadOptions['factors'] };
}

const reading = { fileId: z.string(), options: readOptionsSchema.default({}) };

export const dataApi = {
  'data.list': procedure({}, ({ workspace }) =>
    workspace.dataSets
      .list()
      .map(withKinds)
      .map(({ body: { source, synthetic, warnings, options, rows, series }, ...heading }) => ({
        ...heading,
        source,
        synthetic,
        warnings,
        rows,
        series: series.map(({ factor, count, firstDay, lastDay }) => ({
          ...factor,
          column: (options as ReadOptions).factors?.[factor.name]?.column ?? factor.name,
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
    const known = [...values.keys()].filter((t) => !Number.isNaN(values[t]));
    const rows = atRows(known, envelopeRows(atRows(values, known), MAX_POINTS));
    return {
      factor,
      dates: rows.map((t) => (days ? dayToIso(days[t]) : String(t + 1))),
      values: rows.map((t) => values[t]),
    };
  }),

  'data.revisions': procedure({ id }, ({ workspace: { dataSets } }, input) =>
    dataSets.revisions(input.id).map((heading) => {
      const { source, rows, warnings } = dataSets.get(input.id, heading.revision).body;
      return { ...heading, source, rows, warnings };
    }),
  ),

  'data.preview': procedure(reading, ({ files, quickPool }, { fileId, options }) =>
    quickPool.run('previewData', { file: files.get(fileId), options }),
  ),

  'data.import': procedure(
    { ...reading, name: nameSchema },
    ({ workspace, files, jobs, pool }, { fileId, name, options }) => {
      const file = files.get(fileId);
      return jobs.start(`Importing ${file.name}`, 'import', async (run) => {
        const { set, warnings } = await pool.run('readData', { file, options }, run);
        return create(
          workspace,
          { ...set, name },
          { source: file.name, synthetic: false, options, warnings },
          run.signal,
        );
      });
    },
  ),

  'data.generate': procedure(
    { name: nameSchema, synthetic: syntheticSchema },
    ({ workspace, jobs, pool }, { name, synthetic }) =>
      jobs.start(`Generating ${name}`, 'import', async (run) => {
        const set = await pool.run('generateData', synthetic, run);
        return create(
          workspace,
          { ...set, name },
          { source: set.name, synthetic: true, options: { synthetic }, warnings: [] },
          run.signal,
        );
      }),
  ),

  'data.previewAppend': procedure({ ...reading, id }, async ({ workspace, files, quickPool }, input) => {
    const { body } = workspace.dataSets.get(input.id);
    const options = appendOptions(body, input.options);
    return quickPool.run('previewAppend', { file: files.get(input.fileId), options, set: await load(workspace, body) });
  }),

  'data.append': procedure(
    { ...reading, base: ref, keepOld: z.boolean().default(false) },
    ({ workspace, files, jobs, pool }, { fileId, base, keepOld, ...input }) => {
      const file = files.get(fileId);
      const { dataSets } = workspace;
      const { body } = dataSets.get(base.id, base.revision);
      const options = appendOptions(body, input.options);
      return jobs.start(`Appending ${file.name}`, 'import', async (run) => {
        const order = { file, options, keepOld, set: await load(workspace, body) };
        const { set, changes, warnings } = await pool.run('appendData', order, run);
        if (!changes.rows && !changes.filled && (keepOld || !changes.restated))
          throw new InputError('nothing-new', `"${body.name}" already has all that this file would add.`, file.name);
        if (changes.restated)
          warnings.push(
            `${file.name} restates ${changes.restated} of the earlier values. The ${keepOld ? 'earlier ones were kept' : 'new ones were taken'}.`,
          );
        const provenance = { source: file.name, synthetic: body.synthetic, options: body.options, warnings };
        const commit = (): Ref => dataSets.revise(base, dataSets.encode(set, provenance), 'appended');
        return workspace.blobs.stage(arraysOf(set), commit, run.signal);
      });
    },
  ),

  /** Renames the set, or corrects what its factors are and how they move. A new move comes with its unit, or with none. The numbers stay as they are. */
  'data.save': procedure(
    {
      base: ref,
      name: nameSchema,
      factors: z.record(nameSchema, quoteSchema.omit({ invert: true })),
    },
    ({ workspace }, { base, name, factors }) => {
      const { dataSets } = workspace;
      const { body } = withKinds(dataSets.get(base.id, base.revision));
      const changed = new Map(Object.entries(factors));
      const known = body.series.map(({ factor }) => factor.name);
      for (const key of changed.keys()) if (!known.includes(key)) throw unknownFactor(key, known, body.name);
      if (
        hasOwnRows(dataSets.decode(body, new Set())) &&
        [...changed.values()].some(({ move = 'given' }) => move !== 'given')
      )
        throw new InputError(
          'no-dates',
          'Its rows have no dates, or repeat them, so they can only be given moves.',
          body.name,
        );
      const series = body.series.map((entry) => {
        const quote = changed.get(entry.factor.name);
        return quote
          ? { ...entry, factor: restate(entry.factor, quote.move ? { unit: undefined, ...quote } : quote) }
          : entry;
      });
      const requoted = known.filter((_, j) =>
        (['move', 'unit'] as const).some((key) => series[j].factor[key] !== body.series[j].factor[key]),
      );
      return workspace.transaction(() => {
        for (const stored of workspace.scenarios.list())
          if (approvalLapses(stored.body, requoted))
            workspace.scenarios.revise(stored, asDraft(stored.body), 'made a draft by a change of units');
        return dataSets.revise(base, { ...body, name, series });
      });
    },
  ),

  'data.quality': procedure({ id }, async ({ workspace, quickPool }, input) => {
    const data = [await load(workspace, workspace.dataSets.get(input.id).body)];
    return quickPool.run('dataQuality', { data, history: { frequency: 'daily' } });
  }),

  /** The factors that a book has in use, under `history`, which need not be saved yet. */
  'data.bookQuality': procedure(
    { bookId: id, history: historySchema },
    async ({ workspace, quickPool }, { bookId, history }) => {
      const { data } = (await currentSubject(workspace, { ...workspace.books.get(bookId).body, history })).subject;
      return quickPool.run('dataQuality', { data, history });
    },
  ),
};
