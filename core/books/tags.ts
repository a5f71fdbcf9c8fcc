// The one aggregator of positions by tag, for screens, reports and exports.
import type { Holding, LossModel } from './loss-model.ts';

/** Where the positions that lack the tag roll up. */
export const UNTAGGED = 'Not tagged';

/** What every position can be grouped by, unless it has a tag of that name. */
const BUILT_IN: Record<string, (holding: Holding, name: string, group?: string) => string | null | undefined> = {
  'asset class': ({ kind }) => kind,
  currency: ({ currency }) => currency,
  type: ({ type }) => type,
  group: (_, __, group) => group?.split('/')[0].trim(),
  position: (_, name) => name,
};

function valueOfTag(tags: Record<string, string>, tag: string): string | undefined {
  if (Object.hasOwn(tags, tag)) return tags[tag];
  const lower = tag.toLowerCase();
  for (const key in tags) if (key.toLowerCase() === lower) return tags[key];
  return undefined;
}

/** Each part's value of a tag. The tag's name may be written in any case. */
export function tagValues(model: LossModel, tag: string): string[] {
  const holdings = model.holdings?.() ?? [];
  const builtIn = Object.hasOwn(BUILT_IN, tag.toLowerCase()) ? BUILT_IN[tag.toLowerCase()] : undefined;
  return model.parts.map(({ name, group }, p) => {
    const holding = holdings.at(p);
    return (holding && (valueOfTag(holding.tags, tag) || builtIn?.(holding, name, group))) || UNTAGGED;
  });
}

/** The indices of the parts, by their value of the tag. `among` limits it to some parts. */
export function partsByTag(
  model: LossModel,
  tag: string,
  among: Iterable<number> = model.parts.keys(),
): Map<string, number[]> {
  const values = tagValues(model, tag);
  return Map.groupBy(among, (p) => values[p]);
}

export const totalOf = (parts: readonly number[], amounts: ArrayLike<number | null>): number =>
  parts.reduce((total, p) => total + (amounts[p] ?? 0), 0);

export const totalsByTag = (model: LossModel, tag: string, amounts: ArrayLike<number | null>): Record<string, number> =>
  Object.fromEntries([...partsByTag(model, tag)].map(([value, parts]) => [value, totalOf(parts, amounts)]));

/** The tags that split the book, the most useful first. */
export function tagsOf(model: LossModel): string[] {
  const own = new Set((model.holdings?.() ?? []).flatMap(({ tags }) => Object.keys(tags)));
  const usual = ['book', 'sector', 'asset class', 'country', 'rating', 'issuer', 'currency', 'group'];
  const rank = (tag: string): number => (usual.indexOf(tag.toLowerCase()) + 100) % 100;
  const all = new Map([...Object.keys(BUILT_IN), ...own].map((tag) => [tag.toLowerCase(), tag]));
  const splits = (tag: string): boolean =>
    !['position', 'type'].includes(tag) && new Set(tagValues(model, tag)).size > 1;
  return [...all.values()].filter(splits).sort((a, b) => rank(a) - rank(b));
}

/** The sum of the positions' values. Null for a network, and for a book of sensitivities alone. */
export function bookValue(model: LossModel): number | null {
  const values = (model.holdings?.() ?? []).flatMap(({ value }) => value ?? []);
  return values.length ? values.reduce((total, value) => total + value, 0) : null;
}

/** The value of the tag with the largest net exposure, long or short. Positions without the tag do not count. */
export function largestExposure(model: LossModel, tag: string): { name: string; exposure: number } | null {
  const exposures = (model.holdings?.() ?? []).map(({ exposure, value }) => exposure ?? value);
  const [largest] = Object.entries(totalsByTag(model, tag, exposures))
    .filter(([name]) => name !== UNTAGGED)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  return largest ? { name: largest[0], exposure: largest[1] } : null;
}
