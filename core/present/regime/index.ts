import type { regimeAnalyses } from '../../analyses/regime/index.ts';
import type { Presenters } from '../presentation.ts';

export const regimePresenters: Presenters<typeof regimeAnalyses> = {};
