import { type Outcome, execute, type Subject } from './execute.ts';
import type { AnalysisKind, ResultFor, SettingsFor } from './registry.ts';

/** `execute`, with the settings and result of the named kind. */
export async function analyse<Kind extends AnalysisKind>(
  subject: Subject,
  kind: Kind,
  settings: SettingsFor<Kind>,
  seed = 1,
): Promise<Outcome & { result: ResultFor<Kind> }> {
  return (await execute(subject, { kind, settings: settings as Record<string, unknown>, seed })) as Outcome & {
    result: ResultFor<Kind>;
  };
}
