// The resolver of a prepared book, with what the book itself says of its factors.
import { type Book, bookFactors, factorRoles, type Portfolio } from '../books/book.ts';
import type { LossModel } from '../books/loss-model.ts';
import { positionUses } from '../books/positions.ts';
import { factorsOf } from '../market/data/data-set.ts';
import type { Factor } from '../market/factor.ts';
import { inRole } from '../market/identify/guess.ts';
import type { Identity } from '../market/kinds.ts';
import { referencesFor } from '../market/identify/references.ts';
import type { ReplayData } from '../methods/scenarios/replayer.ts';
import { Resolver } from '../methods/scenarios/resolver.ts';
import { dataOf, type Prepared, type Subject } from './prepare.ts';
import { withStart } from '../market/history/history.ts';
import { TRADING_DAYS } from '../market/history/horizon.ts';
import { Panel } from '../market/history/panel.ts';
import { lastLevels } from '../market/market.ts';
import { Inference } from '../methods/inference/inference.ts';
import { issuerOf } from '../books/proxied.ts';
import { PositionShocker, takesSpreadShock } from '../books/shocked-positions.ts';
import type { PositionBook } from '../methods/scenarios/shock-positions.ts';
import { scenarioCheckOf } from './scenario-checks.ts';
import { isIndex } from '../market/vocabulary/indices.ts';

/** What each use of a factor says of it. */
function usesIn(book: Book): Map<string, Identity[]> {
  if (book.kind !== 'portfolio') return new Map();
  const points = (curve: Record<string, number>, currency?: string): [string, Identity][] =>
    Object.entries(curve).map(([name, tenor]) => [name, { tenor, currency }]);
  const uses = [
    ...Object.values(book.curves ?? {}).flatMap((curve) => points(curve.points, curve.currency ?? book.currency)),
    ...book.positions.flatMap((position): [string, Identity][] => {
      const { currency = book.currency, tags, proxy } = position;
      const own = position.type === 'bond' && typeof position.curve === 'object' ? position.curve : {};
      return positionUses(position).flatMap(([name, role]): [string, Identity][] => {
        if (role === 'fx') return [];
        const isItself = !proxy && (role === 'price' || role === 'spread' || position.type === 'rate');
        return [
          [
            name,
            { currency, tags: isItself ? tags : undefined, tenor: Object.hasOwn(own, name) ? own[name] : undefined },
          ],
        ];
      });
    }),
  ];
  return new Map([...Map.groupBy(uses, ([name]) => name)].map(([name, own]) => [name, own.map(([, use]) => use)]));
}

const agreed = <T>(values: T[]): T | undefined => (values.every((one) => one === values[0]) ? values[0] : undefined);

/** A factor takes the currency, tenor and tags on which all its uses agree, where it has none of its own. */
export function withBookIdentity(book: Book, factors: readonly Factor[]): Factor[] {
  const uses = usesIn(book);
  return factors.map((factor) => {
    const own = uses.get(factor.name);
    if (!own) return factor;
    const shared = Object.entries(own[0].tags ?? {}).filter(([key, value]) =>
      own.every(({ tags }) => tags?.[key] === value),
    );
    const currency = factor.currency ?? agreed(own.map((use) => use.currency));
    const tenor = factor.tenor ?? agreed(own.flatMap((use) => use.tenor ?? []));
    return {
      ...factor,
      ...(currency && { currency }),
      ...(tenor !== undefined && { tenor }),
      ...(shared.length && { tags: { ...Object.fromEntries(shared), ...factor.tags } }),
    };
  });
}

/** `inUse`, and the series through which a replay can move those of them that did not exist then. */
export function withReferences(book: Book, inUse: readonly string[], available: readonly Factor[]): string[] {
  const roles = factorRoles(book);
  const names = new Set(inUse);
  const used = available.filter(({ name }) => names.has(name)).map((factor) => inRole(factor, roles.get(factor.name)));
  return [...inUse, ...referencesFor(used, available)];
}

function replayDataOf(subject: Subject, { market, data }: Prepared): ReplayData {
  const all = dataOf(subject);
  const wanted = new Set(referencesFor(factorsOf(data()), factorsOf(all)));
  const references = all.map((set) => ({
    ...set,
    series: set.series.filter(({ factor }) => wanted.delete(factor.name)),
  }));
  return {
    sets: [...data(), ...references.filter(({ series }) => series.length)],
    proxies: subject.history.proxies ?? [],
    asOf: market.asOf,
  };
}

function positionBookOf(book: Portfolio, model: LossModel, asOf: string | null): PositionBook {
  const shocker = new PositionShocker(book, { ...model, asOf });
  const columns = new Map(model.factors.map(({ name }, j) => [name, j]));
  let spreadColumns: number[] | undefined;
  return {
    holdings: () => model.holdings?.() ?? [],
    spreadColumns: () =>
      (spreadColumns ??= book.positions.map(
        (position) => columns.get((takesSpreadShock(position) && position.spreadFactor) || '') ?? -1,
      )),
    issuerOf(part) {
      const position = book.positions[part];
      if (takesSpreadShock(position) || position.proxy) return issuerOf(position);
      const factor = model.factors[columns.get(model.holdings?.()[part].factor ?? '') ?? -1] as Factor | undefined;
      return factor?.kind === 'equity' && !isIndex(factor) ? factor.name : '';
    },
    accepts: (part) => shocker.accepts(part),
    modelWith: (shocks) => shocker.modelWith(shocks),
  };
}

export function resolverOn(subject: Subject & { book: Book }, prepared: Prepared, model: LossModel): Resolver {
  const { history: spec } = subject;
  const { asOf } = prepared.market;
  let outside: Map<string, Factor> | undefined;
  const outsideFactors = (): Map<string, Factor> => {
    const data = dataOf(subject);
    const given = factorsOf(data).filter(({ move }) => move === 'given');
    return new Map([...lastLevels(data, asOf ?? undefined), ...given].map((factor) => [factor.name, factor]));
  };
  return new Resolver({
    inference() {
      const { from, to = asOf ?? undefined } = withStart(spec, asOf);
      const { frequency } = prepared.frame;
      // Where two data sets have a factor of one name, the book's own comes last, and wins.
      const panel = new Panel([...dataOf(subject), ...prepared.data()], frequency);
      return new Inference(panel, { from, to }, TRADING_DAYS[frequency]);
    },
    positions: subject.book.kind === 'portfolio' ? positionBookOf(subject.book, model, asOf) : undefined,
    check: scenarioCheckOf(subject.book, model),
    outsideFactor: (name) => (outside ??= outsideFactors()).get(name),
    model,
    factors: withBookIdentity(subject.book, model.factors),
    held: new Set(bookFactors(subject.book, model.factors).keys()),
    history: prepared.frame.rows ? prepared.history(() => {}) : null,
    replayData: () => replayDataOf(subject, prepared),
    extend: !!subject.history.extend,
  });
}
