import { z } from 'zod';
import { caveatsOf } from '../caveat.ts';
import { InputError } from '../errors.ts';
import { conversionRoute } from '../market/currencies.ts';
import type { Factor } from '../market/factor.ts';
import type { Role } from '../market/identify/guess.ts';
import type { Market } from '../market/market.ts';
import { frequencySchema } from '../market/calendar.ts';
import { currencySchema, dateSchema, nameSchema, uniqueBy } from '../schema.ts';
import { bankSchema } from './bank/bank-terms.ts';
import { benchmarkPortfolio } from './benchmark.ts';
import { conversionSteps, needsPairs } from './conversion.ts';
import { curveSchema } from './fixed-income/curve.ts';
import { curveFinder, curveNeeds, curvesIn } from './fixed-income/book-curves.ts';
import { type Limit, limitSchema } from './limits.ts';
import type { LossModel } from './loss-model.ts';
import { agentsSchema, clearingBanksSchema, interbankBanksSchema, recoverySchema } from './networks/members.ts';
import { compileNetwork, membersOf, memberWord } from './networks/network.ts';
import { compilePortfolio } from './portfolio.ts';
import {
  currencyFault,
  MAX_POSITIONS,
  type Position,
  positionFactors,
  positionSchema,
  positionUses,
} from './positions.ts';
import { currencyTermsOf } from './priced-position.ts';
import { exclusionSchema, importCaveats, storedCaveatSchema } from './exclusions.ts';
import { currencyCaveats } from './factor-currencies.ts';

export type { Limit };

export const limitsSchema = z.array(limitSchema).max(50).optional();
const common = { currency: currencySchema.optional(), limits: limitsSchema };

const holdingsShape = {
  kind: z.literal('portfolio'),
  ...common,
  curves: z.record(nameSchema, curveSchema).optional(),
  positions: z.array(positionSchema).max(MAX_POSITIONS).superRefine(uniqueBy('name')),
  /** The rows of its file that are not modelled. */
  exclusions: z.array(exclusionSchema).max(MAX_POSITIONS).optional(),
  /** What was in doubt when its file was read. */
  caveats: z.array(storedCaveatSchema).max(100).optional(),
};

function checkCurrencies(
  { currency, positions }: { currency?: string; positions: Position[] },
  context: z.RefinementCtx,
): void {
  positions.forEach((position, i) => {
    const fault = currencyFault(position, position.fundCurrency ?? currency);
    if (fault) context.addIssue({ code: 'custom', path: ['positions', i, fault[0]], message: fault[1] });
  });
}

/** Indices with their weights, or a whole book. Either is scaled to the value of the book that it is set against. */
export const benchmarkSchema = z
  .strictObject({
    name: nameSchema.optional(),
    weights: z.record(nameSchema, z.number().positive()).optional(),
    book: z.object(holdingsShape).superRefine(checkCurrencies).optional(),
  })
  .refine(
    ({ weights = {}, book }) => Object.keys(weights).length > 0 !== !!book,
    'Give either "weights", such as {"SPX": 0.6, "Bonds": 0.4}, or a "book".',
  );
export type Benchmark = z.output<typeof benchmarkSchema>;

/** What a group's portfolio remembers of each book in it. */
const memberSchema = z.strictObject({
  name: nameSchema,
  currency: currencySchema.optional(),
  holdingsOn: dateSchema.optional(),
  frequency: frequencySchema.optional(),
});
export type Member = z.output<typeof memberSchema>;

export const portfolioSchema = z
  .strictObject({
    ...holdingsShape,
    benchmark: benchmarkSchema.optional(),
    bank: bankSchema.optional(),
    /** Of a group. Each position's `book` tag names its member. */
    members: z.array(memberSchema).optional(),
  })
  .superRefine(checkCurrencies);

export const bookSchema = z.discriminatedUnion('kind', [
  portfolioSchema,
  z.strictObject({ kind: z.literal('reinsurance'), ...common, agents: agentsSchema }),
  z.strictObject({ kind: z.literal('clearing'), ...common, banks: clearingBanksSchema }),
  z.strictObject({
    kind: z.literal('interbank'),
    ...common,
    banks: interbankBanksSchema,
    recovery: recoverySchema.optional(),
    /** For each factor that is a rate or a spread: the duration, in years, of the assets that are exposed to it. */
    durations: z.record(nameSchema, z.number().min(-100).max(100)).optional(),
  }),
]);
export type Book = z.output<typeof bookSchema>;
export type Portfolio = Extract<Book, { kind: 'portfolio' }>;
export type Network = Exclude<Book, { kind: 'portfolio' }>;

export const isNetwork = (book: Book | null | undefined): book is Network => !!book && book.kind !== 'portfolio';

/** `position`, `agent` or `bank`. */
export const partWord = (book: Book): string => (isNetwork(book) ? memberWord(book) : 'position');

/** The factors that the book depends on, each with the first part that needs it. `available` holds the market's pairs. */
export function bookFactors(book: Book, available: readonly Factor[] = []): Map<string, string> {
  const needs = new Map<string, string>();
  const add = (part: string, factors: string[]): void => {
    for (const factor of factors) if (!needs.has(factor)) needs.set(factor, `${partWord(book)} "${part}"`);
  };
  if (isNetwork(book)) {
    for (const { name, exposures } of membersOf(book)) add(name, Object.keys(exposures));
    return needs;
  }
  const converted = new Set<string | undefined>();
  const discounted = new Set<string | undefined>();
  const curveOf = curveFinder(book, available);
  for (const position of book.positions) {
    add(position.name, positionFactors(position));
    for (const need of curveNeeds(position)) {
      const curve = curveOf(need);
      if (curve === undefined || discounted.has(curve)) continue;
      discounted.add(curve);
      // Only its factors' tags may show that an earlier curve is a real one, so the market needs those factors too.
      const earlier = need.curve === undefined ? curvesIn(need.currency, book) : [curve];
      for (const name of earlier.slice(0, earlier.indexOf(curve) + 1)) {
        const { points = {}, real } = book.curves?.[name] ?? {};
        if (name === curve || (real === undefined && !need.real)) add(position.name, Object.keys(points));
      }
    }
    for (const [terms, base] of currencyTermsOf(position).flatMap((one) => conversionSteps(one, book.currency))) {
      if (!needsPairs(terms, base) || converted.has(`${terms.currency} ${base}`)) continue;
      converted.add(`${terms.currency} ${base}`);
      const route = conversionRoute(available, terms.currency as string, base as string) ?? [];
      add(
        position.name,
        route.map(({ factor }) => factor),
      );
    }
  }
  if (book.benchmark)
    for (const name of bookFactors(benchmarkPortfolio(book.benchmark, book.currency), available).keys())
      if (!needs.has(name)) needs.set(name, 'the benchmark');
  return needs;
}

/** What the book uses each factor as. A spread or a volatility is that, even where it is also held as a rate or a price. */
export function factorRoles(book: Book): Map<string, Role> {
  if (book.kind === 'interbank') return new Map([...bookFactors(book).keys()].map((name) => [name, 'price']));
  const points = Object.values((book.kind === 'portfolio' && book.curves) || {}).flatMap((curve) =>
    Object.keys(curve.points),
  );
  const roles = new Map<string, Role>(points.map((name) => [name, 'rate']));
  for (const [name, role] of isNetwork(book) ? [] : book.positions.flatMap(positionUses))
    if (role && (!roles.has(name) || (role !== 'price' && role !== 'rate'))) roles.set(name, role);
  return roles;
}

export const partNames = (book: Book): string[] =>
  (isNetwork(book) ? membersOf(book) : book.positions).map(({ name }) => name);

/** Whether the book needs its factors' moves, units and levels in order to value a numeric shock. */
export const needsMarketData = (book: Book): boolean => book.kind === 'portfolio';

/** The market's factors set the order of the columns of moves, and may be more than the book needs. */
export async function compileBook(book: Book, market: Market | readonly Factor[]): Promise<LossModel> {
  if (!partNames(book).length)
    throw new InputError('empty-book', `The book is empty. Add its first ${partWord(book)}.`, 'book');
  const { asOf, factors } = 'factors' in market ? market : { asOf: null, factors: market };
  if (isNetwork(book)) return { ...compileNetwork(book, factors), asOf };
  const model = { ...(await compilePortfolio(book, { asOf, factors })), asOf };
  // With no factors, as in a book of cash, the moves are an empty array that stands for one row.
  if (!factors.length)
    Object.assign(model, { losses: () => new Float64Array(1), partLosses: () => new Float64Array(model.parts.length) });
  const more = [...importCaveats(book, model), ...currencyCaveats(book.positions, book.currency, factors)];
  if (!more.length) return model;
  const caveats = [...more, ...caveatsOf(model)];
  return { ...model, caveats, warnings: caveats.map(({ message }) => message) };
}
