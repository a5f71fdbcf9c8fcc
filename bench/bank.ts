// A bank's loan tape projected over 13 quarters: time and memory at two sizes, without and with the reverse stress tests.
import { execute } from '../core/analyses/execute.ts';
import { bookSchema, type Portfolio } from '../core/books/book.ts';
import { dayToIso, isoToDay } from '../core/market/calendar.ts';
import { historySchema } from '../core/market/history/history.ts';
import { Random } from '../core/numerics/random.ts';
import { parse } from '../core/schema.ts';
import { communityBank } from '../examples/community-bank.ts';
import { duration, inOwnProcess, peakMegabytes, seconds, table } from './measure.ts';

interface Measured {
  projection: number;
  reverse: number;
  megabytes: number;
}

/** The example bank, with each of its loan lines split into monthly loans of their own rates, maturities and PDs. */
function loanTape(count: number): Portfolio {
  const random = new Random(3);
  const book = parse(bookSchema, communityBank.study.book) as Portfolio;
  const lines = book.positions.filter((position) => position.type === 'bond').filter(({ segment }) => segment);
  const loans = Array.from({ length: count }, (_, p) => {
    const line = lines[p % lines.length];
    return {
      ...line,
      name: `Loan ${p + 1}`,
      notional: (line.notional * lines.length) / count,
      coupon: line.coupon + random.integer(200) / 1e4,
      maturity: dayToIso(isoToDay('2026-01-31') + random.integer(10_900)),
      ...(line.pd && { pd: 0.002 + random.integer(50_000) / 1e6 }),
    };
  });
  return { ...book, positions: [...book.positions.filter(({ segment }) => !segment), ...loans] };
}

export async function measureBank(count: number): Promise<Measured> {
  const subject = { data: communityBank.data(), history: parse(historySchema, {}), book: loanTape(count) };
  const { scenario } = (communityBank.study.analyses as { scenario?: object }[]).at(-1) ?? {};
  const timeOf = (more: object): Promise<number> =>
    seconds(() => execute(subject, { kind: 'projection', settings: { scenario, periods: 13, ...more }, seed: 1 }));
  return { projection: await timeOf({}), reverse: await timeOf({ target: 0.07 }), megabytes: peakMegabytes() };
}

export function bankTimes(): string {
  const rows = [10_000, 99_990].map((count) => {
    const { projection, reverse, megabytes } = inOwnProcess<Measured>('bank-case.ts', String(count));
    return [count.toLocaleString('en-US'), duration(projection), duration(reverse), `${megabytes} MB`];
  });
  return table(['Loans', 'Projection over 13 quarters', 'With both reverse stress tests', 'Peak memory'], rows);
}
