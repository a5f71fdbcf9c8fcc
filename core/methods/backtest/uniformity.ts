// The Kolmogorov–Smirnov test that probability transforms are uniform.

/** P(D ≥ statistic): Kolmogorov's limit with Vrbik's (2018) correction for a small sample. */
export function kolmogorovP(statistic: number, n: number): number {
  const root = Math.sqrt(n);
  const x = root * statistic + 1 / (6 * root) + (root * statistic - 1) / (4 * n);
  if (x < 0.2) return 1;
  let p = 0;
  for (let k = 1; k <= 40; k++) p += (k % 2 ? 2 : -2) * Math.exp(-2 * (k * x) ** 2);
  return Math.min(1, Math.max(0, p));
}

export function kolmogorovSmirnov(transforms: readonly number[]): { statistic: number; p: number } {
  const n = transforms.length;
  const statistic = Float64Array.from(transforms)
    .sort()
    .reduce((most, u, i) => Math.max(most, (i + 1) / n - u, u - i / n), 0);
  return { statistic, p: kolmogorovP(statistic, n) };
}
