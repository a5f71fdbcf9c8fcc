// The networks and factors of Deo's experiments. The paper omits their parameters, so these are ours.
import { bookSchema, compileBook } from '../../../core/books/book.ts';
import type { LossModel } from '../../../core/books/loss-model.ts';
import { byName, type Factor } from '../../../core/market/factor.ts';
import { drawLatent } from '../../../core/market/data/synthetic.ts';
import { normalQuantile } from '../../../core/numerics/distributions.ts';
import { row } from '../../../core/numerics/matrix.ts';
import { quantileMap } from '../../../core/numerics/quantile-map.ts';
import { Random } from '../../../core/numerics/random.ts';
import { dot, quantile } from '../../../core/numerics/statistics.ts';

const PARTS = 30;
const CORE = 6;

export const PARAMETERS = `| Parameter | Value |
| --- | --- |
| Copula | t with 4 degrees of freedom, and correlation 0.4 between all pairs |
| Exposures | each agent or bank has one factor at random, and each other with probability 0.3, in sizes uniform on 0.2 to 1 |
| Reinsurance | 10 objects and 30 agents; capital is the 90% quantile of the agent's own claims |
| Clearing | 20 factors and 30 banks; retention is the 80% quantile of the bank's own claims, and resources a tenth of that |
| Topologies | one hub; a core of ${CORE} linked to all, with no links within the periphery; or all linked. Shares are equal over links |
| Margins | Weibull of unit scale, with shape 1.2 for reinsurance and 0.9 for clearing; signed t(4); Pareto with P(X > x) = x⁻³ |`;

/** A factor's value, from its latent t(4). */
type Margin = (latent: number) => number;

/** P(t₄ > x), in a closed form that keeps its precision in the upper tail. */
function survival(x: number): number {
  const root = Math.sqrt(4 + x * x);
  const gap = x > 0 ? 4 / (root * (root + x)) : 1 - x / root;
  return (gap * gap * (3 - gap)) / 4;
}
const weibull =
  (shape: number): Margin =>
  (latent) =>
    Math.abs(Math.log(survival(latent))) ** (1 / shape);

export interface Market {
  name: string;
  model: LossModel;
  /** rows × factors */
  draw(rows: number, random: Random): Float64Array;
  /** A million quantiles of the true margin, which the paper gives to its Gaussian copula. */
  margin: Float64Array;
}

function tabulated(margin: Margin): Float64Array {
  const count = 1_000_000;
  const toLatent = quantileMap(Infinity, 4);
  return Float64Array.from({ length: count }, (_, i) => margin(toLatent(normalQuantile((i + 0.5) / count))));
}

/** `linked` makes it a clearing network, and says who owes whom. */
async function market(name: string, margin: Margin, linked?: (i: number, k: number) => boolean): Promise<Market> {
  const width = linked ? 20 : 10;
  const factors = Array.from({ length: width }, (_, j): Factor => ({ name: `F${j + 1}`, move: 'given' }));
  const draw: Market['draw'] = (rows, random) =>
    drawLatent({ factors: width, rows, correlation: 0.4, nu: 4 }, random).map(margin);
  const random = new Random(7);
  const pilot = draw(50_000, new Random(8));
  const names = Array.from({ length: PARTS }, (_, i) => `P${i + 1}`);
  const parts = names.map((part, i) => {
    const own = random.integer(width);
    const sizes = factors.map((_, j) => (random.uniform() < 0.3 || j === own ? 0.2 + 0.8 * random.uniform() : 0));
    const claims = Float64Array.from({ length: 50_000 }, (_, t) => dot(sizes, row(pilot, width, t)));
    const common = { name: part, exposures: byName(factors, sizes) };
    if (!linked) return { ...common, capital: quantile(claims, 0.9) };
    const creditors = names.filter((_, k) => k !== i && linked(i, k));
    const retention = quantile(claims, 0.8);
    const owes = creditors.map((creditor) => [creditor, 1 / creditors.length]);
    return { ...common, retention, resources: retention / 10, owes: Object.fromEntries(owes) as object };
  });
  const book = bookSchema.parse(linked ? { kind: 'clearing', banks: parts } : { kind: 'reinsurance', agents: parts });
  return { name, model: await compileBook(book, factors), draw, margin: tabulated(margin) };
}

export const reinsurance = (): Promise<Market> => market('Reinsurance', weibull(1.2));

export const MARKETS: (() => Promise<Market>)[] = [
  reinsurance,
  () => market('Hub and spoke', weibull(0.9), (i, k) => i === 0 || k === 0),
  () => market('Core and periphery', weibull(0.9), (i, k) => i < CORE || k < CORE),
  () => market('Fully connected', weibull(0.9), () => true),
  () => market('Reinsurance, signed t(4)', (latent) => latent),
  () => market('Reinsurance, Pareto(3)', (latent) => survival(latent) ** (-1 / 3)),
];
