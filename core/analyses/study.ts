import { z } from 'zod';
import { type Book, bookSchema } from '../books/book.ts';
import { asPortfolio, type GroupSpec, groupSpecSchema } from '../books/group-spec.ts';
import { dataSourceSchema } from '../market/data/data-source.ts';
import { historySchema } from '../market/history/history.ts';
import { nameSchema, parse, seedSchema, uniqueBy } from '../schema.ts';
import type { AnalysisRequest } from './execute.ts';
import { analyses } from './registry.ts';

const [first, ...others] = analyses.map(({ kind, settings, summary }) =>
  settings
    .safeExtend({ id: nameSchema, kind: z.literal(kind), seed: seedSchema.optional() })
    .meta({ description: summary }),
);

export const studySchema = z.strictObject({
  $schema: z.string().optional(),
  name: nameSchema.optional(),
  notes: z.string().max(50_000).optional(),
  seed: seedSchema.default(1),
  data: z.array(dataSourceSchema).default([]),
  history: historySchema.prefault({}),
  book: z.discriminatedUnion('kind', [...bookSchema.options, groupSpecSchema]).optional(),
  analyses: z.array(z.discriminatedUnion('kind', [first, ...others])).default([]),
});

export type StudyRequest = AnalysisRequest & { id: string };
export type Study = Omit<z.output<typeof studySchema>, 'analyses' | 'book'> & {
  analyses: StudyRequest[];
  book?: Book;
  /** Where `book` is a group's portfolio: the group as it was written. */
  group?: GroupSpec;
};

export function parseStudy(input: unknown): Study {
  const study = parse(studySchema, input);
  const entries = study.analyses as ({ id: string; kind: string; seed?: number } & Record<string, unknown>)[];
  const requests = entries.map(({ id, kind, seed = study.seed, ...settings }) => ({ id, kind, seed, settings }));
  parse(z.array(z.looseObject({ id: z.string() })).superRefine(uniqueBy('id')), requests, ['analyses']);
  const { book } = study;
  return {
    ...study,
    analyses: requests,
    ...(book?.kind === 'group' ? { book: asPortfolio(book), group: book } : { book }),
  };
}

export const studyJsonSchema = (): object => ({
  ...z.toJSONSchema(studySchema, { io: 'input', reused: 'ref' }),
  title: 'Breakwater study',
});
