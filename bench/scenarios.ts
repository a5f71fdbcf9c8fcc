// Paths on 200 factors, at two counts to show that memory does not follow them, and a library of recipes on 2,000.
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, factorName, pricesCsv } from './desk.ts';
import { duration, inOwnProcess, peakMegabytes, seconds, table } from './measure.ts';

interface Measured {
  time: number;
  megabytes: number;
}

const RECIPES = 500;

/** Rules, shocks by name and, in one of five, a replay. */
const library = Array.from({ length: RECIPES }, (_, s) => ({
  name: `Scenario ${s + 1}`,
  shocks: { [factorName(s)]: '-50%' },
  ...(s % 5
    ? { rules: [{ where: {}, shock: `-${1 + (s % 40)}%` }] }
    : { replay: { from: '2023-01-03', to: `2023-${String(2 + ((s / 5) % 10)).padStart(2, '0')}-15` } }),
}));

/** With no `draws`, the library. */
export function measureScenarios(draws: number): Promise<Measured> {
  return withScratchFile(async (path) => {
    const desk = new Desk(path);
    const factors = draws ? 200 : 2000;
    await desk.importPrices(pricesCsv(factors, draws ? 2500 : 1000));
    const bookId = await desk.addPortfolio(draws ? 200 : 2000, factors);
    if (!draws) {
      await desk.call('scenarios.add', { bookId, scenarios: library });
      // The book is compiled when its first screen opens.
      await desk.call('scenarios.value', { bookId, shocks: [{}] });
    }
    const time = await seconds(async () => {
      if (draws) return desk.run(bookId, 'paths', { draws });
      const unvalued = (await desk.call('scenarios.losses', { bookId })).scenarios.find(({ loss }) => loss === null);
      if (unvalued) throw new Error(JSON.stringify(unvalued));
    });
    await desk.service.close();
    return { time, megabytes: peakMegabytes() };
  });
}

export function scenarioTimes(): string {
  const cases: [title: string, draws: number, target: string][] = [
    ['10,000 paths of 200 factors, as a job', 10_000, duration(3)],
    ['100,000 paths', 100_000, ''],
    [`${RECIPES} recipes valued on 2,000 factors`, 0, duration(1)],
  ];
  const rows = cases.map(([title, draws, target]) => {
    const { time, megabytes } = inOwnProcess<Measured>('scenarios-case.ts', String(draws));
    return [title, duration(time), target, `${megabytes} MB`];
  });
  return table(['What', 'Time', 'Target', 'Peak memory'], rows);
}
