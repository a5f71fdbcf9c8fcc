import { measureBank } from './bank.ts';

console.log(JSON.stringify(await measureBank(Number(process.argv[2]))));
