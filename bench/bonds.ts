// Bond books revalued in full: a job's time and memory at two sizes, and the designer's answer.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { agePositions } from '../core/books/ageing.ts';
import { bookSchema, compileBook, type Portfolio } from '../core/books/book.ts';
import type { Position } from '../core/books/positions.ts';
import type { Market } from '../core/market/market.ts';
import { sum } from '../core/numerics/statistics.ts';
import { parse } from '../core/schema.ts';
import { dayToIso } from '../core/market/calendar.ts';
import { Random } from '../core/numerics/random.ts';
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk } from './desk.ts';
import { duration, inOwnProcess, medianSeconds, peakMegabytes, seconds, table } from './measure.ts';

const TENORS = [0.5, 1, 2, 3, 5, 7, 10, 20, 30];
const RATES = TENORS.map((years) => (years < 1 ? 'USD 6M' : `USD ${years}Y`));
const DAYS = 2501;
const TODAY = 20_000;

interface Measured {
  job: number;
  designer: number;
  megabytes: number;
}

function curveCsv(): Buffer {
  const random = new Random(1);
  let level = 0;
  let slope = 0;
  let spread = 0;
  const rows = Array.from({ length: DAYS }, (_, t) => {
    [level, slope, spread] = [level, slope, spread].map((value) => 0.995 * value + 0.04 * random.normal());
    const yields = TENORS.map((years) => 3.5 + level + (0.3 + 0.2 * slope) * Math.log(years) + 0.01 * random.normal());
    return [dayToIso(TODAY - DAYS + 1 + t), ...[...yields, 1.5 * Math.exp(spread / 2)].map((rate) => rate.toFixed(3))];
  });
  return Buffer.from([['Date', ...RATES, 'BBB credit spread'], ...rows].map((row) => row.join(',')).join('\n'));
}

export type BookKind = 'plain' | 'complex';

/** In turn: a callable, a mortgage pool that prepays with rates, and a floater. */
function complexTerms(p: number, days: number): object {
  if (p % 3 === 0) return { calls: [{ date: dayToIso(TODAY + Math.round(days / 3)), price: 100 }] };
  return p % 3 === 1 ? { pool: true } : { floating: { margin: 0.015 }, frequency: 4 };
}

/** Each with its own maturity, coupon and price. */
function bondBook(count: number, kind: BookKind): unknown {
  const random = new Random(2);
  const positions = Array.from({ length: count }, (_, p) => {
    const coupon = 0.04 + random.integer(16) / 800;
    const days = 400 + random.integer(10_500);
    return {
      name: `Bond ${p + 1}`,
      type: 'bond',
      notional: 1e6,
      coupon,
      maturity: dayToIso(TODAY + days),
      dayCount: '30/360',
      price: 94 + random.integer(700) / 100,
      spreadFactor: 'BBB credit spread',
      group: `Sector ${p % 18}`,
      ...(kind === 'complex' && complexTerms(p, days)),
    };
  });
  const points = Object.fromEntries(RATES.map((name, k) => [name, TENORS[k]]));
  return { kind: 'portfolio', currency: 'USD', curves: { USD: { quote: 'par', points } }, positions };
}

export function measureBonds(count: number, kind: BookKind): Promise<Measured> {
  return withScratchFile(async (path) => {
    const desk = new Desk(path);
    await desk.importPrices(curveCsv(), { move: 'absolute', unit: 'percent' });
    const { id: bookId } = await desk.call('books.create', {
      body: { name: 'Bonds', book: bondBook(count, kind) as never },
    });
    const job = await seconds(() => desk.run(bookId, 'risk', { model: 'historical' }));
    const megabytes = peakMegabytes();
    const designer = await medianSeconds((round) => {
      const shocks = Object.fromEntries(RATES.map((name) => [name, `+${round + 1}bp`]));
      return Promise.all([
        desk.call('scenarios.value', { bookId, shocks: [shocks] }),
        desk.call('scenarios.plausibility', { bookId, shocks }),
      ]);
    }, 21);
    await desk.service.close();
    return { job, designer, megabytes };
  });
}

/** The relative error of the tables in the 99% VaR, against running every bond's model again on the worst days. */
async function tableError(): Promise<number> {
  const rows = curveCsv()
    .toString()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').slice(1).map(Number));
  const today = rows[DAYS - 1];
  const marketAt = (levels: number[]): Market => ({
    asOf: dayToIso(TODAY),
    factors: [...RATES, 'BBB credit spread'].map((name, j) => ({
      name,
      move: 'absolute',
      unit: 'percent',
      level: levels[j],
    })),
  });
  const book = parse(bookSchema, bondBook(3000, 'complex')) as Portfolio;
  const valueOf = async (positions: Position[], market: Market): Promise<number> =>
    sum((await compileBook({ ...book, positions }, market)).holdings?.().map(({ value }) => value ?? 0) ?? []);
  const moves = rows.slice(1).map((row, t) => row.map((level, j) => level - rows[t][j]));
  const losses = (await compileBook(book, marketAt(today))).losses(Float64Array.from(moves.flat()));
  const worst = [...losses.keys()].sort((a, b) => losses[b] - losses[a]).slice(0, 30);
  const value = await valueOf(book.positions, marketAt(today));
  const exact: number[] = [];
  for (const t of worst) {
    const moved = marketAt(today.map((level, j) => level + moves[t][j]));
    exact.push(value - (await valueOf(agePositions(book, marketAt(today), moved).positions, moved)));
  }
  return Math.abs(losses[worst[25]] / exact.sort((a, b) => b - a)[25] - 1);
}

/** QuantLib's time to reprice the same kinds of bond, measured on a sample and multiplied up. */
function quantLibSeconds(): string {
  try {
    const script = fileURLToPath(new URL('quantlib.py', import.meta.url));
    const each = Number(
      execFileSync(process.env.PYTHON ?? 'python3', [script], {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'ignore'],
      }),
    );
    return `QuantLib takes ${duration(each)} to reprice one of these bonds on a new curve, with a tree of 40 steps for a callable. That is ${((each * 3000 * (DAYS - 1)) / 3600).toPrecision(2)} hours for 3,000 over the same days.`;
  } catch {
    return 'QuantLib was not timed. Install its Python package, or name a Python that has it in PYTHON.';
  }
}

export async function bondBooks(): Promise<string> {
  const titles = { plain: 'plain bonds', complex: 'callables, pools and floaters' };
  const rows = Object.entries(titles).flatMap(([kind, title]) =>
    [3000, 30_000].map((count) => {
      const { job, designer, megabytes } = inOwnProcess<Measured>('bonds-case.ts', String(count), kind);
      return [`${count.toLocaleString('en-US')} ${title}`, duration(job), `${megabytes} MB`, duration(designer)];
    }),
  );
  const error = `The VaR of the 3,000 callables, pools and floaters is within ${(100 * (await tableError())).toPrecision(1)}% of running each bond’s model again on the worst days.`;
  return `${table(['Book', 'Historical VaR over 2,500 days, as a job', 'Peak memory', 'Designer’s answer'], rows)}\n\n${error} ${quantLibSeconds()}`;
}
