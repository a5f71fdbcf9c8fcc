// How a holdings file was read, row by row and column by column, for the user to check and correct.
import type { RowType } from '../../market/vocabulary/classes.ts';
import type { Field } from '../../market/vocabulary/columns.ts';

export type ColumnRole = Field | 'tag' | 'unused';

export interface ReviewedColumn {
  header: string;
  /** The first is its main role. One column can serve two, as a description that is also the name. */
  roles: ColumnRole[];
  sample: string[];
  /** It is not used, although its header suggests that it could change the risk. */
  bearsOnRisk: boolean;
}

export interface ReviewedRow {
  /** As the user counts the file's rows. */
  row: number;
  name: string;
  /** What the setting `types` calls this row. */
  key: string;
  /** The file's own class for it, or an empty text. */
  stated: string;
  type: RowType;
  /** Why it has that type, or why it is excluded. */
  evidence: string;
  value: number | null;
  currency?: string;
}

/** One of the file's own figures beside ours. */
export interface Check {
  label: string;
  file: number;
  ours: number;
  agrees: boolean;
}

export interface Review {
  /** The same for every file with these headers. */
  layout: string;
  columns: ReviewedColumn[];
  /** Every exclusion, and the largest of the other rows. */
  rows: ReviewedRow[];
  /** All rows, by the file's class and our type. */
  groups: { stated: string; type: RowType; count: number }[];
  checks: Check[];
  /** Whether values were taken to be in the base currency or each in its own. Absent in a file of one currency. */
  valuesIn?: 'base' | 'own';
}

/** What a file leaves open until there is a market. The keys are positions' names. */
export interface OpenTerms {
  /** The values of forwards that give only one leg. The other leg is set to give that value. */
  forwardValues: Map<string, { value: number; known: 'buy' | 'sell' }>;
  /** Floaters that give their current rate but no margin. */
  margins: Set<string>;
}

/** The loss from a rise of 1 bp, as the file states it or as its durations imply. */
export interface StatedRisk {
  dv01: number;
  /** Where it covers the rates of one currency only. */
  currency?: string;
}
