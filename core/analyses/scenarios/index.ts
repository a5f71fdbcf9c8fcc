import { blindSpots } from './blind-spots.ts';
import { irrbb } from './irrbb.ts';
import { replay } from './replay.ts';

export const scenarioAnalyses = [replay, irrbb, blindSpots];
