import type { fireSalesAnalysis } from '../../analyses/networks/fire-sales.ts';
import type { BarChart, Chart } from '../chart.ts';
import { count, fixed, type Format, moneyFormats, plural, share } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import type { Cell, Table } from '../table.ts';

interface Loser {
  name: string;
  directLoss: number;
  spilloverLoss: number;
  spilloverByRound: number[];
}

const MAX_BARS = 12;

const lossOf = ({ directLoss, spilloverLoss }: Loser): number => directLoss + spilloverLoss;
const worstFirst = <T extends Loser>(all: T[]): T[] => all.toSorted((a, b) => lossOf(b) - lossOf(a));

function lossBars(title: string, losers: Loser[], format: Format): BarChart {
  const top = losers.filter(lossOf).slice(0, MAX_BARS);
  return {
    kind: 'bars',
    title,
    stacked: true,
    categories: top.map(({ name }) => name),
    axis: { label: 'Loss', format },
    series: [
      { name: 'Direct', colour: 'loss', values: top.map(({ directLoss }) => directLoss) },
      { name: 'Spillover', colour: 'warn', values: top.map(({ spilloverLoss }) => spilloverLoss) },
    ],
  };
}

export const presentFireSales: Presenter<typeof fireSalesAnalysis> = ({ result, settings, frame }) => {
  const { full, short } = moneyFormats(frame);
  const { directLoss, spilloverLoss, sold, capital, rounds } = result;
  const banks = worstFirst(result.banks);
  const assets = worstFirst(result.assets);
  const total = directLoss + spilloverLoss;
  const gone = banks.filter((bank) => bank.capital > 0 && lossOf(bank) >= bank.capital).length;
  const ofCapital = (loss: number, own: number): Cell =>
    own > 0 ? { value: loss / own, tone: loss >= own ? 'bad' : undefined } : null;
  const amounts = (...labels: string[]): Table['columns'] => labels.map((label) => ({ label, format: full }));
  const names = rounds.map((_, r) => `Round ${r + 1}`);
  const byRound = (title: string, label: string, losers: Loser[]): Table => ({
    title,
    columns: [{ label }, ...amounts(...names)],
    rows: losers.filter((one) => one.spilloverLoss).map((one) => [one.name, ...one.spilloverByRound]),
    total: ['Total', ...rounds.map((round) => round.spilloverLoss)],
  });
  const roundsChart: Chart = {
    kind: 'bars',
    title: 'Round by round',
    wide: true,
    categories: ['The shock', ...names],
    axis: { label: 'Loss', format: short },
    series: [{ name: 'Loss', values: [directLoss, ...rounds.map((round) => round.spilloverLoss)] }],
  };
  const several = rounds.length > 1;
  const first = `The shock ${directLoss < 0 ? 'gains' : 'costs'} the banks ${short(Math.abs(directLoss))}`;
  return {
    label: plural(rounds.length, 'round'),
    headline: sold
      ? `${first}, and the ${short(sold)} that they then sell costs them ${short(spilloverLoss)} more.`
      : `${first}, and none of them sells.`,
    figures: [
      {
        label: 'Loss in all',
        value: total,
        text: short(total),
        detail: capital > 0 ? `${share(total / capital)} of the banks’ capital` : undefined,
      },
      { label: 'Direct', value: directLoss, text: short(directLoss) },
      {
        label: 'Spillover',
        value: spilloverLoss,
        text: short(spilloverLoss),
        detail: directLoss > 0 ? `${fixed(spilloverLoss / directLoss, 1)} times the direct loss` : undefined,
      },
      {
        label: 'Capital gone',
        value: gone,
        text: count(gone),
        detail: `Of ${plural(banks.length, 'bank')}`,
        tone: gone ? 'bad' : 'good',
      },
    ],
    charts: banks.some(lossOf)
      ? [lossBars('By bank', banks, short), lossBars('By asset', assets, short), ...(several ? [roundsChart] : [])]
      : [],
    tables: [
      {
        title: 'Banks',
        columns: [
          { label: 'Bank' },
          { label: 'Leverage', format: (value) => fixed(value, 1) },
          ...amounts('Direct loss', 'Sold', 'Spillover'),
          { label: 'Of capital', format: share },
        ],
        rows: banks.map((bank) => [
          bank.name,
          bank.leverage,
          bank.directLoss,
          bank.sold,
          bank.spilloverLoss,
          ofCapital(lossOf(bank), bank.capital),
        ]),
        total: ['Total', null, directLoss, sold, spilloverLoss, ofCapital(total, capital)],
      },
      {
        title: 'Assets',
        columns: [
          { label: 'Asset' },
          { label: 'Shock', format: share },
          { label: 'Further fall', format: share },
          ...amounts('Direct loss', 'Sold', 'Spillover'),
        ],
        rows: assets.map((one) => [one.name, one.shock, one.fall, one.directLoss, one.sold, one.spilloverLoss]),
      },
      ...(several ? [byRound('Spillover by bank', 'Bank', banks), byRound('Spillover by asset', 'Asset', assets)] : []),
      {
        title: 'The largest losses, by bank and asset',
        columns: [{ label: 'Bank' }, { label: 'Asset' }, ...amounts('Held', 'Direct loss', 'Spillover')],
        rows: result.holdings.map((one) => [one.bank, one.asset, one.held, one.directLoss, one.spilloverLoss]),
      },
    ],
    note: `After Greenwood, Landier and Thesmar (2015). Each bank sells its leverage, at most ${settings.maxLeverage}, times its loss, in proportion to its holdings, and every holder bears the fall in price. Assets that follow no factor are sold too, at no loss. Capital caps no loss, failed banks sell too, and claims on other banks are neither sold nor written down.`,
  };
};
