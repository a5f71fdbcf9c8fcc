// The report for the board: a risk manager's questions in order. A question that the pack cannot answer is left out.
import { count, percent, plural, share, shortMoney } from '../format.ts';
import { limitCell, tightest } from '../scenarios/library.ts';
import { describeLoss } from '../scenarios/valued.ts';
import type { Block, BoardFacts, BoardScenario, BoardSection, Finding } from './board-facts.ts';
import { whatChanged, whereWeStand } from './board-standing.ts';
import { longDate, oneScale } from './scale.ts';
import { coverageCell, coverageText, isLow, LOW_COVERAGE } from '../scenarios/coverage.ts';

const MAX_LISTED = 8;
const MAX_TOLD = 3;
const MAX_FINDINGS = 6;
const MAX_NARRATIVE = 600;

const RETURNS = ['irrbb-outlier', 'solvency', 'fund-var', 'pnl-attribution'];
const BREAKING = ['reverse', 'extrapolate', 'worst-case', 'sample'];
const TESTING = ['backtest', 'imported-backtest', 'league', 'blind-spots', 'regime-scenario-backtest'];
/** Their figures are in other sections. */
const TOLD_ELSEWHERE = ['value', 'replay', 'irrbb', 'valuation', 'history'];

const listed = (names: readonly string[], most: number): string =>
  new Intl.ListFormat('en-GB').format(
    names.length > most ? [...names.slice(0, most), `${count(names.length - most)} more`] : names,
  );

function told(scenario: BoardScenario, { frame }: BoardFacts): Block {
  const { name, standing, narrative, shocks, loss, losers, coverage, unshocked = [] } = scenario;
  const story =
    narrative.length > MAX_NARRATIVE ? `${narrative.slice(0, MAX_NARRATIVE).replace(/\s\S*$/, '')}…` : narrative;
  const most = listed(
    losers.map(([part, own]) => `${part} (${shortMoney(own, frame.currency)})`),
    3,
  );
  return {
    kind: 'item',
    title: name,
    detail: standing,
    text: `${story.replace(/\s+/g, ' ')} Largest shocks: ${shocks}. The book ${describeLoss(loss, frame)}${most && loss > 0 ? `, led by ${most}` : ''}.`.trim(),
    caution: isLow(scenario)
      ? `It covers only ${coverageText(coverage as number)} of the book’s risk${unshocked.length ? `: it does not move ${listed(unshocked, 4)}` : ''}. The loss may be understated.`
      : undefined,
  };
}

function worstScenarios(facts: BoardFacts): Block[] {
  const { scenarios, frame } = facts;
  if (!scenarios.length) return [];
  const shown = scenarios.slice(0, MAX_LISTED);
  const limit = tightest(frame.limits);
  const covered = scenarios.some(({ coverage }) => coverage !== undefined);
  const low = scenarios.filter(isLow).length;
  const table = {
    title: scenarios.length > shown.length ? `The worst ${shown.length} of ${count(scenarios.length)}` : 'Losses',
    caption: `A gain is a negative loss.${covered ? ' Coverage is the share of the book’s risk that a scenario moves.' : ''}`,
    columns: [
      { label: 'Scenario' },
      {
        label: 'Loss',
        format: oneScale(
          shown.map(({ loss }) => loss),
          frame.currency,
        ),
      },
      ...(limit ? [{ label: 'Limit used', format: percent }] : []),
      ...(covered ? [{ label: 'Coverage', format: coverageText }] : []),
    ],
    rows: shown.map((one) => [
      one.name,
      one.loss,
      ...(limit ? [limitCell(one.loss, limit)] : []),
      ...(covered ? [coverageCell(one)] : []),
    ]),
  };
  const caution = `${low} of ${plural(scenarios.length, 'scenario')} ${low === 1 ? 'moves' : 'move'} less than ${percent(LOW_COVERAGE)} of the book’s risk, and may understate the loss.`;
  return [
    { kind: 'table', table },
    ...(low ? [{ kind: 'note' as const, text: caution, tone: 'bad' as const }] : []),
    ...shown.slice(0, MAX_TOLD).map((one) => told(one, facts)),
  ];
}

function item({ method, label, headline, rejected, light }: Finding): Block {
  const latest =
    light && !headline.includes(`${light.zone} zone`)
      ? ` The last ${count(light.observations)} had ${plural(light.breaches, 'breach', 'breaches')}: the ${light.zone} zone.`
      : '';
  return {
    kind: 'item',
    title: method,
    detail: label,
    text: headline + latest,
    caution: rejected.length ? `The record shows that ${listed(rejected, 3)}.` : undefined,
  };
}

function items(findings: Finding[]): Block[] {
  const rest = findings.length - MAX_FINDINGS;
  return [
    ...findings.slice(0, MAX_FINDINGS).map(item),
    ...(rest > 0 ? [{ kind: 'note' as const, text: `The appendix has ${plural(rest, 'more finding')}.` }] : []),
  ];
}

function trust({ risk, frame, synthetic, outOfDate, warnings }: BoardFacts, tests: Finding[]): Block[] {
  const history =
    frame.first && frame.last ? ` on history from ${longDate(frame.first)} to ${longDate(frame.last)}` : '';
  const untested = risk && !tests.some(({ kind }) => kind.endsWith('backtest'));
  const cautions = [
    synthetic && 'Some or all of the market data is synthetic.',
    untested && 'This pack has no backtest, so it does not show how well VaR has held.',
    frame.proxied && `${share(frame.proxied)} of the book has no full history of its own, and moves with a proxy.`,
    outOfDate > 0 &&
      `${plural(outOfDate, 'result is', 'results are')} out of date: the book, its data or the method has changed since.`,
  ];
  const basis = risk
    ? `VaR is the loss over ${risk.span} that should be exceeded ${percent(1 - risk.confidence)} of the time. It comes from the ${risk.model} model${history}, and cannot see a risk that this history lacks.`
    : 'The figures hold the book as it stands, with no trading. No estimate of how likely a loss is comes with them unless a finding gives one.';
  return [
    { kind: 'note', text: basis },
    ...items(tests),
    ...cautions.flatMap((text): Block[] => (text ? [{ kind: 'note', text, tone: 'warn' }] : [])),
    ...(warnings
      ? [
          {
            kind: 'note' as const,
            text: `The appendix lists ${plural(warnings, 'warning')} about the data, scenarios and methods.`,
          },
        ]
      : []),
  ];
}

export const describeValued = ({ name, asOf }: BoardFacts): string =>
  asOf ? `${name}, valued on ${longDate(asOf)}` : name;

export function presentBoard(facts: BoardFacts): BoardSection[] {
  const of = (kinds: string[]): Finding[] => facts.findings.filter(({ kind }) => kinds.includes(kind));
  const placed = [...RETURNS, ...BREAKING, ...TESTING, ...TOLD_ELSEWHERE];
  const returns = of(RETURNS).flatMap((one): Block[] => [
    item(one),
    { kind: 'figures', figures: one.figures.slice(0, 5) },
  ]);
  return [
    { title: 'Where we stand', blocks: whereWeStand(facts) },
    { title: 'Regulatory tests', blocks: returns },
    { title: 'What changed, and why', blocks: whatChanged(facts) },
    { title: 'The worst scenarios', blocks: worstScenarios(facts) },
    { title: 'What would break the book', blocks: items(of(BREAKING)) },
    { title: 'Other findings', blocks: items(facts.findings.filter(({ kind }) => !placed.includes(kind))) },
    { title: 'How far to trust the figures', blocks: trust(facts, of(TESTING)) },
  ].filter(({ blocks }) => blocks.length);
}
