import { measureScenarios } from './scenarios.ts';

console.log(JSON.stringify(await measureScenarios(Number(process.argv[2]))));
