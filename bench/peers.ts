// Our first call beside the same workloads in NumPy and SciPy, with a check that the answers agree.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { withScratchFile } from '../core/service/scratch.ts';
import { duration, median, table, timeWorkload, type Timing } from './measure.ts';

const SCRIPT = fileURLToPath(new URL('peers.py', import.meta.url));
const PYTHON = process.env.PYTHON ?? (process.platform === 'win32' ? 'python' : 'python3');
const ROUNDS = 3;

/** `tolerance` is relative. The copulas draw different random numbers, so theirs allows for Monte Carlo error. */
const WORKLOADS = [
  { name: 'options', title: 'VaR of 2,000 options, revalued on 5,000 days', tolerance: 1e-9, target: 2 },
  { name: 'wide', title: 'Reverse stress test, 2,000 factors and 5,000 days', tolerance: 1e-9, target: 1 },
  { name: 'copula', title: 't copula, 1,000,000 draws of 20 factors', tolerance: 0.025, target: 4 },
  { name: 'backtest', title: 'Student-t backtest, 2,000 refits on 500 days', tolerance: 0 },
  { name: 'clearing', title: 'Clearing, 200,000 scenarios on 30 banks', tolerance: 1e-7 },
  { name: 'likelihood', title: 'Empirical likelihood, 5,000 solves', tolerance: 0 },
  { name: 'product', title: 'Matrix product, 1,500 × 1,500', tolerance: 1e-9, flops: 2 * 1500 ** 3 },
];

function python<Answer>(...flags: string[]): Answer {
  // These two pin OpenBLAS to a slow kernel on some machines, which would flatter us.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  // Its threads slow the workloads that are made of small products.
  if (!['wide', 'product'].includes(flags[0])) env.OPENBLAS_NUM_THREADS = '1';
  // Otherwise glibc gives each block's temporaries back to the system, and NumPy's time goes on page faults.
  env.MALLOC_TRIM_THRESHOLD_ = env.MALLOC_TOP_PAD_ = String(2 ** 28);
  try {
    return JSON.parse(execFileSync(PYTHON, [SCRIPT, ...flags], { encoding: 'utf8', env })) as Answer;
  } catch (cause) {
    throw new Error('The comparison needs Python with NumPy and SciPy. Install them, or name that Python in PYTHON.', {
      cause,
    });
  }
}

export const againstPeers = (): Promise<string> =>
  withScratchFile(async (inputs) => {
    const versions = python<string>('make', inputs);
    const rows = WORKLOADS.map(({ name, title, tolerance, target, flops }) => {
      // In turn, so that a change in the machine's load falls on both sides.
      const rounds = Array.from({ length: ROUNDS }, () => [timeWorkload(name, inputs), python<Timing>(name, inputs)]);
      const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side].seconds)));
      const [found, expected] = rounds[0].map(({ answer }) => answer);
      const agree = Object.entries(expected).every(
        ([key, value]) => Math.abs(found[key] - value) <= tolerance * Math.abs(value),
      );
      if (!agree) process.exitCode = 1;
      const show = (time: number): string => (flops ? `${Math.round(flops / time / 1e9)} GFLOPS` : duration(time));
      const answers = agree ? 'agree' : `DIFFER: ${JSON.stringify([found, expected])}`;
      return [
        title,
        show(ours),
        show(theirs),
        `${Number((theirs / ours).toPrecision(2))}×`,
        target ? `${target}×` : '',
        answers,
      ];
    });
    return table(['Workload', 'First call', versions, 'Ratio', 'Target', 'Answers'], rows);
  });
