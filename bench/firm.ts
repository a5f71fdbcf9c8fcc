// A synthetic firm of 50 funds and 100,000 positions, on 500 shares over 2,500 days.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Desk, factorName, pricesCsv } from './desk.ts';
import { duration, inOwnProcess, medianSeconds, peakMegabytes, seconds, table } from './measure.ts';

const FACTORS = 500;
const FUNDS = 50;
const POSITIONS = 2000;
const SCENARIOS = Array.from({ length: 15 }, (_, s) => ({
  name: `Fall ${s + 1}`,
  shocks: {},
  rules: [{ where: { kind: 'equity' as const }, shock: `-${5 + 2 * s}%` }],
}));

async function addFund(desk: Desk, name: string, count: number, offset: number): Promise<number> {
  const positions = Array.from({ length: count }, (_, p) => ({
    name: `Holding ${p + 1}`,
    type: 'linear' as const,
    factor: factorName((p + offset) % FACTORS),
    value: 1e4 * (1 + ((p + offset) % 7)),
    tags: { sector: `Sector ${p % 11}`, country: `Country ${p % 23}` },
  }));
  const limits = [{ name: 'VaR', measure: 'var' as const, share: 0.03 }];
  return (
    await desk.call('books.create', { body: { name, book: { kind: 'portfolio', currency: 'USD', limits, positions } } })
  ).id;
}

async function build(path: string): Promise<void> {
  const desk = new Desk(path);
  const factors = Object.fromEntries(
    Array.from({ length: FACTORS }, (_, j) => [factorName(j), { kind: 'equity' as const, currency: 'USD' }]),
  );
  await desk.importPrices(pricesCsv(FACTORS, 2500), { factors });
  const bookIds: number[] = [];
  for (let f = 0; f < FUNDS; f++) bookIds.push(await addFund(desk, `Fund ${f + 1}`, POSITIONS, 13 * f));
  await desk.call('groups.save', { name: 'Firm', bookIds });
  await addFund(desk, 'Trading book', 3000, 0);
  await desk.call('scenarios.add', { bookId: null, scenarios: SCENARIOS });
  for (const bookId of bookIds) await desk.run(bookId, 'risk');
  await desk.service.close();
}

const idOf = (desk: Desk, name: string): number =>
  desk.service.services.workspace.books.headings().find((book) => book.name === name)?.id as number;

/** Each runs in a process of its own, and gives its seconds. */
export const FIRM_CASES: Record<string, (desk: Desk) => Promise<number>> = {
  'The firm’s VaR, with each fund’s': (desk) => seconds(() => desk.run(idOf(desk, 'Firm'), 'risk')),
  'The dashboard, valuing every book on 15 scenarios': (desk) => seconds(() => desk.call('firm.dashboard', {})),
  'The dashboard, from what is stored': (desk) => seconds(() => desk.call('firm.dashboard', {})),
  'A level of a drill-down, 3,000 positions': (desk) =>
    medianSeconds((round) => {
      const settings = {
        by: 'country',
        within: [{ tag: 'sector', is: `Sector ${round}` }],
        scenarios: SCENARIOS.slice(0, 1),
      };
      return desk.call('runs.preview', { bookId: idOf(desk, 'Trading book'), kind: 'breakdown', settings });
    }, 7),
  'A what-if with 15 scenarios, 3,000 positions': (desk) =>
    medianSeconds((round) => {
      const trades = [{ name: 'Sale', type: 'linear', factor: factorName(0), value: -1e5 * (round + 1) }];
      return desk.call('runs.preview', {
        bookId: idOf(desk, 'Trading book'),
        kind: 'what-if',
        settings: { trades, scenarios: SCENARIOS },
      });
    }, 7),
};

export async function timeFirmCase(path: string, name: string): Promise<{ seconds: number; megabytes: number }> {
  const desk = new Desk(path);
  const time = await FIRM_CASES[name](desk);
  await desk.service.close();
  return { seconds: time, megabytes: peakMegabytes() };
}

export async function firmTimes(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'breakwater-bench-'));
  const path = join(folder, 'firm.breakwater');
  await build(path);
  const rows = Object.keys(FIRM_CASES).map((name) => {
    const { seconds: time, megabytes } = inOwnProcess<{ seconds: number; megabytes: number }>(
      'firm-case.ts',
      path,
      name,
    );
    return [name, duration(time), `${megabytes} MB`];
  });
  rmSync(folder, { recursive: true });
  return table(['Work', 'Time', 'Peak memory'], rows);
}
