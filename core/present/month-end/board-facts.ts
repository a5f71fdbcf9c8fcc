// What the report for the board draws on. It is plain data, so that the window's preview and the PDF are set from the same facts.
import type { Frame } from '../../analyses/execute.ts';
import type { MonthFigures, Restatement } from '../../analyses/month-end/record.ts';
import type { Chart } from '../chart.ts';
import type { Figure } from '../presentation.ts';
import type { Table, Tone } from '../table.ts';
import type { Explained } from './change.ts';
import type { Coverage } from '../../methods/scenarios/resolver.ts';

/** A result of an earlier revision has no coverage. */
export interface BoardScenario extends Partial<Coverage> {
  name: string;
  loss: number;
  narrative: string;
  /** "Approved · 10 days", or the run that it came from. */
  standing: string;
  /** Its largest shocks, in words. */
  shocks: string;
  /** The parts of the book that lose most. */
  losers: [name: string, loss: number][];
}

export interface Finding {
  kind: string;
  method: string;
  label: string;
  headline: string;
  figures: Figure[];
  /** Of a backtest: the hypotheses that its record rejects, and the light of its latest dates. */
  rejected: string[];
  light: { zone: string; breaches: number; observations: number } | null;
}

export interface BoardFacts {
  name: string;
  frame: Pick<Frame, 'currency' | 'limits' | 'allLimits' | 'first' | 'last' | 'proxied'>;
  asOf: string | null;
  value: number | null;
  risk: { var: number; es: number | null; model: string; confidence: number; span: string } | null;
  /** Worst first. */
  scenarios: BoardScenario[];
  findings: Finding[];
  change: (Explained & { editedSince: boolean; warnings: string[] }) | null;
  /** Oldest first. */
  months: Pick<MonthFigures, 'asOf' | 'value' | 'var' | 'limits' | 'limitUses' | 'scenarios'>[];
  /** Closed months that have changed since the last pack. */
  restatements: Restatement[];
  synthetic: boolean;
  outOfDate: number;
  warnings: number;
}

/** A section is its blocks, in order. Each block keeps to one page. */
export type Block =
  | { kind: 'lead' | 'note'; text: string; tone?: Tone }
  | { kind: 'item'; title: string; detail?: string; text: string; caution?: string; charts?: Chart[] }
  | { kind: 'figures'; figures: Figure[] }
  | { kind: 'chart'; chart: Chart }
  | { kind: 'charts'; charts: Chart[] }
  | { kind: 'table'; table: Table };

export interface BoardSection {
  title: string;
  blocks: Block[];
}
