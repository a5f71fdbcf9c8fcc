// node bench/time-workload.ts NAME [INPUTS]: times the first call of one file of `workloads`, and prints JSON.
import { Threads } from '../core/service/threads/threads.ts';
import { seconds, type Timing, type Workload, WORKER } from './measure.ts';

const [name, inputs] = process.argv.slice(2);
const threads = new Threads(WORKER);
const { default: prepare } = await import(`./workloads/${name}.ts`);
// As on the command line, the kernels' helpers load while the data is read.
threads.warm();
const workload = (await prepare(inputs, threads)) as Workload;
let answer: Timing['answer'] | undefined;
const time = await seconds(async () => (answer = await workload.run()));
console.log(JSON.stringify({ seconds: time, answer: answer ?? workload.answer?.() }));
await threads.close();
