// node bench/time-workload.ts NAME [INPUTS]: times one file of `workloads`, and prints JSON.
import { Threads } from '../core/service/threads.ts';
import { medianSeconds, peakMegabytes, seconds, type Timing, WORKER } from './measure.ts';

const [name, inputs] = process.argv.slice(2);
const threads = new Threads(WORKER);
const run = (await (await import(`./workloads/${name}.ts`)).default(inputs, threads)) as () => Promise<
  Timing['answer']
>;
let answer = {};
const first = await seconds(async () => (answer = await run()));
const megabytes = peakMegabytes();
console.log(JSON.stringify({ first, warm: await medianSeconds(run, 9), megabytes, answer } satisfies Timing));
await threads.close();
