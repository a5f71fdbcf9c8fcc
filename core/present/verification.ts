// A verification in words, for the terminal and the window.
import type { Outcome } from '../analyses/execute.ts';
import type { RevisedRun, Verification } from '../files/verify/verification.ts';
import { figuresInFull } from './compare.ts';
import { MISSING, plural } from './format.ts';
import { present } from './index.ts';
import type { Table, Tone } from './table.ts';

/** The figures that read differently in two outcomes. `after` is null where there is no result today. */
export function changedFigures(before: Outcome, after: Outcome | null): RevisedRun['figures'] {
  const textsOf = (outcome: Outcome): Map<string, string> =>
    new Map(figuresInFull(present(outcome), outcome.frame).map(([label, { text }]) => [label, text]));
  const old = textsOf(before);
  const today = after ? textsOf(after) : new Map<string, string>();
  return [...new Set([...old.keys(), ...today.keys()])]
    .map((label) => ({ label, before: old.get(label) ?? MISSING, after: today.get(label) ?? MISSING }))
    .filter((figure) => figure.before !== figure.after);
}

export interface ShownVerification {
  tone: Exclude<Tone, 'muted'>;
  headline: string;
  /** What the verdict means for the reader; null where the headline says it all. */
  meaning: string | null;
  /** Who signed it; null for a workspace of which no signature was asked. */
  signed: string | null;
  revised: { heading: string; notes: string[]; table: Table | null }[];
}

function presentRevised({
  place,
  method,
  from,
  to,
  reasons,
  figures,
  refusal,
}: RevisedRun): ShownVerification['revised'][number] {
  const outcome = refusal
    ? [`Today’s method gives no result: ${refusal}`]
    : figures.length
      ? []
      : ['The headline figures are the same; only details differ.'];
  const table = {
    title: 'Figures that differ',
    columns: ['Figure', 'As stored', 'Today'].map((label) => ({ label })),
    rows: figures.map(({ label, before, after }) => [label, before, after]),
  };
  return {
    heading: `${place}: ${method}, method revision ${from} → ${to}`,
    notes: [...reasons, ...outcome],
    table: figures.length ? table : null,
  };
}

function describeSignature({ signature: { state, key }, fingerprint, accepted }: Verification): string | null {
  if (state === 'trusted') return `Signed by a key that you trust: ${key}`;
  if (state === 'untrusted')
    return `Signed by a key that you have not trusted, which anyone could have made. Check its fingerprint with the sender: ${key}`;
  if (state === 'invalid') return 'Its signature does not hold.';
  if (fingerprint) return 'It is not signed, so nothing shows who made it.';
  return accepted ? null : 'A workspace carries no signature.';
}

export function presentVerification(verification: Verification): ShownVerification {
  const { title, verdict, accepted, revised, fingerprint } = verification;
  const standing = accepted
    ? 'verifies'
    : verdict === 'altered'
      ? 'does not verify'
      : 'was not signed by a key that you trust';
  return {
    tone: !accepted ? 'bad' : verdict === 'revised' ? 'warn' : 'good',
    headline: `“${title}” ${standing}. Verdict: ${verdict}.`,
    meaning:
      verdict === 'revised'
        ? `${plural(revised.length, 'result was', 'results were')} made by a method that has since been corrected. The stored figures are whole, but where they differ they cannot be confirmed: rely on today’s.`
        : null,
    signed: fingerprint || verdict !== 'altered' ? describeSignature(verification) : null,
    // Those whose figures have moved come first.
    revised: revised.map(presentRevised).sort((a, b) => Number(!a.table) - Number(!b.table)),
  };
}
