import { fstatSync, writeFileSync } from 'node:fs';
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { describeFailure, explainDiskError, FAULT, toFailure } from '../core/errors.ts';
import type { BuildOrder } from '../core/service/tasks/books.ts';
import { ALLOW_LONG } from '../core/service/threads/limits.ts';
import { VERSION } from '../core/version.ts';
import type { BuildFlags } from './books.ts';
import type { OpenFlags } from './open.ts';
import type { RunFlags } from './run.ts';
import { addWorkspaceCommands } from './workspace-commands.ts';

/** Bundled beside this file. */
const worker = new URL('./worker.js', import.meta.url);

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const program = new Command('breakwater')
  .description('Design, run and defend financial stress scenarios, offline.')
  .version(VERSION)
  .option('--allow-long', 'run analyses that would take more than 30 minutes')
  .on('option:allow-long', () => (process.env[ALLOW_LONG] = '1'))
  .exitOverride();

program
  .command('run')
  .description('run the analyses of a study')
  .argument('<study>', 'a study file (JSON)')
  .option('--json', 'print the results as JSON')
  .option('--workspace <file>', 'also store the data, book and runs in this workspace')
  .option('--threads <n>', 'threads to use (default: one for each core)', wholeNumber(1, 256))
  .action(async (study: string, flags: RunFlags) => (await import('./run.ts')).run(study, flags, worker));

program
  .command('open')
  .description('open a workspace in the window')
  .argument('[file]', 'a workspace, created if absent (default: the examples)')
  .option('--browser', 'serve the window to a browser on this computer, instead of starting Electron')
  .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
  .option('--no-launch', 'print the address without starting a browser')
  .action(async (file: string | undefined, flags: OpenFlags) => (await import('./open.ts')).open(file, flags, worker));

program
  .command('init [folder]')
  .description('write an example study with its data')
  .action(async (folder?: string) => (await import('./init.ts')).init(folder));

program
  .command('book')
  .description('build a study’s book from a table or a template, and print it as JSON')
  .addArgument(new Argument('<recipe>').choices(['holdings', 'edges', 'matrix', 'totals', 'eba', 'template']))
  .argument('[file]', 'CSV or XLSX')
  .argument('[second]', 'for eba, the other of its two files')
  .addOption(
    new Option('--kind <kind>', 'the network’s kind (default: interbank)').choices([
      'interbank',
      'clearing',
      'reinsurance',
    ]),
  )
  .option('--set <key=value...>', 'the recipe’s columns and settings, and how to read the file')
  .option('--study <file>', 'fit holdings to this study’s data: tickers, curves, spreads and proxies')
  .option('--proxy <factor>', 'what shares without history follow (default: a broad index)')
  .action(
    async (recipe: BuildOrder['recipe'], file: string | undefined, second: string | undefined, flags: BuildFlags) =>
      (await import('./books.ts')).build(recipe, [file, second], flags),
  );

addWorkspaceCommands(program, worker);

program
  .command('schema')
  .description('print the JSON Schema of a study')
  .action(async () =>
    console.log(JSON.stringify((await import('../core/analyses/study.ts')).studyJsonSchema(), null, 2)),
  );

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that stops early, as `head` does, is no fault.
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`Error: ${describeFailure(toFailure(explainDiskError(error, 'standard output')))}`);
  process.exit(2);
});
// Node's own stream takes a short write to a file for a whole one, so a full disk would cut the output in silence.
if (fstatSync(1).isFile())
  process.stdout._write = (chunk: Buffer, _encoding, done): void => {
    try {
      writeFileSync(1, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const failure = toFailure(error);
    console.error(
      failure.code === FAULT
        ? `Breakwater failed, through a fault of its own: ${(error as Error).stack}`
        : `Error: ${describeFailure(failure)}`,
    );
    process.exitCode = failure.code === FAULT ? 1 : 2;
  }
}
