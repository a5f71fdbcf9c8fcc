// From a pack's manifest and results to the facts of its report for the board.
import type { Outcome } from '../../analyses/execute.ts';
import { FIXED_SCENARIOS } from '../../analyses/month-end/explain.ts';
import { analysisOf } from '../../analyses/registry.ts';
import type { Replay } from '../../scenarios/recipe.ts';
import type { BacktestRecord } from '../../methods/backtest/record.ts';
import type { ModelName } from '../../methods/forecast/forecaster.ts';
import { capitalise, span, valuationDate } from '../../present/format.ts';
import type { BoardFacts, BoardScenario, Finding } from '../../present/month-end/board-facts.ts';
import type { Presentation } from '../../present/presentation.ts';
import { MODELS } from '../../present/risk/models.ts';
import { describeHorizon } from '../../present/scenarios/library.ts';
import { nameWindows } from '../../present/scenarios/sources.ts';
import { mainLosses, type Valued } from '../../present/scenarios/valued.ts';
import { describeShocks } from '../../present/shared.ts';
import type { BookSection, Contents } from './contents.ts';
import { type Manifest, type Outcomes, runKey } from './manifest.ts';

const SIGNIFICANCE = 0.05;

function scenarioOf(valued: Valued, frame: Outcome['frame'], standing: string, narrative = ''): BoardScenario {
  const { name, loss, moves, coverage, unshocked, estimated } = valued;
  const losers = Object.entries(mainLosses(valued))
    .filter(([, own]) => own > 0)
    .sort((a, b) => b[1] - a[1]);
  return {
    name,
    loss,
    narrative,
    standing,
    shocks: describeShocks(moves, frame),
    losers: losers.slice(0, 2),
    coverage,
    unshocked,
    estimated,
  };
}

function findingOf({ kind, result }: Outcome, { label, headline, figures }: Presentation): Finding {
  const record = result as Partial<BacktestRecord> & { shortfallTest?: { p: number } | null };
  const { kupiecP, independenceP, shortfallTest, breaches = 0, expectedBreaches = 0, light } = record;
  const tests: [p: number | null | undefined, text: string][] = [
    [kupiecP, `VaR is breached ${breaches > expectedBreaches ? 'more' : 'less'} often than it should be`],
    [independenceP, 'breaches come in clusters'],
    [shortfallTest?.p, 'expected shortfall is too low'],
  ];
  return {
    ...{ kind, method: analysisOf(kind).title, label, headline, figures },
    rejected: tests.flatMap(([p, text]) => ((p ?? 1) < SIGNIFICANCE ? [text] : [])),
    light: light ? { zone: light.zone, breaches: light.breaches, observations: light.observations } : null,
  };
}

function riskOf({ result, settings, frame }: Outcome): BoardFacts['risk'] {
  const { var: loss, es } = result as { var: number; es: number | null };
  const { model, confidence, horizon } = settings as { model: ModelName; confidence: number; horizon: number };
  return { var: loss, es, confidence, model: `“${MODELS[model].name}”`, span: span(frame, horizon) };
}

function factsOf(
  { name, library, runs: sections }: BookSection,
  own: { study: Manifest['studies'][number]; results: Outcomes }[],
  about: Manifest['books'][number] | undefined,
  warnings: number,
): BoardFacts {
  const shownOf = new Map(sections.map(({ id, shown }) => [id, shown]));
  const all = own.flatMap(({ study, results }) =>
    study.runs.map((run) => ({ ...run, outcome: results[runKey(run.id)], shown: shownOf.get(run.id) as Presentation })),
  );
  // Last month's result must not pass for this month's, so it speaks only where the pack has nothing newer.
  const current = all.filter(({ outOfDate }) => !outOfDate);
  const runs = library || current.length ? current : all;
  const risks = runs.filter(({ kind }) => kind === 'risk');
  const chosen = risks.find(({ id }) => id === about?.headlineRunId) ?? risks.at(0);
  const frame = chosen?.outcome.frame ?? library?.frame ?? runs[0].outcome.frame;
  // A run's replay that the library keeps, under whatever name, is told once.
  const replayed = new Set(
    (library?.entries ?? []).flatMap(({ scenario: { replay, rules, shocks } }) =>
      replay && !rules?.length && !Object.keys(shocks).length ? replay.from + replay.to : [],
    ),
  );
  const ofRuns = runs
    .filter(({ kind }) => FIXED_SCENARIOS.includes(kind))
    .flatMap(({ id, kind, outcome: { result, settings, frame: own } }) =>
      nameWindows((result as { scenarios: (Valued & { replay?: Replay })[] }).scenarios, settings, own)
        .filter(({ replay }) => !replay || !replayed.has(replay.from + replay.to))
        .map((valued) => scenarioOf(valued, own, `${analysisOf(kind).title}, run ${id}`)),
    );
  const ofLibrary = (library?.entries ?? []).map(({ scenario: { status, horizon, narrative }, valued }) =>
    scenarioOf(valued, library?.frame ?? frame, `${capitalise(status)} · ${describeHorizon(horizon)}`, narrative),
  );
  const kept = new Set(ofLibrary.map((one) => one.name));
  const others = new Map(ofRuns.filter((one) => !kept.has(one.name)).map((one) => [one.name, one]));
  const { currency, limits, allLimits, first, last, proxied } = frame;
  return {
    name,
    frame: { currency, limits, allLimits, first, last, proxied },
    asOf: valuationDate(frame),
    value: about?.value ?? null,
    risk: chosen ? riskOf(chosen.outcome) : null,
    scenarios: [...ofLibrary, ...others.values()].sort((a, b) => b.loss - a.loss),
    findings: runs.filter((run) => run !== chosen).map(({ outcome, shown }) => findingOf(outcome, shown)),
    change: about?.change?.after.asOf === valuationDate(frame) ? about.change : null,
    months: about?.months ?? [],
    restatements: about?.restatements ?? [],
    synthetic: own.some(({ study }) => study.data.some(({ synthetic }) => synthetic)),
    outOfDate: all.length - current.length,
    warnings,
  };
}

/** One for each of the contents' books. */
export function boardFacts(
  { studies, books }: Pick<Manifest, 'studies' | 'books'>,
  outcomes: readonly Outcomes[],
  contents: Contents,
): BoardFacts[] {
  const paired = studies.map((study, s) => ({ study, results: outcomes[s] }));
  return [...Map.groupBy(paired, ({ study }) => study.bookId)].map(([id, own], b) => {
    const section = contents.books[b];
    const warnings = contents.warnings.rows.filter(([book]) => book === section.name).length;
    return factsOf(
      section,
      own,
      books.find(({ bookId }) => bookId === id),
      warnings,
    );
  });
}
