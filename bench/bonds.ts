// Bond books revalued in full: a job's time and memory at two sizes, and the designer's answer.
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

/** Each with its own maturity, coupon and price. */
function bondBook(count: number): unknown {
  const random = new Random(2);
  const positions = Array.from({ length: count }, (_, p) => ({
    name: `Bond ${p + 1}`,
    type: 'bond',
    notional: 1e6,
    coupon: 0.04 + random.integer(16) / 800,
    maturity: dayToIso(TODAY + 400 + random.integer(10_500)),
    dayCount: '30/360',
    price: 94 + random.integer(700) / 100,
    spreadFactor: 'BBB credit spread',
    group: `Sector ${p % 18}`,
  }));
  const points = Object.fromEntries(RATES.map((name, k) => [name, TENORS[k]]));
  return { kind: 'portfolio', currency: 'USD', curves: { USD: { quote: 'par', points } }, positions };
}

export function measureBonds(count: number): Promise<Measured> {
  return withScratchFile(async (path) => {
    const desk = new Desk(path);
    await desk.importPrices(curveCsv(), { move: 'absolute', unit: 'percent' });
    const { id: bookId } = await desk.call('books.create', { body: { name: 'Bonds', book: bondBook(count) as never } });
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

export function bondBooks(): string {
  const rows = [3000, 30_000].map((count) => {
    const { job, designer, megabytes } = inOwnProcess<Measured>('bonds-case.ts', String(count));
    return [count.toLocaleString('en-US'), duration(job), `${megabytes} MB`, duration(designer)];
  });
  return table(['Bonds', 'Historical VaR over 2,500 days, as a job', 'Peak memory', 'Designer’s answer'], rows);
}
