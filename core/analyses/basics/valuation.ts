import { z } from 'zod';
import { byName } from '../../market/factor.ts';
import { keyRateDv01s, sensitivitiesOf, totalsBy } from '../../methods/valuation/sensitivities.ts';
import { sum } from '../../numerics/statistics.ts';
import { defineAnalysis } from '../analysis.ts';

export const valuation = defineAnalysis({
  kind: 'valuation',
  title: 'Valuation',
  summary: 'What each position is worth on the valuation date, and what it is sensitive to.',
  needs: { book: true, history: false },
  books: ['portfolio'],
  settings: z.strictObject({}),
  run({ model, market }) {
    const holdings = model.holdings?.() ?? [];
    const { dv01, cs01, delta } = sensitivitiesOf(model);
    const positions = holdings.map(({ type, kind, currency, value, accrued, duration, spread, ...holding }, p) => ({
      name: model.parts[p].name,
      group: model.parts[p].group ?? null,
      type,
      kind,
      currency,
      value,
      exposure: holding.exposure,
      accrued,
      yield: holding.yield,
      duration,
      // That of a derivative would be a ratio to a value near zero.
      effectiveDuration:
        value && value === holding.exposure && (dv01[p] || duration !== null) ? (1e4 * dv01[p]) / value : null,
      averageLife: holding.averageLife,
      impliedVolatility: holding.impliedVolatility,
      fitted: holding.fitted,
      proxied: holding.proxied,
      spread,
      dv01: dv01[p],
      cs01: cs01[p],
      delta: delta[p],
    }));
    const total = (of: (position: (typeof positions)[number]) => number | null): number =>
      sum(positions.map((position) => of(position) ?? 0));
    const value = total((position) => position.value);
    const meanOf = (key: 'yield' | 'spread'): number | null => {
      const held = total((position) => (position[key] === null ? 0 : position.value));
      return held ? total((position) => (position[key] ?? 0) * (position.value ?? 0)) / held : null;
    };
    const keyRates = keyRateDv01s(model);
    const hasDuration = value !== 0 && positions.some(({ duration }) => duration !== null);
    return {
      asOf: market.asOf,
      value,
      accrued: total(({ accrued }) => accrued),
      dv01: sum(dv01),
      cs01: sum(cs01),
      delta: sum(delta),
      duration: hasDuration ? total((position) => (position.duration ?? 0) * (position.value ?? 0)) / value : null,
      effectiveDuration: value > 0 && positions.some((position) => position.dv01) ? (1e4 * sum(dv01)) / value : null,
      yield: meanOf('yield'),
      spread: meanOf('spread'),
      keyRateDv01s: byName(keyRates.factors, keyRates.dv01s),
      exposures: {
        byKind: totalsBy(positions, ({ kind }) => kind),
        byCurrency: totalsBy(positions, ({ currency }) => currency),
        byGroup: totalsBy(positions, ({ group }) => group?.split('/')[0].trim()),
      },
      positions,
    };
  },
});
