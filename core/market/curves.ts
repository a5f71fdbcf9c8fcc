import { type Factor, isRate } from './factor.ts';

export interface CurvePoint {
  factor: Factor;
  years: number;
}

/**
 * Rates with a tenor, shortest first, by curve. A curve is named by its currency, and by the tag `curve` where one
 * currency has several. A second rate of one tenor starts another curve.
 */
export function curvesOf(factors: readonly Factor[]): Map<string, CurvePoint[]> {
  const curves = new Map<string, CurvePoint[]>();
  for (const factor of factors) {
    const years = factor.tenor;
    if (!isRate(factor) || years === undefined) continue;
    const stem = [factor.currency, factor.tags?.curve].filter(Boolean).join(' ');
    let name = stem;
    for (let n = 2; curves.get(name)?.some((point) => point.years === years); n++) name = `${stem} (${n})`.trim();
    curves.set(
      name,
      [...(curves.get(name) ?? []), { factor, years }].sort((a, b) => a.years - b.years),
    );
  }
  return curves;
}
