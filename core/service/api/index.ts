import type { z } from 'zod';
import { backupApi } from './backups.ts';
import { paperApi } from './paper.ts';
import { firmApi } from './firm.ts';
import { binApi } from './bin.ts';
import { bookApi } from './books.ts';
import { dataApi } from './data.ts';
import { dataEditApi } from './data-edits.ts';
import { keyApi } from './keys.ts';
import { macroApi } from './macro.ts';
import { networkApi } from './networks.ts';
import { positionApi } from './positions.ts';
import { rollApi } from './roll.ts';
import { runApi } from './runs.ts';
import { scenarioFileApi } from './scenario-files.ts';
import { scenarioHouseApi } from './scenario-house.ts';
import { scenarioReviewApi } from './scenario-review.ts';
import { scenarioApi } from './scenarios.ts';
import { submissionApi } from './submissions.ts';
import { systemApi } from './system.ts';
import { workspaceApi } from './workspaces.ts';

export const api = {
  ...systemApi,
  ...dataApi,
  ...dataEditApi,
  ...workspaceApi,
  ...bookApi,
  ...networkApi,
  ...positionApi,
  ...runApi,
  ...rollApi,
  ...scenarioApi,
  ...scenarioFileApi,
  ...scenarioHouseApi,
  ...scenarioReviewApi,
  ...macroApi,
  ...binApi,
  ...submissionApi,
  ...backupApi,
  ...firmApi,
  ...paperApi,
  ...keyApi,
};

export type ApiName = keyof typeof api;
export type ApiInput<Name extends ApiName> = z.input<(typeof api)[Name]['input']>;
export type ApiOutput<Name extends ApiName> = Awaited<ReturnType<(typeof api)[Name]['run']>>;
