// What differs between two revisions of a scenario, and its review so far.
import type { LibraryScenario } from '../../scenarios/library.ts';
import { periodLabel } from '../../scenarios/path.ts';
import type { PathPeriod } from '../../scenarios/recipe.ts';
import { describePositionShock, describeRule, describeRuleShock } from '../../scenarios/rule-words.ts';
import { capitalise, timestamp } from '../format.ts';
import type { Table } from '../table.ts';
import { describeHorizon, statusCell } from './library.ts';
import { describePath } from './paths.ts';

/** `exact` finds a change that rounding hides in the text. */
type Fact = [label: string, fact: { text: string; exact?: unknown }];

function recipeFacts({ shocks, rules = [], replay, positions = [], like = [] }: PathPeriod, prefix: string): Fact[] {
  const facts: Fact[] = [
    ['Replay', { text: replay ? `${replay.from} to ${replay.to}` : '', exact: replay }],
    ['Learns from', { text: like.map(({ from, to }) => `${from} to ${to}`).join('; ') }],
    ...rules.map((rule, r): Fact => [`Rule ${r + 1}`, { text: capitalise(describeRule(rule)), exact: rule }]),
    ...positions.map((shock, k): Fact => [
      `Position shock ${k + 1}`,
      { text: capitalise(describePositionShock(shock)), exact: shock },
    ]),
    ...Object.entries(shocks).map(([factor, shock]): Fact => [
      `Shock: ${factor}`,
      { text: describeRuleShock(shock), exact: shock },
    ]),
  ];
  return facts.filter(([, { text }]) => text).map(([label, fact]) => [prefix + label, fact]);
}

function factsOf(scenario: LibraryScenario): Map<string, Fact[1]> {
  const { name, narrative, tags, sets, horizon, approval, rest, path } = scenario;
  const about = {
    Name: name,
    Status: statusCell(scenario).value + (approval ? ` by ${approval.by}` : ''),
    Horizon: path ? capitalise(describePath(scenario)) : describeHorizon(horizon),
    Narrative: narrative,
    Tags: tags.join(', '),
    Sets: sets.join(', '),
    'Other factors': rest === 'infer' ? 'Inferred' : 'Unchanged',
  };
  return new Map([
    ...Object.entries(about).map(([label, text]): Fact => [label, { text }]),
    ...recipeFacts(scenario, ''),
    ...(path ?? []).flatMap((period, t) => (period ? recipeFacts(period, `${periodLabel(scenario, t + 1)} · `) : [])),
  ]);
}

interface Revision {
  revision: number;
  body: LibraryScenario;
}

export function differenceTable(earlier: Revision, later: Revision, title = 'What differs'): Table {
  const before = factsOf(earlier.body);
  const after = factsOf(later.body);
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (label) => JSON.stringify(before.get(label)) !== JSON.stringify(after.get(label)),
  );
  return {
    title,
    columns: ['Field', `Revision ${earlier.revision}`, `Revision ${later.revision}`].map((label) => ({ label })),
    rows: changed.map((label) => [label, before.get(label)?.text || null, after.get(label)?.text || null]),
  };
}

/** Newest first. */
export const reviewTable = ({ review = [] }: LibraryScenario): Table => ({
  title: 'Review',
  columns: ['Step', 'By', 'Note'].map((label) => ({ label })),
  rows: review
    .toReversed()
    .map(({ action, by, at, revision, text }) => [
      { value: capitalise(action), note: `revision ${revision}` },
      { value: by, note: timestamp(at) },
      text ?? null,
    ]),
});
