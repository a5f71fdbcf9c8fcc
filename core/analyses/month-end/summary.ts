// A book's headline figures, as the dashboard, the overview and the committee paper all take them.
import type { LimitUse } from '../../books/limits.ts';
import type { Caveat } from '../../caveat.ts';

export interface ScenarioLoss {
  /** In the library. */
  id: number;
  name: string;
  loss: number;
  coverage: number | null;
  sets: string[];
  isApproved: boolean;
}

export interface BookSummary {
  bookId: number;
  name: string;
  /** Of a group: the ids of the books in it, at any depth. */
  holds: number[];
  currency: string | null;
  asOf: string | null;
  value: number | null;
  /** The book's own VaR and ES. Null where they have not been run on the book as it stands. */
  var: number | null;
  es: number | null;
  isVarOutOfDate: boolean;
  /** The first date of the history behind that VaR. */
  historyFrom: string | null;
  /** "99%, 1 day" */
  terms: string;
  /** Of a group: the sum of its members' VaRs, each alone, in its currency. */
  undiversifiedVar: number | null;
  /** Those in force, worst first. */
  scenarios: ScenarioLoss[];
  limits: LimitUse[];
  /** The previous month end. */
  previous: { asOf: string | null; value: number | null; var: number | null } | null;
  caveats: Caveat[];
  /** Why the book cannot be valued, if it cannot. */
  problem: string | null;
}

/** A limit that was amber or red at a month end. */
export interface Breach extends LimitUse {
  asOf: string | null;
  comment: string;
}
