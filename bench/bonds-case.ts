import { type BookKind, measureBonds } from './bonds.ts';

console.log(JSON.stringify(await measureBonds(Number(process.argv[2]), process.argv[3] as BookKind)));
