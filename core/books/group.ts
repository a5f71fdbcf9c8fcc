// A group of books as one portfolio in the group's currency, so that every analysis runs on it.
import { type Caveat, caveatOf, rankCaveats } from '../caveat.ts';
import { InputError, listNames } from '../errors.ts';
import type { Member, Portfolio } from './book.ts';
import { curveNeeds } from './fixed-income/book-curves.ts';
import type { CurveSpec } from './fixed-income/curve.ts';
import { MAX_POSITIONS, type Position } from './positions.ts';

/** The tag that says which member holds a position. */
export const MEMBER_TAG = 'book';

const MAX_NAME = 400;
const MAX_CAVEATS = 100;

export type MemberBook = Member & { book: Portfolio };

/** The position's terms are relative to its own book's currency, and must stay so inside the group. */
function inGroupCurrency(position: Position, own: string | undefined, base: string | undefined): Position {
  if (!own || own === base || position.fundCurrency) return position;
  const isPlain = position.fx === undefined && position.fxRate === undefined && !position.hedged;
  if (!position.currency || position.currency === own) return { ...position, currency: own, hedged: undefined };
  return isPlain ? position : { ...position, fundCurrency: own };
}

/** Adds a member's curves to the group's. Curves that are the same are kept once. Gives each one's name in the group. */
function mergeCurves(curves: Map<string, CurveSpec>, { name: member, book }: MemberBook): Map<string, string> {
  const names = new Map<string, string>();
  for (const [name, spec] of Object.entries(book.curves ?? {})) {
    const own = { ...spec, currency: spec.currency ?? book.currency };
    const same = [...curves].find(([, other]) => JSON.stringify(other) === JSON.stringify(own))?.[0];
    const inGroup = same ?? (curves.has(name) ? `${member}: ${name}` : name);
    curves.set(inGroup, own);
    names.set(name, inGroup);
  }
  return names;
}

/** The position on its own book's curve, which may not be the group's first in that currency. */
function onOwnCurve(position: Position, book: Portfolio, names: ReadonlyMap<string, string>): Position {
  const need = curveNeeds(position).find(({ optional }) => !optional);
  if (!need) return position;
  const currency = need.currency ?? book.currency;
  const candidates = Object.entries(book.curves ?? {}).filter(
    ([, spec]) => (spec.currency ?? book.currency) === currency,
  );
  // Where a book has several curves in a currency, only the market can say which is the real one.
  const name = need.curve ?? (candidates.length === 1 ? candidates[0][0] : undefined);
  return name === undefined || !names.has(name) ? position : ({ ...position, curve: names.get(name) } as Position);
}

/** What the members' files held that is not modelled, or was in doubt, qualifies the group's figures too. */
function leftOut(members: readonly MemberBook[], base: string | undefined): Pick<Portfolio, 'exclusions' | 'caveats'> {
  const exclusions = members.flatMap(({ name, book }) =>
    (book.exclusions ?? []).map(({ position: _position, ...row }) => {
      const currency = row.currency ?? book.currency;
      return {
        ...row,
        name: `${name}: ${row.name}`.slice(0, MAX_NAME),
        currency: currency === base ? undefined : currency,
      };
    }),
  );
  const caveats = members.flatMap(({ name, book }) =>
    (book.caveats ?? []).map(({ code, severity, message }) => ({
      code,
      severity,
      message: `${name}: ${message}`.slice(0, 5000),
    })),
  );
  return {
    ...(exclusions.length && { exclusions }),
    ...(caveats.length && { caveats: rankCaveats(caveats).slice(0, MAX_CAVEATS) }),
  };
}

/** `terms` are the group's own: its currency, limits and benchmark. */
export function mergeBooks(terms: Omit<Portfolio, 'kind' | 'positions'>, members: readonly MemberBook[]): Portfolio {
  const currency = terms.currency ?? members.find(({ book }) => book.currency)?.book.currency;
  const count = members.reduce((total, { book }) => total + book.positions.length, 0);
  if (count > MAX_POSITIONS)
    throw new InputError(
      'too-large',
      `The books hold ${count} positions, and a group can hold ${MAX_POSITIONS}. Split it.`,
      'books',
    );
  const curves = new Map<string, CurveSpec>();
  const positions = members.flatMap((member) => {
    const { name, book } = member;
    const curveNames = mergeCurves(curves, member);
    return book.positions.map((position): Position => ({
      ...inGroupCurrency(onOwnCurve(position, book, curveNames), book.currency, currency),
      name: `${name}: ${position.name}`.slice(0, MAX_NAME),
      group: [name.replaceAll('/', '∕'), position.group].filter(Boolean).join('/').slice(0, MAX_NAME),
      tags: { ...position.tags, [MEMBER_TAG]: name.slice(0, 200) },
      // Without its ticker, a proxied share would be known by its name, which now differs from fund to fund.
      ...(position.proxy && { proxy: { for: position.name, ...position.proxy } }),
    }));
  });
  return {
    ...terms,
    kind: 'portfolio',
    currency,
    curves: curves.size ? Object.fromEntries(curves) : undefined,
    members: members.map(({ book, ...member }) => ({ ...member, currency: book.currency })),
    positions,
    ...leftOut(members, currency),
  };
}

/** What a reader of a group's figures should know of its members' dates, frequencies and currencies. */
export function groupCaveats({ members = [], currency }: Portfolio, asOf: string | null, frequency: string): Caveat[] {
  const caveats: Caveat[] = [];
  const older = members.filter(({ holdingsOn }) => holdingsOn && asOf && holdingsOn < asOf);
  if (older.length) {
    const dated = older.slice(0, 4).map(({ name, holdingsOn }) => `“${name}” (${holdingsOn})`);
    const message = `The group is valued on ${asOf}, but has older holdings of ${dated.join(', ')}${older.length > 4 ? ` and ${older.length - 4} more` : ''}. Update those books.`;
    caveats.push(caveatOf(message, { code: 'member-dates', severity: 'high' }));
  }
  const others = members.filter((member) => member.frequency && member.frequency !== frequency).map(({ name }) => name);
  if (others.length) {
    const message = `The group’s history is ${frequency}, unlike that of ${listNames(others, 4)}, whose own VaR is therefore over another period.`;
    caveats.push(caveatOf(message, { code: 'member-frequencies', action: { label: 'Open Set-up', screen: 'setup' } }));
  }
  const unstated = members.filter((member) => !member.currency).map(({ name }) => name);
  if (currency && unstated.length) {
    const message = `${listNames(unstated, 4)} ${unstated.length > 1 ? 'have' : 'has'} no base currency, and the group takes it to be ${currency}.`;
    caveats.push(caveatOf(message, { code: 'member-currency', severity: 'high' }));
  }
  return caveats;
}
