import { createHash } from 'node:crypto';
import type { SerialisedOutcome } from '../../../db/runs.ts';
import type { Outcome } from '../../analyses/execute.ts';
import { present } from '../../present/index.ts';
import { VERSION } from '../../version.ts';

export function serialise(outcome: Outcome): SerialisedOutcome {
  const { label, headline } = present(outcome);
  const json = new TextEncoder().encode(JSON.stringify(outcome));
  const request = createHash('sha256')
    .update(JSON.stringify([outcome.kind, outcome.settings, outcome.seed]))
    .digest('hex')
    .slice(0, 16);
  return {
    kind: outcome.kind,
    request,
    label,
    headline,
    warnings: outcome.warnings.length,
    version: VERSION,
    revision: outcome.revision ?? 1,
    json,
  };
}

export const deserialise = ({ json }: SerialisedOutcome): Outcome =>
  JSON.parse(new TextDecoder().decode(json)) as Outcome;
