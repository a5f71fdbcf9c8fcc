// The usual large desk, and ten times each of its sizes in turn.
import { duration, inOwnProcess, table } from './measure.ts';

export interface Size {
  factors: number;
  days: number;
  positions: number;
  banks: number;
  runs: number;
}

export interface Measured {
  times: Record<string, number>;
  stall: number;
  megabytes: number;
}

const USUAL: Size = { factors: 200, days: 5000, positions: 2000, banks: 100, runs: 1000 };

export async function atScale(): Promise<string> {
  const sizes = [USUAL, ...Object.entries(USUAL).map(([key, size]) => ({ ...USUAL, [key]: 10 * size }))];
  const titles = [
    'Usual',
    ...Object.entries(USUAL).map(([key, size]) => `${(10 * size).toLocaleString('en-US')} ${key}`),
  ];
  const measured = sizes.map((size) => inOwnProcess<Measured>('scale-case.ts', JSON.stringify(size)));
  const sized = table(
    ['', ...titles],
    [
      ...Object.keys(measured[0].times).map((step) => [step, ...measured.map(({ times }) => duration(times[step]))]),
      ['Longest wait for a request', ...measured.map(({ stall }) => duration(stall))],
      ['Peak memory', ...measured.map(({ megabytes }) => `${megabytes} MB`)],
    ],
  );
  const { time, megabytes } = inOwnProcess<{ time: number; megabytes: number }>('many-draws.ts');
  return `${sized}\n\nTen million t-copula draws of 20 factors, as a stored run, take ${duration(time)} and ${megabytes} MB.`;
}
