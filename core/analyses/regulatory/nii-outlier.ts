// The supervisory outlier test on net interest income: Regulation (EU) 2024/856, articles 4 and 5. Losses are positive.
import { z } from 'zod';
import { type Entry, fundedEntries, interestProfile, repricingGap } from '../../books/bank/balance-sheet.ts';
import { BEHAVIOUR, underBehaviour } from '../../books/bank/behaviour.ts';
import type { Portfolio } from '../../books/book.ts';
import { repeatCaveats } from '../../caveat.ts';
import { InputError } from '../../errors.ts';
import type { Market } from '../../market/market.ts';
import { interestUnder } from '../../methods/capital/interest.ts';
import { Breakdown, inPercent } from '../../methods/regulatory/breakdown.ts';
import { GAIN_WEIGHTS, NARROW_BAND } from '../../methods/regulatory/irrbb-constants.ts';
import { acrossCurrencies, floored } from '../../methods/regulatory/outlier.ts';
import { NO_CURRENCY } from '../../methods/regulatory/rates.ts';
import { roundOff, sum } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';
import { citeBehaviour } from './customer-behaviour.ts';
import { citeGainWeights, editionFor, EU, floorOf, outlierSettingsSchema, sizesFor } from './outlier-settings.ts';

const THRESHOLD = 0.05;
const DIRECTIONS = { 'Parallel up': 1, 'Parallel down': -1 };

const { rules: rulesSchema } = outlierSettingsSchema.shape;
const settingsSchema = outlierSettingsSchema.extend({
  rules: rulesSchema
    .unwrap()
    .default('eu')
    .meta({ ...rulesSchema.meta() }),
  depositFloor: z.boolean().optional().meta({
    title: 'Deposit rates stop at zero',
    description: 'The test itself keeps today’s margins.',
    advanced: true,
  }),
});

const currencyOf = ({ position }: Entry, book: Portfolio): string => position.currency ?? book.currency ?? NO_CURRENCY;

/** A year's net interest income when every rate rises by `rise`, at once, of its term and level. */
function yearsIncome(
  entries: readonly Entry[],
  market: Market,
): (rise: (years: number, level: number) => number, floors: boolean) => number {
  const profile = interestProfile(entries, market, 12);
  const levels = profile.rates();
  return (rise, floors) => {
    const rises = profile.lines.map(({ term }, k) => rise(term / 12, levels[k]));
    const { income, expense } = interestUnder(profile, (line) => rises[line], floors);
    return sum(income) - sum(expense);
  };
}

export const niiOutlier = defineAnalysis({
  kind: 'nii-outlier',
  title: 'NII outlier test',
  summary: 'The fall in a year’s net interest income under the two parallel rate shocks, against 5% of Tier 1 capital.',
  needs: { book: true, history: false, model: false },
  books: ['portfolio'],
  settings: settingsSchema,
  run({ bookOf, market, warn }, settings) {
    const { tier1, rules, depositFloor = false } = settings;
    const book = bookOf('portfolio');
    const working = new Breakdown(warn);
    repeatCaveats(book.caveats ?? [], warn);
    const entries = fundedEntries(book, market);
    const namesOf = (some: Entry[]): string[] => some.map(({ position }) => position.name);
    const reprices = ({ accruals }: Entry): boolean => accruals.some(({ repricing }) => repricing);
    const sensitive = entries.filter((entry) => entry.curve !== undefined && reprices(entry));
    if (!sensitive.length)
      throw new InputError(
        'no-curve',
        'No position earns or pays interest on a curve. Add the loans, bonds and deposits, and a curve for them.',
        'book',
      );
    working.assume(
      'It has no curve in its currency, so its interest does not move. Add one to the book.',
      namesOf(entries.filter((entry) => entry.curve === undefined && reprices(entry))),
    );
    working.assume(
      'It is not a balance that bears interest, so it adds nothing, even if it hedges interest rates.',
      namesOf(entries.filter(({ accruals }) => !accruals.length)),
    );
    working.assume(
      'It does not say what is interest, so each payment is taken as principal that reprices when it is due.',
      namesOf(sensitive.filter(({ position }) => position.type === 'cashflows')),
    );
    working.assume(
      'It earns no interest that moves with rates.',
      namesOf(entries.filter((entry) => entry.accruals.length && !reprices(entry))),
      true,
    );

    const edition = editionFor(settings, market.asOf, warn);
    const byCurrency = [...Map.groupBy(sensitive, (entry) => currencyOf(entry, book))].sort(([a], [b]) =>
      a < b ? -1 : 1,
    );
    const sizes = new Map(
      byCurrency.map(([code, own]) => [
        code,
        sizesFor(code, () => namesOf(own), { ...settings, edition }, working).parallel / 1e4,
      ]),
    );
    const floor = floorOf(settings, working);
    const narrowBand = rules === 'eu' && settings.gainWeight === undefined && sizes.has(NARROW_BAND.currency);
    citeGainWeights(settings, narrowBand, working);
    working.cite('Outlier threshold', `${inPercent(THRESHOLD)} of Tier 1`, `${EU}, art. 5`);
    working.cite(
      'Balance sheet',
      'Constant: what reprices is replaced for the same term, at today’s margin',
      `${EU}, art. 4`,
    );
    citeBehaviour(book.positions, working);

    const scenarios = Object.entries(DIRECTIONS).map(([name, sign]) => {
      const behaved = fundedEntries(
        { ...book, positions: book.positions.map((position) => underBehaviour(position, BEHAVIOUR[name])) },
        market,
      );
      const falls = [...sizes].map(([code, size]) => {
        const incomeWith = yearsIncome(
          behaved.filter((entry) => currencyOf(entry, book) === code),
          market,
        );
        const fall = (floors: boolean): number =>
          incomeWith(() => 0, false) -
          incomeWith((years, level) => (floor ? floored(sign * size, level, floor(years)) : sign * size), floors);
        return { code, shock: sign * size, stated: fall(depositFloor), withFloors: fall(true) };
      });
      // A gain is weighted only where it offsets another currency's loss.
      const counted = (key: 'stated' | 'withFloors'): number =>
        falls.some((own) => own[key] > 0)
          ? acrossCurrencies(
              Object.fromEntries(falls.map((own) => [own.code, own[key]])),
              settings.gainWeight ?? GAIN_WEIGHTS[rules],
              narrowBand,
            )
          : sum(falls.map((own) => own[key]));
      return {
        name,
        fall: counted('stated'),
        withDepositFloor: counted('withFloors'),
        currencies: Object.fromEntries(falls.map(({ code, shock, stated }) => [code, { shock, fall: stated }])),
      };
    });
    const [up, down] = scenarios;
    const loss = Math.max(0, up.fall, down.fall);
    const extra = down.withDepositFloor - down.fall;
    if (extra > 1e-6 * tier1)
      warn(
        `The downward shock takes some deposit rates below zero, because margins are kept. If they stopped at zero, income would be lower by ${Math.round(extra).toLocaleString('en-US')}. To count that, tick "Deposit rates stop at zero" under More settings, or set "depositFloor".`,
        {
          code: 'negative-deposit-rates',
          severity: down.withDepositFloor > loss ? 'high' : 'low',
          amount: extra,
        },
      );
    return {
      up: up.fall,
      down: down.fall,
      loss,
      share: loss / tier1,
      isOutlier: roundOff(loss / tier1 / THRESHOLD) > 1,
      threshold: THRESHOLD,
      edition,
      /** If rates stay as they are. */
      income: yearsIncome(entries, market)(() => 0, false),
      scenarios,
      buckets: repricingGap(entries),
      ...working.finish(),
    };
  },
  measures: ({ loss, share }) => [
    { key: 'niiLoss', name: 'IRRBB: fall in net interest income', value: loss },
    { key: 'niiShare', name: 'IRRBB: fall in income, as a share of Tier 1 capital', value: share, unit: 'share' },
  ],
});
