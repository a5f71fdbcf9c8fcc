// A caveat is a warning as data. It travels with the figure that it qualifies to every screen and report.

/**
 * `high`: the figure may be materially wrong or incomplete. `medium`: it rests on an assumption that the reader should
 * check. `low`: a note on the data or the method.
 */
export type Severity = 'high' | 'medium' | 'low';

/** The place in the window where a caveat can be put right. */
export interface CaveatAction {
  /** The button's text, such as "Load a curve". */
  label: string;
  /** `data` is Market data. The others are sections of the book in view. */
  screen: 'data' | 'setup' | 'holdings' | 'library' | 'overview';
}

export interface CaveatDetails {
  /** Stable, in kebab case. Programs match on this, never on the message. */
  code: string;
  /** `medium` unless given. */
  severity?: Severity;
  /** The share of the book that it concerns, from 0 to 1. */
  share?: number;
  /** The amount that it concerns, in the book's currency. */
  amount?: number;
  /** The names of the positions concerned, cut to the first `MAX_CAVEAT_POSITIONS`. */
  positions?: string[];
  action?: CaveatAction;
}

export interface Caveat extends CaveatDetails {
  message: string;
}

export type Warn = (message: string, details?: CaveatDetails) => void;

export const MAX_CAVEAT_POSITIONS = 50;

/** The code of a warning that was stored as a bare sentence, as all were in formats 1 and 2. */
export const UNCODED = 'general';

export function caveatOf(message: string, details: CaveatDetails = { code: UNCODED }): Caveat {
  const positions = details.positions?.slice(0, MAX_CAVEAT_POSITIONS);
  return { ...details, ...(positions && { positions }), message };
}

/** The caveats of a result or an answer. One that has only sentences gets a caveat for each. */
export function caveatsOf(source: { warnings?: readonly string[]; caveats?: readonly Caveat[] }): Caveat[] {
  const { warnings = [], caveats = [] } = source;
  const known = new Set(caveats.map(({ message }) => message));
  return [...caveats, ...warnings.filter((message) => !known.has(message)).map((message) => caveatOf(message))];
}

const SEVERITY_RANK: Record<Severity, number> = { high: 0, medium: 1, low: 2 };

/** The most serious first. Among equals, the one that concerns more of the book comes first. */
export function rankCaveats(caveats: readonly Caveat[]): Caveat[] {
  const rankOf = ({ severity = 'medium' }: Caveat): number => SEVERITY_RANK[severity];
  return caveats.toSorted((a, b) => rankOf(a) - rankOf(b) || (b.share ?? 0) - (a.share ?? 0));
}

/** Passes caveats on to another listener. */
export function repeatCaveats(caveats: readonly Caveat[], warn: Warn): void {
  for (const caveat of caveats) warn(caveat.message, caveat);
}

/** Collects caveats in the order in which they are raised, keeping each message once. */
export class CaveatLog {
  private readonly byMessage = new Map<string, Caveat>();

  readonly warn: Warn = (message, details) => {
    if (!this.byMessage.has(message)) this.byMessage.set(message, caveatOf(message, details));
  };

  get caveats(): Caveat[] {
    return [...this.byMessage.values()];
  }

  /** Both forms, to spread into a result. `warnings` is the released one. */
  get fields(): { warnings: string[]; caveats: Caveat[] } {
    return { warnings: [...this.byMessage.keys()], caveats: this.caveats };
  }
}
