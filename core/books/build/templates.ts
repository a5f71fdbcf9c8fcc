// Synthetic networks of well-known shapes.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { Random } from '../../numerics/random.ts';
import { seedSchema } from '../../schema.ts';
import type { Network } from '../book.ts';
import { balanceSheetFields, type Built, type Debt, fromDebts } from './from-debts.ts';

const SHAPES = {
  'hub-and-spoke': 'Hub and spoke',
  'core-periphery': 'Core and periphery',
  'fully-connected': 'Fully connected',
  bipartite: 'Bipartite',
};
type Shape = keyof typeof SHAPES;

export const templateSchema = z.strictObject({
  shape: z
    .enum(Object.keys(SHAPES) as Shape[])
    .default('core-periphery')
    .meta({ title: 'Shape', labels: SHAPES }),
  size: z.int().min(3).max(300).default(30).meta({ title: 'Members' }),
  seed: seedSchema.default(1).meta({ title: 'Seed' }),
  ...balanceSheetFields,
  cover: z.number().min(0).default(2).meta({
    title: 'Claim size that each can bear',
    description: 'Its capital or retention, for each unit of exposure.',
  }),
});
export type Template = z.output<typeof templateSchema>;

/** The weight of the link between two members; 0 for none. */
function linkOf(shape: Shape, size: number, random: Random): (i: number, j: number) => number {
  const core = Math.max(2, Math.round(size / 6));
  switch (shape) {
    case 'hub-and-spoke':
      return (i) => Number(i === 0);
    case 'core-periphery':
      return (i, j) => (j < core ? 4 : Number(i < core && (i === j % core || random.uniform() < 0.2)));
    case 'fully-connected':
      return () => 1;
    case 'bipartite':
      return (i, j) =>
        Number(
          i < size / 2 &&
            j >= size / 2 &&
            (j - Math.ceil(size / 2) === i % Math.floor(size / 2) || random.uniform() < 0.3),
        );
  }
}

const rounded = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value, (_, x: unknown) => (typeof x === 'number' ? Number(x.toPrecision(9)) : x))) as Value;

export function fromTemplate(kind: Network['kind'], template: Template): Built {
  const { shape, size, seed, factors, cover } = template;
  if (!factors.length)
    throw new InputError(
      'invalid',
      'Choose at least one factor. If there is none, load or generate data on Market data first.',
      'factors',
    );
  const random = new Random(seed);
  const names = Array.from({ length: size }, (_, i) => `${kind === 'reinsurance' ? 'Agent' : 'Bank'} ${i + 1}`);
  const weigh = (): number[] => {
    const main = random.integer(factors.length);
    return factors.map((_, j) =>
      j === main || shape === 'fully-connected' || random.uniform() < 0.35 ? 0.25 + random.uniform() : 0,
    );
  };
  const link = linkOf(shape, size, random);
  const debts = names.flatMap((first, i) =>
    names.flatMap((second, j): Debt[] => {
      const weight = i < j ? link(i, j) : 0;
      const amount = (): number => Math.round(weight * (50 + 100 * random.uniform()));
      return weight
        ? [
            { debtor: first, creditor: second, amount: amount() },
            { debtor: second, creditor: first, amount: amount() },
          ]
        : [];
    }),
  );
  const { book, assumptions } = fromDebts(kind === 'interbank' ? kind : 'clearing', names, debts, template, {
    weights: weigh,
    capital: () => 0.4 + 1.2 * random.uniform(),
  });
  const stated = [
    `This network is synthetic: a template (${SHAPES[shape].toLowerCase()}) of ${size} members, from seed ${seed}.`,
  ];
  if (book.kind !== 'clearing') return { book: rounded(book), assumptions: [...stated, ...assumptions], warnings: [] };
  const bears = (): number => cover * (0.7 + 0.6 * random.uniform());
  const own: Network =
    kind === 'reinsurance'
      ? { kind, agents: book.banks.map(({ name, exposures }) => ({ name, exposures, capital: bears() })) }
      : { ...book, banks: book.banks.map((bank) => ({ ...bank, retention: bears(), resources: bears() / 5 })) };
  return { book: rounded(own), assumptions: stated, warnings: [] };
}
