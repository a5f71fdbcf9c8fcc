// What the committee paper is made from. It is plain data, so that the preview, the PDF and the Word file are set from the same facts.
import { z } from 'zod';
import type { Factor } from '../../market/factor.ts';
import { nameSchema } from '../../schema.ts';
import type { Outcome } from '../execute.ts';
import type { MonthFigures, Restatement, RollRecord } from './record.ts';
import type { BookSummary, Breach } from './summary.ts';

/** In the paper's order. The summary is its first page, and is always there. */
export const PAPER_SECTIONS = [
  'summary',
  'capital',
  'heat-map',
  'scenarios',
  'trend',
  'breaking',
  'regulatory',
  'trust',
] as const;
export type PaperSection = (typeof PAPER_SECTIONS)[number];

const MAX_LOGO_CHARACTERS = 1_400_000;
export const MAX_PAPER_SCENARIOS = 6;

export const paperChoicesSchema = z.strictObject({
  title: nameSchema.optional(),
  organisation: nameSchema.optional(),
  preparedBy: nameSchema.optional(),
  logo: z
    .string()
    .max(MAX_LOGO_CHARACTERS, 'The logo is over 1 MB. Choose a smaller picture.')
    .regex(/^data:image\/(png|jpeg);base64,[\w+/]+=*$/, 'The logo must be a PNG or JPEG picture.')
    .optional(),
  /** By default, every book that holds anything. */
  bookIds: z.array(z.int()).optional(),
  leftOut: z.array(z.enum(PAPER_SECTIONS)).default([]),
  /** The scenarios to describe, by name. By default, the worst approved ones. */
  scenarios: z
    .array(nameSchema)
    .max(MAX_PAPER_SCENARIOS, `A paper describes at most ${MAX_PAPER_SCENARIOS} scenarios.`)
    .optional(),
  commentary: z.partialRecord(z.enum([...PAPER_SECTIONS, 'decisions']), z.string().max(5000)).default({}),
  /** The valuation date that the commentary was written for. It is left out of any other date's paper. */
  commentaryOn: z.string().nullable().optional(),
});
export type PaperChoices = z.output<typeof paperChoicesSchema>;

export interface PaperBook extends BookSummary {
  /** `scenarios` and `limits` have only the approved ones, and these are the rest. */
  drafts: BookSummary['scenarios'];
  /** Some limit that is not breached would be, if the drafts were approved. */
  draftsBreach?: boolean;
  breaches: Breach[];
  /** The explanation of the change since the previous month end, if it ends at these figures. */
  change:
    | (Pick<RollRecord, 'changes' | 'trades'> & {
        before: Pick<MonthFigures, 'asOf'>;
        after: Pick<MonthFigures, 'asOf' | 'currency'>;
      })
    | null;
  /** Oldest first, and ending with the book as it stands. */
  trend: Pick<MonthFigures, 'asOf' | 'value' | 'var'>[];
  restatements: Restatement[];
  /** The latest up-to-date run of each analysis that the paper tells of. */
  runs: Outcome[];
  /** The scenarios that were edited after a projection was run on them. Those runs are left out. */
  overtaken?: string[];
  isSynthetic: boolean;
  /** A bank's scenario losses are of market value, and leave out its credit losses. */
  isBank?: boolean;
}

export interface PaperScenario {
  name: string;
  narrative: string;
  /** "Approved by A on 3 May 2024 · 8 quarters" */
  standing: string;
  isApproved: boolean;
  /** The book on which the rest is measured. */
  book: string;
  currency: string | null;
  loss: number;
  shocks: string;
  losers: [name: string, loss: number][];
  /** Of a path: the loss in each period, and the moves of the factors that matter most. */
  path: { period: string; losses: number[]; factors: { factor: Factor; moves: number[] }[] } | null;
}

export interface PaperFacts {
  choices: PaperChoices;
  asOf: string | null;
  madeOn: string;
  /** The books, and then the groups. */
  books: PaperBook[];
  scenarios: PaperScenario[];
}
