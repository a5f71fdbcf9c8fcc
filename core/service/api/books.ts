import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { BookBody, Workspace } from '../../../db/workspace.ts';
import { headlineSchema } from '../../analyses/risk/headline.ts';
import { type Book, bookSchema, partNames } from '../../books/book.ts';
import { curvesOffered } from '../../books/build/fit-curves.ts';
import type { Built } from '../../books/build/from-debts.ts';
import { type ImportMethod, IMPORT_METHODS } from '../../books/build/import-methods.ts';
import { guessPurpose, purposeSchema } from '../../books/purpose.ts';
import { tableOptionsSchema } from '../../files/read/options.ts';
import { historySchema } from '../../market/history/history.ts';
import { lastLevels } from '../../market/market.ts';
import { dateSchema, nameSchema, parse } from '../../schema.ts';
import { dataFor, factorsInReach, namesIn, namesInUse, storedValuationDate } from '../studies/subjects.ts';
import { type DatedHoldings, importHoldings } from '../intake/holdings.ts';
import { id, procedure, ref } from './procedure.ts';
import { asEdited } from '../roll/book-state.ts';

export const bookBodySchema = z.strictObject({
  name: nameSchema,
  notes: z.string().max(50_000).optional(),
  book: bookSchema.nullable(),
  history: historySchema.prefault({}),
  preferredData: z.array(id).default([]),
  purpose: purposeSchema.optional(),
  headline: headlineSchema.optional(),
  /** These are accepted so that a stored body can be sent back. Each has a procedure of its own. */
  dated: z.unknown().optional(),
  members: z.unknown().optional(),
  breachComments: z.unknown().optional(),
  holdingsReading: z
    .strictObject({ settings: z.record(z.string(), z.unknown()), options: tableOptionsSchema.optional() })
    .optional(),
});

const fitSchema = z.strictObject({
  bookId: id.optional(),
  proxy: nameSchema.nullable().optional(),
  beta: z.number().min(-20).max(20).optional(),
  valuedOn: dateSchema.optional(),
});

const bodyOf = (workspace: Workspace, bookId?: number): BookBody =>
  bookId
    ? workspace.books.get(bookId).body
    : asEdited(null, parse(bookBodySchema, { name: 'New', book: { kind: 'portfolio', positions: [] } }));

/** What a user corrects in one file holds for the next with the same headers. Its date and size do not. */
const REMEMBERED = [
  'columns',
  'types',
  'valuesIn',
  'coupons',
  'deposits',
  'sign',
  'amounts',
  'type',
  'name',
  'factor',
  'size',
];
const layoutKey = (layout: string): string =>
  `holdings/${createHash('sha256').update(layout).digest('hex').slice(0, 24)}`;

export const bookApi = {
  'books.list': procedure({}, ({ workspace }) => {
    const kinds = workspace.books.peek<Book['kind'] | null>('$.book.kind');
    const groups = workspace.books.groups();
    const capital = workspace.books.peek<number | null>('$.book.bank.cet1');
    return workspace.books.headings().map((heading) => ({
      ...heading,
      kind: kinds.get(heading.id) ?? null,
      isGroup: groups.has(heading.id),
      isBank: !!capital.get(heading.id),
    }));
  }),
  'books.get': procedure({ id, revision: id.optional() }, ({ workspace }, input) =>
    workspace.books.get(input.id, input.revision),
  ),
  'books.create': procedure({ body: bookBodySchema }, ({ workspace }, { body }) =>
    workspace.books.create(asEdited(null, body)),
  ),
  'books.save': procedure({ base: ref, body: bookBodySchema }, ({ workspace }, { base, body }) =>
    workspace.books.revise(base, asEdited(workspace.books.get(base.id).body, body)),
  ),

  'books.table': procedure(
    { fileId: z.string(), options: tableOptionsSchema.optional() },
    ({ files, quickPool }, { fileId, options }) =>
      quickPool.run('previewRecords', { file: files.get(fileId), options }),
  ),

  /** A book from a held file or a template. Nothing is stored. */
  'books.build': procedure(
    {
      kind: z.enum(['portfolio', 'reinsurance', 'clearing', 'interbank']),
      recipe: z.enum(Object.keys(IMPORT_METHODS) as ImportMethod[]),
      settings: z.unknown(),
      fileId: z.string().optional(),
      secondId: z.string().optional(),
      /** Fits holdings to the workspace's market data, and to this book's curves and currency. */
      fit: fitSchema.optional(),
      options: tableOptionsSchema.optional(),
    },
    (services, { fileId, secondId, fit, ...order }): Promise<Built<Book> & Partial<Omit<DatedHoldings, 'book'>>> => {
      const { workspace, files, quickPool } = services;
      const file = fileId === undefined ? undefined : files.get(fileId);
      const second = secondId === undefined ? undefined : files.get(secondId);
      if (!fit || !file || second || order.recipe !== 'holdings' || order.kind !== 'portfolio')
        return quickPool.run('buildBook', { ...order, file, second });
      const { bookId, ...chosen } = fit;
      return importHoldings(services, bodyOf(workspace, bookId), {
        ...chosen,
        file,
        settings: order.settings,
        options: order.options,
      });
    },
  ),

  /** The corrections that were made to the last holdings file of this layout. */
  'books.layout': procedure({ layout: z.string() }, ({ workspace }, { layout }) => ({
    settings: workspace.setting<Record<string, unknown>>(layoutKey(layout)) ?? {},
  })),
  'books.keepLayout': procedure(
    { layout: z.string(), settings: z.record(z.string(), z.unknown()) },
    ({ workspace }, { layout, settings }) => {
      parse(IMPORT_METHODS.holdings, settings);
      const kept = Object.fromEntries(Object.entries(settings).filter(([key]) => REMEMBERED.includes(key)));
      if (JSON.stringify(kept) !== JSON.stringify(workspace.setting(layoutKey(layout)) ?? {}))
        workspace.saveSetting(layoutKey(layout), kept);
    },
  ),

  /** The curves that the workspace's rates make, and the last level by `asOf` of those rates and of `factors`. */
  'books.curves': procedure(
    { id, asOf: dateSchema.optional(), factors: z.array(nameSchema).max(5000).default([]) },
    ({ workspace }, input) => {
      const { body } = workspace.books.get(input.id);
      const offered = curvesOffered([...factorsInReach(workspace, body).values()]);
      const wanted = new Set([...input.factors, ...offered.flatMap(([, { points }]) => Object.keys(points))]);
      const sets = dataFor(workspace, body).flatMap((set) => {
        const own = new Set(namesIn([set]).filter((name) => wanted.delete(name)));
        return own.size ? [workspace.dataSets.decode(set.body, own)] : [];
      });
      return { offered, rates: lastLevels(sets, input.asOf) };
    },
  ),

  /** The names that a book's forms can offer. `factors` has every factor in reach, those in use first. */
  'books.names': procedure({ id }, ({ workspace }, input) => {
    const { body } = workspace.books.get(input.id);
    const inUse = namesInUse(workspace, body);
    const found = factorsInReach(workspace, body);
    return {
      factors: [...found.values()]
        .map((factor) => ({ ...factor, inUse: !body.book || inUse.has(factor.name) }))
        .sort((a, b) => Number(b.inUse) - Number(a.inUse)),
      /** The valuation date, where it is stated or the stored series' ends tell it. */
      asOf: storedValuationDate(workspace, body, inUse),
      /** In use, but in no data set. */
      missing: [...inUse].filter((name) => !found.has(name)),
      parts: body.book ? partNames(body.book) : [],
      /** Null for a network. */
      purpose: body.book?.kind === 'portfolio' ? (body.purpose ?? guessPurpose(body.book)) : null,
    };
  }),
};
