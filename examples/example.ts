import type { z } from 'zod';
import type { DataSet } from '../core/market/data/data-set.ts';
import type { libraryScenarioSchema } from '../core/scenarios/library.ts';

/** A book of the example workspace. Its data is synthetic, and its analyses are run on first launch. */
export interface Example {
  data: () => DataSet[];
  /** A study without its `data`. */
  study: { name: string } & Record<string, unknown>;
  scenarios?: z.input<typeof libraryScenarioSchema>[];
}
