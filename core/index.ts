// Breakwater as a library. Importing it opens no workspace and starts no thread.
export { type AnalysisRequest, execute, type Frame, type Outcome, type Subject } from './analyses/execute.ts';
export { type AnalysisKind, analyses, type ResultFor, type SettingsFor } from './analyses/registry.ts';
export { analyse } from './analyses/typed.ts';
export { parseStudy, type Study, studyJsonSchema } from './analyses/study.ts';
export { type Book, compileBook } from './books/book.ts';
export type { LossModel } from './books/loss-model.ts';
export type { Caveat } from './caveat.ts';
export { InputError } from './errors.ts';
export { type LoadedStudy, loadStudy } from './files/load-study.ts';
export { readDataSet } from './files/read-data.ts';
export type { DataSet } from './market/data/data-set.ts';
export type { Factor } from './market/factor.ts';
export type { Scenario, Shocks } from './scenarios/shocks.ts';
export { present } from './present/index.ts';
export type { Presentation } from './present/presentation.ts';
export { runStudy, type StudyResults } from './analyses/run-study.ts';
export { VERSION } from './version.ts';
