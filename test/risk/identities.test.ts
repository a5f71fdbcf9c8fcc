import { expect, test } from 'vitest';
import { exceedanceInterval } from '../../core/methods/backtest/exceedance-interval.ts';
import { differenceError, summarise } from '../../core/methods/risk/copula-risk.ts';
import { empiricalRisk } from '../../core/methods/risk/empirical.ts';
import { scaledDistribution } from '../../core/methods/risk/loss-distribution.ts';
import { stressedWindow } from '../../core/methods/risk/stressed-window.ts';
import { normals } from '../support/desk.ts';

test('evenly spaced exceedances get Wilson’s interval', () => {
  // SciPy: binomtest(10, 100).proportion_ci(method='wilson').
  const exceeded = Array.from({ length: 100 }, (_, t) => t % 10 === 5);
  expect(exceedanceInterval(exceeded, 1)).toEqual([expect.closeTo(0.055229, 6), expect.closeTo(0.174366, 6)]);
});

test('of windows with one VaR, the stressed one has the greater ES', () => {
  const losses = Float64Array.of(0, 1, 2, 0, 0, 0, 1, 5, 0);
  expect([5, 6]).toContain(stressedWindow(losses, 3, (window) => empiricalRisk(window, 0.5)));
});

test('a scaled distribution draws the scaled loss', () => {
  const beyond = (level) => ({ probability: 1 / level, draw: () => level + 1 });
  const { probability, draw } = scaledDistribution({ beyond }, 2, 10).beyond(18);
  expect([probability, draw()]).toEqual([0.25, 20]);
});

test('the gap between a simulation and its double has the simulation’s own error', () => {
  const settings = { draws: 5000, confidence: 0.95 };
  const losses = Float64Array.from(normals(5000, 1, 1));
  const numbers = Uint32Array.from(losses.keys());
  const [one, double] = [1, 2].map((by) =>
    summarise([{ worst: losses.map((loss) => by * loss), numbers, sample: losses }], settings),
  );
  const error = differenceError(double, one, settings);
  expect([error.var / one.standardError.var, error.es / one.standardError.es]).toEqual(
    [1, 1].map((ratio) => expect.closeTo(ratio, 6)),
  );
});
