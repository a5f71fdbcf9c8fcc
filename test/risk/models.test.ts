import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { independenceStatistic, kupiecStatistic, trafficLight } from '../../core/methods/backtest/coverage.ts';
import { empiricalRisk } from '../../core/methods/risk/empirical.ts';
import { studentRisk } from '../../core/methods/risk/models.ts';
import { chiSquareSurvival } from '../../core/numerics/distributions.ts';
import { Random } from '../../core/numerics/random.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { analyse, givenMoves, linearBook } from '../support/analyse.ts';

test('coverage tests give their known answers', () => {
  expect(chiSquareSurvival(kupiecStatistic(1043, 57, 0.05), 1)).toBeCloseTo(0.49694, 5);
  expect(chiSquareSurvival(kupiecStatistic(250, 0, 0.01), 1)).toBeCloseTo(0.024982, 6);
  expect(chiSquareSurvival(kupiecStatistic(5000, 300, 0.05), 1)).toBeCloseTo(0.001634, 6);
  expect(chiSquareSurvival(independenceStatistic({ n00: 932, n01: 53, n10: 53, n11: 4 }), 1)).toBeCloseTo(0.61104, 5);
  expect([4, 5, 9, 10].map((breaches) => trafficLight(250, breaches, 0.01))).toEqual([
    'green',
    'amber',
    'amber',
    'red',
  ]);
});

test('VaR and ES give their known answers', () => {
  expect(studentRisk(0, 1, 4, 0.99)).toEqual({ var: expect.closeTo(3.746947, 6), es: expect.closeTo(5.220584, 6) });
  const losses = Float64Array.from({ length: 500 }, (_, i) => i + 1);
  expect(empiricalRisk(losses, 0.99)).toEqual({ var: expect.closeTo(495.01, 9), es: 498 });
  expect(empiricalRisk(losses, 0.995).es).toBeCloseTo((500 + 499 + 498 / 2) / 2.5, 9);
});

test.each(['historical', 'normal', 'student-t', 'ewma'])('%s contributions sum to ES', async (model) => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = new Random(seed);
      const column = () => Array.from({ length: 130 }, () => random.studentT(4) / 100);
      const subject = { data: givenMoves({ A: column(), B: column() }), book: linearBook({ A: 100, B: -40 }) };
      const { result } = await analyse(subject, 'risk', { model, confidence: 0.975 });
      expect(sum(Object.values(result.contributions))).toBeCloseTo(result.es, 9);
    }),
  );
});
