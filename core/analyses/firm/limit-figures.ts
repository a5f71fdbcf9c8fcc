// The figures that a book's limits are held against, besides VaR and scenarios.
import type { LimitedFigures, StatedLimit } from '../../books/limits.ts';
import { largestExposure, partsByTag, totalOf, UNTAGGED } from '../../books/tags.ts';
import type { Context } from '../analysis.ts';
import { benchmarkIfAny } from '../benchmark.ts';
import { activeRisk } from './tracking.ts';

export type OtherFigures = Required<Pick<LimitedFigures, 'trackingError' | 'concentrations'>>;

/** Cash has no sector or issuer, so it is no gap in a concentration limit. */
function warnOfUntagged({ model, warn }: Context, tag: string): void {
  const holdings = model.holdings?.() ?? [];
  const sizes = holdings.map(({ type, exposure, value }) => (type === 'cash' ? 0 : Math.abs(exposure ?? value ?? 0)));
  const untagged = partsByTag(model, tag).get(UNTAGGED) ?? [];
  const share = totalOf(untagged, sizes) / totalOf([...sizes.keys()], sizes);
  if (share > 0.01)
    warn(`${Math.round(100 * share)}% of the book’s exposure has no “${tag}”, and counts towards no concentration.`, {
      code: 'untagged-exposure',
      share,
      action: { label: 'Open Set-up', screen: 'setup' },
    });
}

/** Only those that a limit needs are worked out. */
export async function otherLimitFigures(context: Context, limits: readonly StatedLimit[]): Promise<OtherFigures> {
  const tags = [...new Set(limits.flatMap(({ by }) => by ?? []))];
  for (const tag of tags) warnOfUntagged(context, tag);
  const scaled = limits.some(({ measure }) => measure === 'tracking-error') ? await benchmarkIfAny(context) : null;
  return {
    trackingError: scaled && (await activeRisk(context, scaled)).trackingError * scaled.value,
    concentrations: Object.fromEntries(tags.map((tag) => [tag, largestExposure(context.model, tag)])),
  };
}
