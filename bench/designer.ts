// How quickly the designer answers an edit to a large path, and how long the house library takes on every book.
import { withScratchFile } from '../core/service/scratch.ts';
import { Desk, factorName, pricesCsv } from './desk.ts';
import { duration, medianSeconds, seconds, table } from './measure.ts';

const FACTORS = 500;
const PERIODS = 12;
const SCENARIOS = 200;
const BOOKS = 20;

/** Twelve stated periods. With inference, five factors are typed and all the others are bounded. */
function pathOf(size: number, infer: boolean): object {
  const path = Array.from({ length: PERIODS }, (_, t) => ({
    shocks: Object.fromEntries([0, 1, 2, 3, 4].map((j) => [factorName(j), `-${size + t + j}%`])),
    rules: [{ where: {}, shock: `${infer ? '<= ' : ''}-${1 + t / 2}%` }],
  }));
  return { path, frequency: 'quarterly', ...(infer && { rest: 'infer' }) };
}

/** Rules, replays, inference and paths. */
const library = Array.from({ length: SCENARIOS }, (_, s) => ({
  name: `Scenario ${s + 1}`,
  ...[
    pathOf(s % 30, false),
    { replay: { from: '2023-01-03', to: `2023-${String(2 + (s % 9)).padStart(2, '0')}-15` } },
    { shocks: { [factorName(0)]: `-${1 + (s % 40)}%` }, rest: 'infer' },
  ][s % 10],
  ...(s % 10 > 2 && { rules: [{ where: {}, shock: `-${1 + (s % 40)}%` }] }),
}));

export function designerTimes(): Promise<string> {
  return withScratchFile(async (file) => {
    const desk = new Desk(file);
    await desk.importPrices(pricesCsv(FACTORS, 2500));
    const bookId = await desk.addPortfolio(3000, FACTORS);
    const edit = (infer: boolean) => (round: number) =>
      desk.call('scenarios.value', { bookId, recipes: [pathOf(10 + round, infer)] });
    const rows: string[][] = [];
    for (const infer of [false, true]) {
      // The book is compiled, and the inference fitted, when the designer opens.
      await edit(infer)(0);
      const what = `An edit to a path of ${PERIODS} periods, ${FACTORS} factors and 3,000 positions${infer ? ', inferred within bounds' : ''}`;
      rows.push([what, duration(await medianSeconds(edit(infer), 9)), duration(0.15)]);
    }
    for (let b = 1; b < BOOKS; b++) await desk.addPortfolio(300, 100);
    await desk.call('scenarios.add', { bookId: null, scenarios: library });
    const time = await seconds(async () => {
      const { books } = await desk.call('scenarios.grid', { libraryOf: null });
      const unvalued = books.find(({ cells }) => !cells?.every(({ loss }) => loss !== null));
      if (unvalued) throw new Error(`${unvalued.name} was not valued. ${unvalued.problem}`);
    });
    rows.push([
      `${SCENARIOS} house scenarios on that book and ${BOOKS - 1} of 300 positions, the first time`,
      duration(time),
      duration(5),
    ]);
    await desk.service.close();
    return table(['What', 'Time', 'Target'], rows);
  });
}
