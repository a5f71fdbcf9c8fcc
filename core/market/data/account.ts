// What an import says of itself.

/** Why a row of a file is not data. */
export type Role =
  | 'total'
  | 'lot'
  | 'section'
  | 'header'
  | 'footer'
  | 'projection'
  | 'table'
  | 'skipped'
  | 'no-factor'
  | 'capital'
  | 'closed'
  | 'regulation';

export interface Account {
  /** The file and its sheet. */
  place: string;
  rows: number;
  /** `rows` are the first few, as the user counts them, and `label` is the text of the first. */
  left: { role: Role; count: number; rows: number[]; label: string }[];
  /** A sentence for each unit or convention that was taken. */
  units: string[];
  /** `stated` is the file's own total, where it has one. */
  total?: { column: string; sum: number; stated?: number };
}
