import { expect, test } from 'vitest';
import { presentComparison } from '../../core/present/compare.ts';
import { chartToSvg } from '../../core/present/echarts.ts';
import { moneyFormats, shareBeside } from '../../core/present/format.ts';
import { partsChart } from '../../core/present/shared.ts';
import { testService } from '../support/service.ts';

test('long names that start alike can be told apart on a chart', () => {
  const losses = { 'Supervisory Severely Adverse, 2025 Q1': 2, 'Supervisory Severely Adverse, 2025 Q2': 1 };
  const svg = chartToSvg(partsChart('Losses', losses, { currency: 'USD' }), 600);
  expect(svg.match(/Adverse[^<]*/g)).toEqual([expect.stringMatching(/2025 Q1$/), expect.stringMatching(/2025 Q2$/)]);
});

test('figures have three digits, and round into the next unit', () => {
  const { short } = moneyFormats({ currency: 'USD' });
  expect([335_816_990, -4_341_559_614, 999.4e9, 999.6e9].map(short)).toEqual(['$336m', '−$4.34bn', '$999bn', '$1tn']);
});

test('a comparison tells apart runs whose shortened figures look alike', async () => {
  const { call, job, addBook } = testService();
  const bookId = await addBook();
  const scenarios = [{ name: 'Fall', shocks: { SPX: '-50%' } }];
  const ids = [];
  for (const value of [8_000_000_000, 8_000_200_000]) {
    const { body, revision } = await call('books.get', { id: bookId });
    body.book.positions[0].value = value;
    await call('books.save', { base: { id: bookId, revision }, body });
    ids.push((await job('runs.start', { bookId, kind: 'value', settings: { scenarios } })).runId);
  }
  expect(presentComparison(await call('runs.compare', { ids })).headline).toContain(
    'from $4,000,000,000 to $4,000,100,000',
  );
});

test('a share just past its limit does not read as equal to it', () => {
  expect([0.2002, 0.25, 0.2].map((fraction) => shareBeside(fraction, 0.2))).toEqual(['20.02%', '25.0%', '20.0%']);
});
