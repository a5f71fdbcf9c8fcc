// node on-threads.ts HELPERS: the distinct hashes of several rounds of the shared kernels' results.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { OptionPricer } from '../../core/numerics/kernels/black-scholes.ts';
import { drawBatches } from '../../core/numerics/kernels/copula.ts';
import { expOfAll } from '../../core/numerics/kernels/functions.ts';
import { cholesky, column, covariance, forwardSolveEach, row } from '../../core/numerics/matrix.ts';
import { kendallTaus, rank } from '../../core/numerics/ranks.ts';
import { shareKernels, startKernelHelpers } from '../../core/service/threads/kernel-threads.ts';
import { normals } from './oracles.ts';

const helpers = Number(process.argv[2]);
const online = [];
process.on('worker', (worker) => online.push(once(worker, 'online')));
startKernelHelpers(helpers);
shareKernels(helpers);
const alive = setInterval(() => {}, 1000);
await new Promise(setImmediate);
await Promise.all(online);
clearInterval(alive);

const rows = 700;
const width = 301;
const data = normals(rows * width, 1);
const input = (column, start, slope) => ({ column, exponential: false, start, slope });
const book = Array.from({ length: width }, (_, j) => ({
  side: 1,
  size: 1,
  strike: 50 + j,
  expiry: 1,
  scale: 1,
  spot: input(j, 100, 10),
  volatility: input(0, 0.2, 0),
  rate: input(1, 0.02, j % 2 ? 0.01 : 0),
}));
const margins = book.map(() => ({ values: Float64Array.of(-2, -1, 0, 3, 4), map: Math.cbrt }));
const rankings = Array.from({ length: 40 }, (_, j) => rank(column(data, width, j)));

function round() {
  const hash = createHash('sha256');
  const lower = cholesky(covariance(data, width), width);
  hash.update(lower).update(expOfAll(data.slice()));
  forwardSolveEach(
    lower,
    rows,
    (b, t) => b.set(row(data, width, t)),
    (x) => hash.update(x),
  );
  hash.update(new OptionPricer(book, width).totals(data));
  hash.update(drawBatches({ lower, nu: 5, reach: 2, cellsPerUnit: 1, margins }, 1, 0, 8));
  return hash.update(kendallTaus(rankings)).digest('hex');
}

console.log(JSON.stringify({ hashes: [...new Set(Array.from({ length: 5 }, round))], workers: online.length }));
