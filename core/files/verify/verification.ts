/**
 * `reproduced`: every result came out again. `revised`: some did not, and each difference lies where a later revision
 * of its method changes results. `altered`: anything else.
 */
export type Verdict = 'reproduced' | 'revised' | 'altered';

/** A run whose method has since been corrected. Its old figures are whole, but cannot be confirmed. */
export interface RevisedRun {
  place: string;
  kind: string;
  /** The analysis's name. */
  method: string;
  /** The revision that made it, and today's. */
  from: number;
  to: number;
  reasons: string[];
  /** The figures that differ, as they are shown. */
  figures: { label: string; before: string; after: string }[];
  /** Why today's method gives no result, if it gives none. */
  refusal: string | null;
}

export interface Checks {
  /** Each thing that differs, and that no revision explains. */
  findings: string[];
  revised: RevisedRun[];
}

export interface Signature {
  /** `untrusted` is a sound signature by a key that the reader did not give. */
  state: 'unsigned' | 'invalid' | 'untrusted' | 'trusted';
  /** The fingerprint of the key that signed. */
  key: string | null;
}

export interface Verification extends Checks {
  title: string;
  verdict: Verdict;
  signature: Signature;
  /** Not altered, and signed by one of the reader's keys if any was given. */
  accepted: boolean;
  /** What was checked, as a sentence. */
  checked: string;
  /** A pack's, to compare with the one that its sender recorded. */
  fingerprint: string | null;
}

/** `trusted` holds the fingerprints of the reader's keys. */
export function judge(
  checks: Checks,
  signature: Signature,
  trusted: readonly string[],
): Omit<Verification, 'title' | 'checked' | 'fingerprint'> {
  const verdict = checks.findings.length ? 'altered' : checks.revised.length ? 'revised' : 'reproduced';
  const accepted = verdict !== 'altered' && (!trusted.length || signature.state === 'trusted');
  return { verdict, accepted, signature, ...checks };
}

export const failed = (...findings: string[]): Checks => ({ findings, revised: [] });

export const together = (all: readonly Checks[]): Checks => ({
  findings: all.flatMap(({ findings }) => findings),
  revised: all.flatMap(({ revised }) => revised),
});

const MAX_NAMED = 5;

export const brief = (value: unknown): string => (value === undefined ? 'absent' : JSON.stringify(value).slice(0, 80));

/** A list of findings, cut short. */
export const firstFew = (findings: string[], place: string): string[] =>
  findings.length > MAX_NAMED
    ? [...findings.slice(0, MAX_NAMED), `${place}: ${findings.length - MAX_NAMED} more values differ.`]
    : findings;
