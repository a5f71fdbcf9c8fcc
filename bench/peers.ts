// Our code beside the same workloads in NumPy and SciPy, with a check that the answers agree.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { withScratchFile } from '../core/service/scratch.ts';
import { duration, median, printTable, timeWorkload } from './measure.ts';

const SCRIPT = process.env.BREAKWATER_PEERS ?? fileURLToPath(new URL('../../shared/peers/peers.py', import.meta.url));

/** `tolerance` is relative. The copulas draw different random numbers, so theirs allows for Monte Carlo error. */
const WORKLOADS = [
  {
    name: 'copula',
    title: 't copula, 1,000,000 draws of 20 factors',
    tolerance: 0.025,
    targets: { plain: 30, tuned: 3 },
  },
  {
    name: 'backtest',
    title: 'Student-t backtest, 2,000 refits on 500 days',
    tolerance: 0,
    targets: { plain: 100, tuned: 4 },
  },
  { name: 'clearing', title: 'Clearing, 200,000 scenarios on 30 banks', tolerance: 1e-7, targets: { tuned: 5 } },
  { name: 'likelihood', title: 'Empirical likelihood, 5,000 solves', tolerance: 0, targets: { tuned: 2 } },
];

function python(...flags: string[]): string {
  // These two pin OpenBLAS to a slow kernel on some machines, which would flatter us.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  return execFileSync('python3', [SCRIPT, ...flags], { encoding: 'utf8', env });
}

export async function againstPeers(): Promise<void> {
  if (!existsSync(SCRIPT))
    return console.log('\nSkipped the comparison with NumPy: name its script, peers.py, in BREAKWATER_PEERS.');
  const rows: string[][] = [];
  await withScratchFile(async (inputs) => {
    python('--inputs', inputs);
    for (const { name, title, tolerance, targets } of WORKLOADS) {
      const timings = [0, 1, 2].map(() => timeWorkload(name, inputs));
      const [first, warm] = [
        median(timings.map((timing) => timing.first)),
        median(timings.map((timing) => timing.warm)),
      ];
      for (const [style, target] of Object.entries(targets)) {
        const runs = Array.from(
          { length: style === 'plain' ? 1 : 3 },
          () => JSON.parse(python(style === 'plain' ? name : `${name}-tuned`)) as Record<string, number>,
        );
        const { workload: _workload, seconds: _seconds, ...theirs } = runs[0];
        const time = median(runs.map((run) => run.seconds));
        const agree = Object.entries(theirs).every(
          ([key, value]) => Math.abs(timings[0].answer[key] - value) <= tolerance * Math.abs(value),
        );
        if (!agree) process.exitCode = 1;
        const ratio = (ours: number): string =>
          `${duration(ours)}, ${Number((time / ours).toPrecision(time / ours < 10 ? 2 : 3))}×`;
        rows.push([
          title,
          `${duration(time)} ${style}`,
          ratio(first),
          ratio(warm),
          `${target}×`,
          agree ? 'agree' : `DIFFER: ${JSON.stringify([timings[0].answer, theirs])}`,
        ]);
      }
    }
  });
  printTable('Against NumPy and SciPy', ['Workload', 'NumPy', 'First call', 'Warm', 'Target', 'Answers'], rows);
}
