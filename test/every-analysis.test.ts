import { afterAll, describe, expect, test } from 'vitest';
import { describeSettings } from '../core/analyses/describe.ts';
import { execute } from '../core/analyses/execute.ts';
import { analyses } from '../core/analyses/registry.ts';
import { fromTemplate, templateSchema } from '../core/books/build/templates.ts';
import { chartToSvg } from '../core/present/echarts.ts';
import { present } from '../core/present/index.ts';
import { cellText } from '../core/present/table.ts';
import { Threads } from '../core/service/threads/threads.ts';
import { syntheticMarket } from '../examples/market.ts';
import { optionFund } from '../examples/option-fund.ts';
import { WORKER } from './support/service.ts';
import { SETTINGS } from './support/settings.ts';

const market = syntheticMarket();
const returns = market.series[0].values.map((level, t, levels) => (t ? level / levels[t - 1] - 1 : 0));
const desk = {
  name: 'Desk',
  days: market.days,
  series: [
    ['P&L', returns],
    ['Model P&L', returns.map((value, t) => value + 0.002 * Math.sin(t))],
    ['VaR', returns.map(() => 0.02)],
  ].map(([name, values]) => ({ factor: { name, move: 'given' }, values })),
};

// Buffers are thin, so that the networks lose on many ordinary days.
const network = (kind) =>
  fromTemplate(
    kind,
    templateSchema.parse({
      size: 6,
      factors: ['US equity', 'Oil', 'Gold'],
      cover: 0.001,
      capitalRatio: 0.0001,
      exposedShare: 1,
    }),
  ).book;
const limits = [{ name: 'Limit', loss: 1e6 }];
const BOOKS = {
  portfolio: { ...optionFund.study.book, benchmark: { weights: { 'US equity': 1 } } },
  reinsurance: network('reinsurance'),
  clearing: network('clearing'),
  interbank: network('interbank'),
};
const history = { from: '2020-01-01', frequency: 'daily', factors: ['USD 2Y', 'USD 10Y'] };

const threads = new Threads(WORKER, 3, 0);
afterAll(() => threads.close());

describe.each(Object.entries(BOOKS))('on a book of kind %s', (_, book) => {
  const subject = { data: [market, desk], history, book: { ...book, limits } };

  const suits = ({ books }) => !books || books.includes(book.kind);

  test('an analysis for other kinds of book is refused', async () => {
    for (const { kind } of analyses.filter((one) => !suits(one)))
      await expect(execute(subject, { kind, settings: SETTINGS[kind] ?? {}, seed: 1 })).rejects.toThrow(book.kind);
  });

  test.each(analyses.filter((one) => suits(one) && !one.forBanks).map(({ kind }) => kind))(
    '%s runs and is presented',
    async (kind) => {
      const outcome = JSON.parse(
        JSON.stringify(await execute(subject, { kind, settings: SETTINGS[kind] ?? {}, seed: 1 })),
      );
      const { headline, figures, tables, charts, note } = present(outcome);
      const cells = tables.flatMap(({ rows, columns }) =>
        rows.flatMap((row) => columns.map((column, j) => cellText(row[j], column))),
      );
      const words = [
        headline,
        note,
        JSON.stringify(figures),
        ...cells,
        ...describeSettings(outcome).flat(),
        ...charts.map((chart) => chartToSvg(chart, 600).replace(/<[^>]*>/g, ' ')),
      ];
      expect(headline).toMatch(/^\S.*\.$/);
      expect(words.filter((text) => /NaN|undefined|\[object|Infinity/.test(text))).toEqual([]);
    },
  );

  test('a simulation is the same on one thread and on three', async () => {
    const request = { kind: 'risk', settings: { model: 't-copula', draws: 60_000 }, seed: 7 };
    expect((await execute(subject, request, threads.runtime())).result).toEqual(
      (await execute(subject, request)).result,
    );
  });
});
