import { measureBonds } from './bonds.ts';

console.log(JSON.stringify(await measureBonds(Number(process.argv[2]))));
