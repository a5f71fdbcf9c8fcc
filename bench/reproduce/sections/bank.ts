// The aggregate bank of the Federal Reserve's stress tests, projected from what its published results give.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execute } from '../../../core/analyses/execute.ts';
import type { ResultFor } from '../../../core/analyses/registry.ts';
import { bookSchema } from '../../../core/books/book.ts';
import { isoToDay } from '../../../core/market/calendar.ts';
import type { DataSet } from '../../../core/market/data/data-set.ts';
import { historySchema } from '../../../core/market/history/history.ts';
import { LOAN_TYPES, type LoanType } from '../../../core/market/vocabulary/loans.ts';
import { PUBLISHED_RATES } from '../../../core/methods/capital/credit-losses.ts';
import { sum } from '../../../core/numerics/statistics.ts';
import { fixed, percent } from '../../../core/present/format.ts';
import { parse } from '../../../core/schema.ts';
import { type Section, table } from '../markdown.ts';
import { MARKETS } from '../paths/books.ts';

const RESULTS = join(MARKETS, '../banks/fed_dfast_results_2023_2024.csv');
const tablePath = (name: string): string => join(MARKETS, `../regulators/2025-Table_${name}_Domestic.csv`);

const COLUMNS: Record<string, LoanType> = {
  first_lien: 'first-lien',
  junior_heloc: 'junior-lien',
  c_and_i: 'commercial',
  cre: 'commercial-property',
  credit_card: 'credit-card',
  other_consumer: 'other-consumer',
  other: 'other',
};

type Row = Record<string, string>;

function readRows(path: string): Row[] {
  const [header, ...lines] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(header.map((name, c) => [name, cells[c]])));
}

/** The trading loss and the gain in other comprehensive income are given, so each is a position that moves by all of its value. */
function severelyAdverse(): object {
  const start = readRows(tablePath('1A_Historic')).at(-1) as Row;
  const path = readRows(tablePath('3A_Supervisory_Severely_Adverse')).map((row) => {
    const ratio = (column: string): number => Number(row[column]) / Number(start[column]) - 1;
    const shocks = {
      Unemployment: Number(row['Unemployment rate']) - Number(start['Unemployment rate']),
      'House prices': ratio('House Price Index (Level)'),
      'Commercial property prices': ratio('Commercial Real Estate Price Index (Level)'),
      Given: '+100%',
    };
    return { shocks };
  });
  return { name: 'Severely adverse', path };
}

const DATA: DataSet = {
  name: 'A flat market',
  days: Int32Array.of(isoToDay('2024-12-31')),
  series: [
    { factor: { name: 'Rate', kind: 'rate', move: 'absolute', unit: 'percent', tenor: 5 }, values: Float64Array.of(4) },
    { factor: { name: 'Given', kind: 'other', move: 'relative' }, values: Float64Array.of(1) },
  ],
};

async function project(total: Row, rwa: number): Promise<ResultFor<'projection'>> {
  const figure = (key: string): number => Number(total[key]);
  const loans = Object.entries(COLUMNS).map(([column, type]) => ({
    type,
    balance: (100 * figure(`loss_bn_${column}`)) / figure(`loss_rate_${column}`),
  }));
  const given = (name: string, value: number, accounting: string): object => ({
    name,
    type: 'linear',
    factor: 'Given',
    value,
    accounting,
    riskWeight: 0,
  });
  const book = parse(bookSchema, {
    kind: 'portfolio',
    curves: { Flat: { quote: 'zero', points: { Rate: 5 } } },
    positions: [
      ...loans.map(({ type, balance }) => ({
        name: LOAN_TYPES[type],
        type: 'bond',
        notional: balance,
        coupon: 0,
        maturity: 10,
        segment: LOAN_TYPES[type],
        riskWeight: 0,
      })),
      given(
        'Trading and other losses',
        -sum(['securities_losses_bn', 'trading_counterparty_bn', 'other_losses_bn'].map(figure)),
        'fair-value',
      ),
      given('Other comprehensive income', figure('oci_bn'), 'fair-value-oci'),
    ],
    bank: {
      cet1: (figure('cet1_start') / 100) * rwa,
      allowance: sum(loans.map(({ type, balance }) => balance * PUBLISHED_RATES[type].normal)),
      otherIncome: figure('ppnr_bn') / 2.25,
      expenses: 0,
      otherRwa: rwa,
      fundingRate: 0,
      segments: Object.fromEntries(loans.map(({ type }) => [LOAN_TYPES[type], { supervisory: type }])),
    },
  });
  const settings = { scenario: severelyAdverse(), allowance: 'nine-quarters' };
  return (
    await execute({ data: [DATA], history: parse(historySchema, {}), book }, { kind: 'projection', settings, seed: 1 })
  ).result as ResultFor<'projection'>;
}

const section: Section = async () => {
  if (!existsSync(RESULTS)) return null;
  const rows = readRows(RESULTS);
  const years = await Promise.all(
    ['2023', '2024'].map(async (year) => {
      const own = rows.filter(({ exercise }) => exercise === year);
      const total = own.find(({ bank }) => /^\d+ banks$/.test(bank)) as Row;
      const result = await project(total, sum(own.map((row) => Number(row.rwa_start_bn))));
      const over = (key: 'chargeOffs' | 'provision' | 'incomeBeforeTax'): string =>
        fixed(sum(result.periods.map((period) => period[key])), 0);
      const published = (key: string): string => fixed(Number(total[key]), 0);
      return [
        [over('chargeOffs'), published('loss_bn_total')],
        [over('provision'), published('provisions_bn')],
        [over('incomeBeforeTax'), published('pretax_income_bn')],
        [percent(result.opening.ratio, 1), `${total.cet1_start}%`],
        [percent(result.minRatio, 1), `${total.cet1_min}%`],
        [percent(result.periods[8].ratio, 1), `${total.cet1_end}%`],
      ];
    }),
  );
  const labels = [
    'Loan losses, $bn',
    'Provisions, $bn',
    'Income before tax, $bn',
    'Opening CET1',
    'Lowest CET1',
    'Closing CET1',
  ];
  return `## A bank's capital against the Federal Reserve's results

The aggregate of all the banks in each year's test, projected over nine quarters. The published results supply opening capital, the banks' risk-weighted
assets, each type of loan's balance (its loss over its loss rate), pre-provision net revenue, trading and other losses, and other comprehensive income. Our part
is the loan losses, their timing, the allowance, tax and capital. Nothing is fitted to the answer.

${table(
  ['', 'Ours, 2023', 'The Fed, 2023', 'Ours, 2024', 'The Fed, 2024'],
  labels.map((label, k) => [label, ...years.flatMap((year) => year[k])]),
)}

- **Loan losses.** Those of 2024 agree by construction, since our default rates are that year's. Those of 2023 are a real comparison, and are too high because
  the Fed's rates were lower that year. Both run on the 2025 path, not on their own years' paths.
- **Provisions.** The results give no opening allowance, so it is a year of normal charge-offs. The closing allowance covers the four quarters after the ninth,
  when losses are still above normal. The Fed's provisions are about equal to its losses, so its closing allowance is near its opening one.
- **The lowest ratio.** The results give only nine-quarter totals. We spread revenue evenly, and take trading losses and other comprehensive income in the first
  quarter. Our losses also come early, because the allowance looks a year ahead.
- **Left out.** Preferred dividends, tax credits, deferred tax and other deductions from capital, and changes in risk-weighted assets. These offset part of our
  higher provisions, so the ratios agree better than the income does.
`;
};

export default section;
