// jstat ships no types. These are the parts that we use.
// @ts-expect-error: see above.
import untyped from 'jstat';

export const jStat = untyped as {
  normal: { pdf(x: number, mean: number, deviation: number): number };
  corrcoeff(x: number[], y: number[]): number;
  chisquare: { inv(p: number, degrees: number): number };
};
