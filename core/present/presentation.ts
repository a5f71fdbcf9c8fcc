import type { Analysis, ResultOf, SettingsOf } from '../analyses/analysis.ts';
import type { Frame } from '../analyses/execute.ts';
import type { Recipe } from '../scenarios/recipe.ts';
import type { Scenario } from '../scenarios/shocks.ts';
import type { Chart } from './chart.ts';
import type { Table, Tone } from './table.ts';

export interface Figure {
  label: string;
  text: string;
  /** The number behind the text, by which runs are compared. */
  value?: number;
  detail?: string;
  tone?: Tone;
  /** An amount in full, where the text is short. `present` adds it. */
  exact?: string;
  /** A diagnostic: the window keeps it one step in. */
  expert?: boolean;
}

/** A choice that changes what is drawn, not what was computed. */
export interface Control {
  key: string;
  label: string;
  value: string;
  options: { value: string; label: string }[];
}

/** The reader's choices by `Control.key`; empty in the terminal and in reports. */
export type View = Record<string, string | undefined>;

export interface OfferedScenario extends Scenario, Omit<Recipe, 'shocks'> {
  /** In periods of the history; 1 if absent. */
  horizon?: number;
  narrative?: string;
  /** Factors whose shocks were inferred from typed ones. */
  inferred?: string[];
  /** Absent where there is no book to value it on. */
  loss?: number;
}

/** A result as the window, the terminal and the report all show it. */
export interface Presentation {
  /** A few words that tell this run from others of its kind. */
  label: string;
  /** The valuation date and the history's span. `present` adds it. */
  dates?: string;
  /** One plain sentence. */
  headline: string;
  figures: Figure[];
  charts: Chart[];
  tables: Table[];
  /** What the method assumes. */
  note: string;
  /** What can be saved to the library. */
  scenarios?: OfferedScenario[];
}

export interface Presented<A extends Analysis> {
  result: ResultOf<A>;
  settings: SettingsOf<A>;
  frame: Frame;
}

export type Presenter<A extends Analysis> = (run: Presented<A>, view: View) => Presentation;

/** One presenter for each analysis of a family; a missing one is a type error. */
export type Presenters<Family extends readonly Analysis[]> = { [A in Family[number] as A['kind']]: Presenter<A> };
