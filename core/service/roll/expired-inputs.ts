// Settings that hold for one month only, such as Solvency II's symmetric adjustment. An update asks for them again.
import type { RunSummary } from '../../../db/runs.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Outcome } from '../../analyses/execute.ts';
import { monthNumber } from '../../analyses/month-end/dates.ts';
import type { ExpiredInput } from '../../analyses/month-end/preview.ts';
import { analysisOf } from '../../analyses/registry.ts';
import { latestRuns } from '../packs/parts.ts';
import { namesInUse, storedValuationDate } from '../studies/subjects.ts';

/** By `KIND.SETTING`. */
export type GivenInputs = Record<string, number>;

/** The inputs of a run that do not hold on `date`. */
export function expiredOn(
  { kind, settings, frame }: Outcome,
  date: string | null,
  given: GivenInputs = {},
): ExpiredInput[] {
  if (!date || !frame.asOf || monthNumber(date) === monthNumber(frame.asOf)) return [];
  const analysis = analysisOf(kind);
  return (analysis.expires ?? []).flatMap((setting) => {
    const last = settings[setting];
    if (typeof last !== 'number') return [];
    const key = `${kind}.${setting}`;
    const hints = analysis.settings.shape[setting].meta() as { title?: string; widget?: string } | undefined;
    const isPercent = hints?.widget === 'percent';
    return {
      key,
      label: hints?.title ?? setting,
      analysis: analysis.title,
      isPercent,
      last,
      given: given[key] ?? null,
    };
  });
}

/** The inputs of a run that no longer hold on its book's valuation date. */
export function expiredSince(workspace: Workspace, { id, kind, bookId }: RunSummary): ExpiredInput[] {
  if (!analysisOf(kind).expires) return [];
  const { body } = workspace.books.get(bookId);
  return expiredOn(workspace.runs.get(id).outcome, storedValuationDate(workspace, body, namesInUse(workspace, body)));
}

export const describeExpired = ({ analysis, label }: ExpiredInput): string =>
  `${analysis} was not run, because its ${label.toLowerCase()} holds for one month only. Run it with this month’s.`;

/** What to ask for, once for all books. */
export function expiredInputs(
  workspace: Workspace,
  books: readonly { state: { book: { id: number } }; steps: readonly { asOf: string | null }[] }[],
  given: GivenInputs,
): ExpiredInput[] {
  const all = books.flatMap(({ state, steps }) =>
    latestRuns(workspace, state.book.id)
      .filter(({ kind }) => analysisOf(kind).expires)
      .flatMap(({ id }) => expiredOn(workspace.runs.get(id).outcome, steps.at(-1)?.asOf ?? null, given)),
  );
  return [...new Map(all.map((input) => [input.key, input])).values()];
}
