import { timeFirmCase } from './firm.ts';

console.log(JSON.stringify(await timeFirmCase(process.argv[2], process.argv[3])));
