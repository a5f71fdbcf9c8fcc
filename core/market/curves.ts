import type { Factor } from './factor.ts';

export interface CurvePoint {
  factor: Factor;
  years: number;
}

const TENOR = /(?<![\d.])(\d+(?:\.\d+)?)[\s_-]?(w|wk|weeks?|m|mo|months?|y|yr|years?)(?![a-z])/i;
const PER_YEAR: Record<string, number> = { w: 52, m: 12, y: 1 };

/** The tenor written in a name such as `USD 10Y` or `3 Mo`, and what is left of the name. */
export function readTenor(name: string): { years: number; curve: string } | null {
  const [whole, size, unit] = TENOR.exec(name) ?? [];
  if (whole === undefined) return null;
  return {
    years: Number(size) / PER_YEAR[unit[0].toLowerCase()],
    curve: name.replace(whole, '').replace(/^[\s_-]+|[\s_-]+$/g, ''),
  };
}

/** Rate factors whose names differ only in their tenor, shortest first, by the rest of the name. */
export function curvesOf(factors: readonly Factor[]): Map<string, CurvePoint[]> {
  const curves = new Map<string, CurvePoint[]>();
  for (const factor of factors) {
    const tenor = factor.unit && factor.move === 'absolute' ? readTenor(factor.name) : null;
    if (tenor)
      curves.set(
        tenor.curve,
        [...(curves.get(tenor.curve) ?? []), { factor, years: tenor.years }].sort((a, b) => a.years - b.years),
      );
  }
  return curves;
}
