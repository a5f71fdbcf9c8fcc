import type { failures } from '../../analyses/networks/failures.ts';
import type { BarChart, Chart } from '../chart.ts';
import { circleGraph } from '../circle-graph.ts';
import { count, type Format, moneyFormats, plural, share } from '../format.ts';
import type { Presented, Presenter, View } from '../presentation.ts';

type Run = Presented<typeof failures>;

const MAX_BARS = 12;

const NOTES = {
  clearing:
    'The bank that fails loses its outside assets, and still pays out what it receives. Payments are the greatest that clear the network (Eisenberg and Noe, 2001), with outside creditors ranking equally.',
  'debt-rank':
    'Claims on the bank that fails are worth nothing, and claims on any other lose the share of its capital that it has lost, round every cycle until nothing changes (linear DebtRank: Bardoscia and others, 2015).',
};

function failureGraph({ result: { banks, graph }, frame }: Run, view: View): Chart {
  const { short } = moneyFormats(frame);
  const { drawn, debts, traces } = graph;
  const { failed, lost } = traces.find((trace) => String(trace.failed) === view.failed) ?? traces[0];
  const stateOf = (i: number): number => (i === failed ? 1 : lost[i] >= 1 - 1e-12 ? 2 : lost[i] >= 0.1 ? 3 : 0);
  const some =
    drawn.length < banks.length ? ` The ${drawn.length} most involved of ${count(banks.length)} are drawn.` : '';
  return circleGraph({
    title: 'One failure on the graph',
    caption: `A bank’s size is what the others lose when it fails. Arrows are the largest debts, from debtor to creditor.${some}`,
    wide: true,
    arrows: true,
    controls: [
      {
        key: 'failed',
        label: 'Bank that fails',
        value: String(failed),
        options: traces.map((trace) => ({ value: String(trace.failed), label: banks[trace.failed].name })),
      },
    ],
    categories: [
      { name: 'Loses under 10% of capital', symbol: 'circle', colour: 'neutral' },
      { name: 'Fails first', symbol: 'diamond', colour: 'loss' },
      { name: 'Fails in turn', symbol: 'triangle', colour: 'loss' },
      { name: 'Loses 10% or more', symbol: 'circle', colour: 'warn' },
    ],
    nodes: drawn.map((i) => ({
      name: banks[i].name,
      category: stateOf(i),
      size: banks[i].loss,
      tip: `${banks[i].name}\n${i === failed ? 'Fails first' : `Loses ${share(lost[i])} of its capital`}\nIts failure costs the others ${short(banks[i].loss)}`,
    })),
    links: debts.map(([from, to, size]) => ({
      from: drawn.indexOf(from),
      to: drawn.indexOf(to),
      size,
      colour: stateOf(from) === 1 ? 'loss' : stateOf(from) === 2 ? 'warn' : 'neutral',
      strong: from === failed,
      tip: `${banks[from].name} owes ${banks[to].name}\n${short(size)}`,
    })),
  });
}

function ranking(title: string, label: string, entries: [string, number][], format: Format): BarChart {
  const top = entries.sort((a, b) => b[1] - a[1]).slice(0, MAX_BARS);
  const series = [{ name: label, values: top.map(([, value]) => value) }];
  return { kind: 'bars', title, categories: top.map(([name]) => name), axis: { label, format }, series };
}

export const presentFailures: Presenter<typeof failures> = (run, view) => {
  const { result, settings, frame } = run;
  const { full, short } = moneyFormats(frame);
  const dangers = result.banks.toSorted((a, b) => b.loss - a.loss);
  const exposed = result.banks.toSorted((a, b) => b.meanLost - a.meanLost);
  const [worst] = dangers;
  const ofOthers = ({ loss, capital }: typeof worst): number => loss / (result.capital - capital);
  const contagious = dangers.filter(({ defaults }) => defaults).length;
  const felled = worst.defaults ? `brings down ${count(worst.defaults)} of them` : 'brings none of them down';
  return {
    label: settings.method === 'clearing' ? 'By clearing' : 'By DebtRank',
    headline: worst.loss
      ? `The failure of ${worst.name} does most harm: it costs the other banks ${short(worst.loss)}, ${share(ofOthers(worst))} of their capital, and ${felled}.`
      : 'No bank’s failure costs another anything.',
    figures: [
      { label: 'Largest loss to the others', value: worst.loss, text: short(worst.loss), detail: worst.name },
      {
        label: 'Failures that spread',
        value: contagious,
        text: count(contagious),
        detail: `Of ${plural(dangers.length, 'bank')}`,
        tone: contagious ? 'bad' : 'good',
      },
      {
        label: 'Most exposed',
        value: exposed[0].meanLost,
        text: share(exposed[0].meanLost),
        detail: `${exposed[0].name}, of its capital on average`,
      },
    ],
    charts: [
      ranking(
        'Who endangers the system',
        'Loss to the other banks',
        dangers.map(({ name, loss }) => [name, loss]),
        short,
      ),
      ranking(
        'Who is exposed',
        'Mean share of capital lost',
        exposed.map(({ name, meanLost }) => [name, meanLost]),
        share,
      ),
      failureGraph(run, view),
    ],
    tables: [
      {
        title: 'When each bank fails',
        columns: [
          { label: 'Bank' },
          { label: 'Its capital', format: full },
          { label: 'Loss to the others', format: full },
          { label: 'Of their capital', format: share },
          { label: 'Banks brought down', format: count },
        ],
        rows: dangers.map((bank) => [bank.name, bank.capital, bank.loss, ofOthers(bank), bank.defaults]),
      },
      {
        title: 'What each bank loses when another fails',
        caption: 'As a share of its own capital.',
        columns: [
          { label: 'Bank' },
          { label: 'On average', format: share },
          { label: 'At worst', format: share },
          { label: 'Worst failure for it' },
          { label: 'Failures that bring it down', format: count },
        ],
        rows: exposed.map((bank) => [bank.name, bank.meanLost, bank.worstLost, bank.worstFrom, bank.felledBy]),
      },
    ],
    note: `${NOTES[settings.method]}${result.hasDefaultCosts ? ' The book’s costs of default apply.' : ''} A bank’s loss is counted up to its capital, and it is brought down when all of that is gone.`,
  };
};
