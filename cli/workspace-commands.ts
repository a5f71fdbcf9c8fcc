// The commands that take a workspace. Their code is loaded only when one is run.
import type { Command } from 'commander';
import type { Session } from './session.ts';
import type { VerifyFlags } from './verify.ts';

type Handler = (session: Session, flags: never, names: string[]) => Promise<void>;

const library = (): Promise<typeof import('./library.ts')> => import('./library.ts');
const records = (): Promise<typeof import('./records.ts')> => import('./records.ts');
const firm = (): Promise<typeof import('./firm.ts')> => import('./firm.ts');
const monthEnd = (): Promise<typeof import('./roll.ts')> => import('./roll.ts');

const BOOK = ['--book <name>', 'the book, if the workspace has several'] as const;

const REVIEW_STEPS = [
  ['submit', 'submitted', 'submit drafts for review'],
  ['comment', 'commented', 'comment on scenarios'],
  ['reject', 'rejected', 'reject drafts, with a reason'],
] as const;

export function addWorkspaceCommands(program: Command, worker: URL): void {
  const add = (parent: Command, usage: string, description: string, load: () => Promise<Handler>): Command =>
    parent
      .command(usage)
      .description(description)
      .action(async function (this: Command) {
        const [path, names = []] = this.processedArgs as [string, string[]?];
        const [{ withSession }, handler] = await Promise.all([import('./session.ts'), load()]);
        await withSession(path, worker, (session) => handler(session, this.opts() as never, names));
      });

  add(
    program,
    'stress <workspace>',
    'run a battery of analyses on a book',
    async () => (await records()).stress,
  ).option(...BOOK);
  add(
    program,
    'runs <workspace> [ids...]',
    'list the runs, show one, or compare several',
    async () => (await records()).runs,
  );
  add(
    program,
    'refresh <workspace>',
    'run out-of-date analyses again, and show the changes',
    async () => (await records()).refresh,
  ).option('--book <name>', 'only this book');

  add(
    program,
    'roll <workspace> [files...]',
    'take newer prices and holdings, and explain what changed',
    async () => (await monthEnd()).roll,
  )
    .option('--book <name>', 'only this book (default: all)')
    .option('--undo', 'take back the last update')
    .option('--force', 'with --undo, also take back the edits made since')
    .option('--close', 'close the month, so that a later change to it is a restatement')
    .option('--input <key=number>', 'this month’s value of an input that expires', (input, others: string[] = []) => [
      ...others,
      input,
    ])
    .option('--json', 'print the changes as JSON')
    .option('--dry-run', 'show what would change, and change nothing')
    .option(
      '--answer <file=choice>',
      'answer a question about a file; repeat it for several',
      (answer, others: string[] = []) => [...others, answer],
    );
  add(program, 'history <workspace>', 'show a book month by month', async () => (await monthEnd()).history)
    .option(...BOOK)
    .option('--date <date>', 'show this valuation date as it stood')
    .option('--json', 'print it as JSON');

  add(
    program,
    'group <workspace> [books...]',
    'add up books, by default all portfolios, in a group',
    async () => (await firm()).group,
  )
    .requiredOption('--name <name>', 'the group, which is made or changed')
    .option('--currency <code>', 'its currency, if its books have several');
  add(
    program,
    'dashboard <workspace>',
    'show every book’s figures, limits and scenario losses',
    async () => (await firm()).dashboard,
  )
    .option('--stress', 'first run each book’s VaR, if it is out of date')
    .option('--money', 'show losses in money, and not as shares of value')
    .option('--json', 'print them as JSON');
  add(program, 'limits <workspace>', 'show a book’s limits and its log of breaches', async () => (await firm()).limits)
    .option(...BOOK)
    .option('--comment <text>', 'comment on a breach')
    .option('--limit <name>', 'with --comment, the limit that was breached')
    .option('--date <date>', 'with --comment, the breach’s valuation date (default: its latest)')
    .option('--json', 'print them as JSON');

  add(
    program,
    'cascade <workspace>',
    'follow a library scenario through a network',
    async () => (await import('./books.ts')).cascade,
  )
    .option(...BOOK)
    .requiredOption('--scenario <name>', 'the scenario')
    .option('--json', 'print every member and round as JSON');

  const shelf = program.command('library').description('work with a book’s scenario library, or the house’s');
  add(shelf, 'list <workspace>', 'list the scenarios with their losses', async () => (await library()).list)
    .option('--json', 'print them as JSON')
    .option('--periods', 'list every period of a path, not only its worst');
  add(
    shelf,
    'starter <workspace>',
    'add the usual crises and hypothetical scenarios that apply to the book',
    async () => (await library()).starter,
  );
  add(
    shelf,
    'import <workspace> <files...>',
    'add the scenarios in a regulator’s files, a table or an export',
    async () => (await library()).importFiles,
  )
    .option(
      '--map <factor=variable...>',
      'move only these factors, each by its variable; 1/VARIABLE inverts it (default: a regulator’s rules, and as last time)',
    )
    .option('--rules', 'with --map, let the other factors follow the regulator’s rules')
    .option(
      '--set <key=value...>',
      'how to read the files, such as sheet, horizon, frequency, or an NGFS file’s model',
    );
  add(shelf, 'export <workspace> [scenarios...]', 'write scenarios to a file', async () => (await library()).exportFile)
    .requiredOption('--out <file>', 'a .csv, .xlsx or .json file')
    .option('--resolved', 'write every factor’s move on the book, in every period, with its unit and source');
  add(
    shelf,
    'sheet <workspace> <scenario...>',
    'write a one-page sheet on a scenario',
    async () => (await library()).sheet,
  ).requiredOption('--out <file>', 'the PDF to write');
  for (const [verb, action, description] of REVIEW_STEPS)
    add(shelf, `${verb} <workspace> <scenarios...>`, description, async () => (await library()).review(action))
      .requiredOption('--by <name>', 'who does so')
      .option('--note <text>', 'the comment, or the reason');
  add(shelf, 'approve <workspace> <scenarios...>', 'approve scenarios', async () => (await library()).approve)
    .requiredOption('--by <name>', 'who approves')
    .option('--note <text>', 'the reason');
  add(shelf, 'retire <workspace> <scenarios...>', 'retire scenarios', async () => (await library()).retire);
  add(
    shelf,
    'copy <workspace> [scenarios...]',
    'copy scenarios to another book',
    async () => (await library()).copy,
  ).requiredOption('--to <book>', 'the other book');
  add(
    shelf,
    'compare <workspace> [scenarios...]',
    'show scenarios side by side, or all of them on every book',
    async () => (await library()).compare,
  );
  for (const command of shelf.commands)
    command.option(...BOOK).option('--house', 'the house library, which every book sees');
  add(
    shelf,
    'merge <workspace>',
    'merge identical copies in several books into the house library',
    async () => (await library()).merge,
  );

  add(program, 'report <workspace>', 'write the committee paper', async () => (await import('./report.ts')).report)
    .requiredOption('--out <file>', 'a .pdf or .docx file')
    .option('--book <names...>', 'the books; a group brings its own (default: as in the window, or all)')
    .option('--scenario <names...>', 'the scenarios to describe (default: the three worst approved)')
    .option('--without <sections...>', 'leave out capital, heat-map, scenarios, trend, breaking, regulatory or trust')
    .option('--title <text>', 'its title')
    .option('--organisation <name>', 'the firm’s name')
    .option('--logo <file>', 'a PNG or JPEG picture')
    .option('--by <name>', 'who prepared it (default: your user name)')
    .option('--commentary <text>', 'for the first page')
    .option('--decisions <text>', 'the decisions that the committee is asked for');
  add(program, 'pack <workspace>', 'make a submission pack', async () => (await records()).pack)
    .requiredOption('--out <file>', 'the ZIP to write')
    .option('--title <text>', 'the report’s title (default: the file’s name)')
    .option('--commentary <text>', 'opens the report')
    .option('--by <name>', 'who prepared it (default: your user name)')
    .option('--book <names...>', 'the books (default: all)')
    .option('--scenario <names...>', 'the scenarios (default: those approved)')
    .option('--run <ids...>', 'the runs (default: the latest that are up to date)')
    .option('--sign <key>', 'sign it with this key');
  program
    .command('verify <file>')
    .description('check a pack or a workspace, and run everything in it again')
    .option('--json', 'print the findings as JSON')
    .option(
      '--trust <key.pub>',
      'require a signature by this key; repeat it to accept any of several',
      (key, others: string[] = []) => [...others, key],
    )
    .action(async (file: string, flags: VerifyFlags) => (await import('./verify.ts')).verify(file, flags, worker));
  program
    .command('key <file>')
    .description('write a new key for signing packs, and its public half to FILE.pub')
    .action(async (file: string) => (await import('./verify.ts')).key(file));

  add(
    program,
    'export <workspace>',
    'write a book, its data and its analyses as a study',
    async () => (await records()).exportStudy,
  )
    .option(...BOOK)
    .requiredOption('--out <file>', 'the ZIP to write');
  add(program, 'audit <workspace>', 'print the audit log', async () => (await records()).audit);
  add(
    program,
    'backup <workspace>',
    'copy a workspace safely, even while it is in use',
    async () => (await records()).backup,
  ).requiredOption('--out <file>', 'a new file');
  program
    .command('restore <workspace>')
    .description('replace a closed workspace with a backup, keeping the old file beside it')
    .requiredOption('--from <file>', 'the backup')
    .action(async (path: string, flags: { from: string }) => (await records()).restore(path, flags));
}
