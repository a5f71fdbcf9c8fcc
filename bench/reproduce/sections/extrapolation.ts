// Deo's experiments, with our weightings beside the published method, and two kinds of tail that the paper leaves out.
import { count, fixed, percent } from '../../../core/present/format.ts';
import {
  type Cell,
  COPULA_DRAWS,
  COPULA_EVERY,
  REFERENCE_DRAWS,
  references,
  runMarket,
  runTrial,
  type Trial,
} from '../extrapolation/experiment.ts';
import { MARKETS, PARAMETERS, reinsurance } from '../extrapolation/markets.ts';
import * as report from '../extrapolation/report.ts';
import { figure, table } from '../markdown.ts';

const { median, errorsOf, NAMES } = report;
const STRETCHES = [1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4];

const place = ({ market, reference, size }: Cell): string =>
  `${market} at ${percent(reference.level)} with n = ${count(size)}`;

function targetTable(cells: Cell[]): string {
  const mark = (text: string, met: boolean): string => `${text}, ${met ? 'met' : '**missed**'}`;
  return table(
    ['n', 'Tail weights’ error over equal weights’ (at most 0.5)', 'Truth’s distance from the range (at most 5%)'],
    cells.map((cell) => {
      const ratio = median(errorsOf(cell.trials, 'weighted')) / median(errorsOf(cell.trials, 'equal'));
      const miss = median(report.rangeMisses(cell));
      return [count(cell.size), mark(fixed(ratio), ratio <= 0.5), mark(percent(miss, 1), miss <= 0.05)];
    }),
  );
}

function automaticVerdict(cells: Cell[]): string {
  const scored = cells.map((cell) => ({ cell, miss: median(report.missesOf(cell, 'automatic')) }));
  const missed = scored.filter(({ miss }) => Math.abs(miss) > 0.1).sort((a, b) => Math.abs(b.miss) - Math.abs(a.miss));
  const summary = `The automatic weights aim to be within 10% of the true stressed mean loss on every kind of tail. Their median is, in ${cells.length - missed.length} of the ${cells.length} cases.`;
  return missed.length
    ? `${summary} It is not in these:\n\n${missed.map(({ cell, miss }) => `- ${place(cell)}: ${report.signed(miss)}`).join('\n')}`
    : summary;
}

function comparisonWins(cells: Cell[]): string {
  const rows = (['equal', 'weighted', 'automatic'] as const).map((ours) => [
    NAMES[ours],
    ...(['copula', 'resampling'] as const).map(
      (other) => cells.filter((cell) => report.winnerOf(cell, [ours, other]) === other).length,
    ),
  ]);
  const outright = cells.filter((cell) => ['copula', 'resampling'].includes(report.winnerOf(cell)));
  const list = outright.map((cell) => `- ${place(cell)}: ${NAMES[report.winnerOf(cell)]}`).join('\n');
  const far = cells.filter(({ reference }) => reference.level === 0.999).flatMap(({ trials }) => trials);
  const found = errorsOf(far, 'copula').length / far.filter(({ errors }) => 'copula' in errors).length;
  return `In the paper the Gaussian copula gives no scenario at 99.9%. With our parameters it gives some in ${percent(found, 0)} of its
runs. Of the ${cells.length} cases, the number in which a comparison generator has the smaller median error:

${table(['Against', NAMES.copula, NAMES.resampling], rows)}

${outright.length ? `A comparison generator beats all three weightings in these:\n\n${list}` : 'Neither beats all three weightings anywhere.'}`;
}

async function sensitivity({ reference, size, trials }: Cell): Promise<string> {
  const market = await reinsurance();
  const groups = STRETCHES.map((stretch): [number, Trial[]] => [
    stretch,
    trials.flatMap((_, k) => runTrial(market, [reference], size, k, { stretch })),
  ]);
  const title = 'Error by stretch, for reinsurance at 99.9% with 1,000 rows';
  const chart = report.errorChart(title, { label: 'Stretch' }, groups, ['equal', 'weighted', 'automatic']);
  return figure('stretch', {
    ...chart,
    marks: [{ label: 'Median stretch chosen', x: median(trials.map(({ stretch }) => stretch)) }],
  });
}

export default async function extrapolation({ replications }: { replications: number }): Promise<string> {
  const byMarket: Cell[][] = [];
  for (const make of MARKETS) {
    const market = await make();
    console.error(`  ${market.name}`);
    byMarket.push(runMarket(market, references(market), replications));
  }
  const cells = byMarket.flat();
  const far = (among: Cell[]): Cell[] => among.filter(({ reference }) => reference.level === 0.999);
  const ends = cells.filter(({ size }) => size === 250 || size === 1000);
  const largest = far(cells).filter(({ size }) => size === 1000);
  const bySize = (level: number): string => {
    const groups = byMarket[0]
      .filter(({ reference }) => reference.level === level)
      .map(({ size, trials }): [number, Trial[]] => [size, trials]);
    const title = `Median error and 95% bands for reinsurance at ${percent(level)}`;
    return figure(
      `reinsurance-${1000 * level}`,
      report.errorChart(title, { label: 'Rows of history', min: 250, max: 1000 }, groups),
    );
  };
  const survivals = (name: string, cell: Cell): string =>
    [
      figure(`${name}-loss`, report.survivalChart(`Stressed loss: ${place(cell)}`, cell, 'losses', 'Loss')),
      figure(
        `${name}-breadth`,
        report.survivalChart(`Breadth: ${place(cell)}`, cell, 'breadths', 'Share of parts that lose'),
      ),
    ].join('\n\n');
  return `## Extrapolation beyond history

Deo's experiments, on synthetic data, with ${count(replications)} replications of each. A replication draws n rows and stretches them
until 50 pass the 99% or 99.9% quantile of the loss. The error is the Wasserstein-1 distance between its stressed losses
and those among ${count(REFERENCE_DRAWS)} reference draws, divided by the threshold. Equal weights are the published method, on
standardised factors. The Gaussian copula is given the true margins, as in the paper, and makes ${count(COPULA_DRAWS)} draws in
one replication of ${COPULA_EVERY}. The paper omits its parameters, so its figures cannot be matched number for number. Ours are:

${PARAMETERS}

### Targets

Medians for reinsurance at 99.9%. The range runs from tail weights to equal weights.

${targetTable(far(byMarket[0]))}

${automaticVerdict(cells)}

### Where a comparison generator wins

${comparisonWins(cells)}

### Error of the stressed loss distribution

Medians, with 95% bands over the replications that gave scenarios. Bold marks the best generator among those that gave
scenarios at least half of the time.

${bySize(0.99)}

${bySize(0.999)}

${byMarket.map((own) => `#### ${own[0].market}\n\n${report.errorTable(own)}`).join('\n\n')}

### Sensitivity to the stretch

${await sensitivity(largest[0])}

### Stressed mean loss

The median error relative to the truth, and for the automatic weights also the median size of the error.

${report.meanLossTable(ends)}

### Diagnostics

Mean breadth and concentration at 99.9%: medians, with 95% bands over the replications.

${report.structureTable(far(ends))}

${survivals('reinsurance', largest[0])}

${survivals('clearing', largest[3])}

The tail diagnostic's verdicts with 1,000 rows, and how often the automatic weights' 95% bootstrap band held the true
stressed mean loss at 99.9%:

${report.verdictTable(largest)}`;
}
