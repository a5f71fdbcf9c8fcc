// A network under one scenario, after some round of its cascade.
import type { Frame } from '../analyses/execute.ts';
import type { Network } from '../books/book.ts';
import type { Cascade } from '../books/networks/cascade.ts';
import type { BarChart, Chart, CustomChart, HeatChart } from './chart.ts';
import { circleGraph } from './circle-graph.ts';
import { count, type Format, moneyFormats, number, percent, plural } from './format.ts';
import type { Presentation } from './presentation.ts';
import { limitFigures } from './shared.ts';

/** Beyond this many members the names no longer fit round a circle, and the matrix is shown first. */
export const MAX_IN_GRAPH = 120;
const MAX_LINKS = 260;
const MAX_IN_MATRIX = 250;

/** From debtor to creditor; in a reinsurance market, from an agent to a factor. */
interface Link {
  from: string;
  to: string;
  size: number;
}

function linksOf(book: Network): Link[] {
  const entries =
    book.kind === 'reinsurance'
      ? book.agents.map(({ name, exposures }) => [name, exposures] as const)
      : book.banks.map(({ name, owes }) => [name, owes] as const);
  return entries.flatMap(([from, sizes]) =>
    Object.entries(sizes).flatMap(([to, size]) => (size ? [{ from, to, size: Math.abs(size) }] : [])),
  );
}

const linkFormat = ({ kind }: Network, frame: Frame): Format =>
  ({
    interbank: moneyFormats(frame).short,
    clearing: (x: number) => percent(x, 1),
    reinsurance: (x: number) => number(x, 3),
  })[kind];

function strengths(links: Link[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { from, to, size } of links)
    for (const name of [from, to]) totals.set(name, (totals.get(name) ?? 0) + size);
  return totals;
}

export function networkGraph(book: Network, { members, rounds }: Cascade, round: number, frame: Frame): CustomChart {
  const { short } = moneyFormats(frame);
  const all = linksOf(book);
  const strength = strengths(all);
  const risks = book.kind === 'reinsurance' ? [...new Set(all.map(({ to }) => to))] : [];
  const index = new Map(members.map(({ name }, i) => [name, i]));
  const failedIn = (name: string): number => members[index.get(name) as number].round ?? Infinity;
  const stateOf = (name: string): number => (failedIn(name) > round ? 0 : Math.min(failedIn(name), 2));
  // The debts that go unpaid in this round come first, then the largest.
  const rank = ({ from }: Link): number => Number(failedIn(from) === round);
  const links = all.toSorted((a, b) => rank(b) - rank(a) || b.size - a.size).slice(0, MAX_LINKS);
  const format = linkFormat(book, frame);
  return circleGraph({
    title: risks.length ? 'Who is exposed to what' : 'Who owes whom',
    caption: `${risks.length ? 'A line is an exposure.' : 'An arrow points from debtor to creditor, and is coloured once it is not paid in full.'}${all.length > links.length ? ` ${count(links.length)} of ${count(all.length)} are drawn: this round’s defaults, then the largest.` : ''}`,
    arrows: !risks.length,
    categories: [
      { name: 'Pays in full', symbol: 'circle', colour: 'neutral' },
      { name: 'Fails on its own shock', symbol: 'diamond', colour: 'loss' },
      risks.length
        ? { name: 'Factor', symbol: 'rect', colour: 'gain' }
        : { name: 'Fails by contagion', symbol: 'triangle', colour: 'warn' },
    ],
    nodes: [
      ...members.map(({ name, round: failed }, i) => ({
        name,
        category: stateOf(name),
        size: strength.get(name) ?? 0,
        tip: stateOf(name)
          ? `${name}\nFails in round ${failed}\nShortfall ${short(rounds[round - 1]?.[i] ?? 0)}`
          : name,
      })),
      ...risks.map((name) => ({ name, category: 2, tip: name })),
    ],
    links: links.map(({ from, to, size }) => ({
      from: index.get(from) as number,
      to: risks.length ? members.length + risks.indexOf(to) : (index.get(to) as number),
      size,
      colour: (['neutral', 'loss', 'warn'] as const)[stateOf(from)],
      strong: failedIn(from) === round,
      tip: `${from} ${risks.length ? 'on' : 'owes'} ${to}\n${format(size)}`,
    })),
  });
}

export function networkMatrix(book: Network, { members }: Cascade, round: number, frame: Frame): HeatChart {
  const links = linksOf(book);
  const strength = strengths(links);
  const shown = members
    .toSorted((a, b) => (strength.get(b.name) ?? 0) - (strength.get(a.name) ?? 0))
    .slice(0, MAX_IN_MATRIX);
  const rows = shown.map(({ name }) => name);
  const columns = book.kind === 'reinsurance' ? [...new Set(links.map(({ to }) => to))] : rows;
  const [rowOf, columnOf] = [rows, columns].map((names) => new Map(names.map((name, i) => [name, i])));
  const values = rows.map(() => columns.map((): number | null => null));
  for (const { from, to, size } of links) {
    const i = rowOf.get(from);
    const j = columnOf.get(to);
    if (i !== undefined && j !== undefined) values[i][j] = (shown[i].round ?? Infinity) <= round ? size : -size;
  }
  const sizes = links.map(({ size }) => size).sort((a, b) => a - b);
  const format = linkFormat(book, frame);
  return {
    kind: 'heat',
    title: book.kind === 'reinsurance' ? 'Exposures' : 'Debts',
    caption: `${book.kind === 'reinsurance' ? 'Each row is an agent' : 'Each row owes the columns'}, largest first; the rows of those that have failed are orange.${members.length > rows.length ? ` The largest ${rows.length} of ${count(members.length)} are shown.` : ''}`,
    wide: true,
    height: Math.min(640, 130 + 22 * rows.length),
    rows,
    columns,
    values,
    extent: sizes[Math.floor(0.8 * sizes.length)],
    format: (size) => format(Math.abs(size)),
  };
}

export function presentCascade(book: Network, cascade: Cascade, frame: Frame): Presentation {
  const { full, short } = moneyFormats(frame);
  const word = book.kind === 'reinsurance' ? 'agent' : 'bank';
  const failed = cascade.members.filter(({ round }) => round !== null).sort((a, b) => b.shortfall - a.shortfall);
  const top = failed.slice(0, 14);
  const split: BarChart = {
    kind: 'bars',
    title: failed.length > top.length ? 'The largest shortfalls' : 'Shortfalls',
    stacked: true,
    categories: top.map(({ name }) => name),
    axis: { label: 'Shortfall', format: short },
    series: [
      { name: 'Own shock', colour: 'loss', values: top.map(({ own }) => own) },
      ...(word === 'bank'
        ? [{ name: 'Contagion', colour: 'warn' as const, values: top.map(({ contagion }) => contagion) }]
        : []),
    ],
  };
  const charts: Chart[] = failed.length ? [split] : [];
  const spread = failed.filter(({ round }) => round !== 1).length;
  return {
    label: 'Cascade',
    headline: failed.length
      ? `${failed.length} of ${plural(cascade.members.length, word)} ${failed.length > 1 ? 'fail' : 'fails'}${spread ? `, ${spread} by contagion` : ''}, and ${short(cascade.loss)} goes unpaid.`
      : `Every ${word} pays in full.`,
    figures: [
      { label: 'Loss', value: cascade.loss, text: short(cascade.loss) },
      ...(word === 'bank'
        ? [
            { label: 'Own shocks', value: cascade.own, text: short(cascade.own) },
            {
              label: 'Contagion',
              value: cascade.contagion,
              text: short(cascade.contagion),
              detail: failed.length ? plural(cascade.rounds.length, 'round') : undefined,
            },
          ]
        : []),
      ...limitFigures(cascade.loss, 'Loss', frame),
    ],
    charts,
    tables: [
      {
        title: 'Failures',
        columns: [
          { label: 'Name' },
          { label: 'Round', format: count },
          ...['Owed', 'Paid', 'Shortfall', 'Own shock', 'Contagion'].map((label) => ({ label, format: full })),
        ],
        rows: failed.map(({ name, round, owed, paid, shortfall, own, contagion }) => [
          name,
          round,
          owed,
          paid,
          shortfall,
          own,
          contagion,
        ]),
      },
    ],
    note:
      word === 'bank'
        ? 'Payments are the greatest that clear the network. A bank’s own shock is the shortfall that it would have even if every other bank paid in full; the rest is contagion, which includes any costs of default.'
        : 'An agent’s loss is its claims in excess of its capital. Agents do not owe each other, so nothing spreads.',
  };
}
