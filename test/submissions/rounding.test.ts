// Another processor is imitated by disturbing every input in its last digit.
import { describe, expect, test } from 'vitest';
import { execute } from '../../core/analyses/execute.ts';
import { analyses } from '../../core/analyses/registry.ts';
import { bookSchema } from '../../core/books/book.ts';
import { rerun } from '../../core/files/verify/rerun.ts';
import { Random } from '../../core/numerics/random.ts';
import { rank } from '../../core/numerics/ranks.ts';
import { syntheticMarket } from '../../examples/market.ts';
import { optionFund } from '../../examples/option-fund.ts';
import { SETTINGS } from '../support/settings.ts';

const market = syntheticMarket();
const returns = market.series[0].values.map((level, t, levels) => (t ? level / levels[t - 1] - 1 : 0));
const desk = {
  name: 'Desk',
  days: market.days,
  series: Object.entries({
    'P&L': returns,
    'Model P&L': returns.map((move, t) => move + 0.002 * Math.sin(t)),
    VaR: returns.map((move, t) => (t % 50 ? 0.02 : Math.abs(move))),
  }).map(([name, values]) => ({
    factor: { name, move: 'given' },
    values,
  })),
};
const withValues = (set, change) => ({
  ...set,
  series: set.series.map(({ factor, values }) => ({ factor, values: values.map(change) })),
});
const history = { from: '2022-01-01', frequency: 'daily', factors: ['USD 2Y', 'USD 10Y'] };
const positions = [
  { name: 'Notes', type: 'rate', factor: 'USD 2Y', dv01: 2e6 },
  { name: 'Bonds', type: 'rate', factor: 'USD 10Y', dv01: 1e6 },
];
const SUBJECTS = {
  'a fund of options': {
    data: [market, desk],
    history,
    book: { ...optionFund.study.book, benchmark: { weights: { 'US equity': 1 } } },
  },
  // Many of its losses are equal but for rounding.
  'a large book of rates quoted in whole basis points': {
    data: [withValues(market, (level) => Number(level.toFixed(2))), desk],
    history: { ...history, factors: ['US equity'] },
    book: bookSchema.parse({ kind: 'portfolio', positions }),
  },
};
const stored = async (subject, kind, settings = {}) =>
  JSON.parse(JSON.stringify(await execute(subject, { kind, settings, seed: 1 })));

const models = analyses.find(({ kind }) => kind === 'risk').settings.shape.model.unwrap().options;
const REQUESTS = [
  ...analyses
    .filter(({ books, forBanks }) => !forBanks && (!books || books.includes('portfolio')))
    .map(({ kind }) => [kind, SETTINGS[kind] ?? {}]),
  ...models.map((model) => ['risk', { model, draws: 10_000 }]),
];

describe.each(Object.entries(SUBJECTS))('on %s', (name, subject) => {
  // Which of two days with equal losses comes first rests on sums and products alone, which no processor rounds otherwise.
  test.each(REQUESTS.filter(([kind]) => kind === 'risk' || name.includes('options')))(
    '%s %j is reproduced from disturbed inputs',
    async (kind, settings) => {
      const random = new Random(Number(process.env.SEED ?? 1));
      const disturb = (value) => value * (1 + (Math.floor(3 * random.uniform()) - 1) * Number.EPSILON);
      const disturbed = { ...subject, data: subject.data.map((set) => withValues(set, disturb)) };
      expect(await rerun(disturbed, await stored(subject, kind, settings), 'Run')).toEqual({
        findings: [],
        revised: [],
      });
    },
  );
});

test('a change of one in the last printed digit is caught, however small beside its number', async () => {
  const subject = Object.values(SUBJECTS)[1];
  const outcome = await stored(subject, 'risk', { model: 'normal' });
  const { contributions } = outcome.result;
  const findings = async (change) =>
    (await rerun(subject, { ...outcome, result: { ...outcome.result, ...change } }, 'Run')).findings;
  expect(contributions.Notes).toBeGreaterThan(2e6);
  expect(await findings({ contributions: { ...contributions, Notes: contributions.Notes + 1 } })).toHaveLength(1);
  expect(await findings({ contributions: { ...contributions, Notes: contributions.Notes + 0.1 } })).toEqual([]);
  expect(await findings({ horizon: outcome.result.horizon + 1 })).toHaveLength(1);
});

test('moves that are equal but for rounding share a rank', () => {
  expect(4.33 - 4.3).not.toBe(2.13 - 2.1);
  expect([...rank(Float64Array.of(4.33 - 4.3, 0.04, 2.13 - 2.1)).doubled]).toEqual([3, 6, 3]);
});
