// The committee paper alone. It starts from the choices that were kept in the window.
import { extname } from 'node:path';
import { InputError } from '../core/errors.ts';
import { readUserFile } from '../core/files/disk.ts';
import type { ApiInput } from '../core/service/api/index.ts';
import type { Session } from './session.ts';
import { printWarnings, say } from './terminal.ts';

interface Flags {
  out: string;
  book?: string[];
  scenario?: string[];
  without?: string[];
  title?: string;
  organisation?: string;
  by?: string;
  logo?: string;
  commentary?: string;
  decisions?: string;
}

async function logoOf(path: string): Promise<string> {
  const { bytes } = await readUserFile(path);
  return `data:image/${bytes[0] === 0x89 ? 'png' : 'jpeg'};base64,${Buffer.from(bytes).toString('base64')}`;
}

export async function report(session: Session, flags: Flags): Promise<void> {
  const format = extname(flags.out).slice(1).toLowerCase();
  if (format !== 'pdf' && format !== 'docx')
    throw new InputError('invalid', 'End the file’s name in .pdf or .docx.', flags.out);
  const kept = await session.call('paper.choices', {});
  const isWritten = flags.commentary !== undefined || flags.decisions !== undefined;
  const choices = {
    ...kept,
    title: flags.title ?? kept.title,
    organisation: flags.organisation ?? kept.organisation,
    preparedBy: flags.by ?? kept.preparedBy,
    logo: flags.logo ? await logoOf(flags.logo) : kept.logo,
    bookIds: flags.book?.map((name) => session.book(name).id) ?? kept.bookIds,
    scenarios: flags.scenario ?? kept.scenarios,
    leftOut: flags.without ?? kept.leftOut,
    ...(isWritten && {
      commentary: { summary: flags.commentary ?? '', decisions: flags.decisions ?? '' },
      commentaryOn: undefined,
    }),
  } as ApiInput<'paper.create'>['choices'];
  const { file, warnings } = await session.finish(
    session.call('paper.create', { choices, format, strict: !!flags.scenario }),
  );
  await session.save(file, flags.out);
  say(`Wrote ${flags.out}.`);
  printWarnings(warnings);
}
