import { z } from 'zod';
import { located } from '../errors.ts';
import { type Factor, factorIndex, relativeChange, respond, type Response, riseInBp } from '../market/factor.ts';
import { factorNameSchema, nameSchema, uniqueBy } from '../schema.ts';
import type { LossModel } from './loss-model.ts';

const common = { name: nameSchema, group: z.string().max(400).optional() };

export const positionSchema = z.discriminatedUnion('type', [
  z.strictObject({ ...common, type: z.literal('linear'), factor: factorNameSchema, value: z.number() }),
  z.strictObject({ ...common, type: z.literal('rate'), factor: factorNameSchema, dv01: z.number() }),
]);
export type Position = z.output<typeof positionSchema>;

export const positionsSchema = z.array(positionSchema).max(100_000).superRefine(uniqueBy('name'));

/** A position's loss as a response to one factor. */
function compilePosition(position: Position, factors: readonly Factor[]): Response & { j: number } {
  try {
    const j = factorIndex(factors, position.factor);
    const [size, { slope, exponential }] =
      position.type === 'linear'
        ? [-position.value, relativeChange(factors[j])]
        : [position.dv01, riseInBp(factors[j])];
    return { j, slope: size * slope, exponential };
  } catch (error) {
    throw located(error, `position "${position.name}"`);
  }
}

export function compilePortfolio(positions: readonly Position[], factors: readonly Factor[]): LossModel {
  const terms = positions.map((position) => compilePosition(position, factors));
  const width = factors.length;
  // Netting by factor makes the total's cost independent of the number of positions.
  const net = new Float64Array(width);
  const exponential = new Uint8Array(width);
  for (const term of terms) {
    net[term.j] += term.slope;
    exponential[term.j] = Number(term.exponential);
  }
  return {
    factors,
    parts: positions.map(({ name, group }) => ({ name, group })),
    gradient: exponential.includes(1) ? null : net,
    losses(moves) {
      const losses = new Float64Array(moves.length / width);
      for (let t = 0, at = 0; t < losses.length; t++) {
        let loss = 0;
        for (let j = 0; j < width; j++, at++) loss += net[j] * (exponential[j] ? Math.expm1(moves[at]) : moves[at]);
        losses[t] = loss;
      }
      return losses;
    },
    partLosses(moves) {
      const losses = new Float64Array((moves.length / width) * terms.length);
      for (let start = 0, at = 0; start < moves.length; start += width) {
        for (const term of terms) losses[at++] = respond(term, moves[start + term.j]);
      }
      return losses;
    },
  };
}
