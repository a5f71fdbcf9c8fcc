import { attempt } from './action.svelte.ts';
import { type ApiOutput, call, type FileRef, upload } from './api.ts';

export type Dropped = FileRef & ApiOutput<'files.recognise'>[number];

/** Files that the user gave to the window as a whole, each with what it is, until they have been dealt with. */
class Inbox {
  files = $state.raw<Dropped[]>([]);
  reading = $state(false);

  async take(files: readonly File[]): Promise<void> {
    this.reading = true;
    await attempt(async () => {
      const held = await Promise.all(files.map((file) => upload(file)));
      const kinds = await call('files.recognise', { fileIds: held.map(({ fileId }) => fileId) });
      const all = [...this.files, ...held.map((file, i) => ({ ...file, ...kinds[i] }))];
      const hasScenarios = all.some(({ kind }) => kind === 'scenarios');
      this.files = all.map((file) => (hasScenarios && file.isBaseline ? { ...file, kind: 'scenarios' } : file));
    });
    this.reading = false;
  }

  done(files: readonly FileRef[]): void {
    this.files = this.files.filter(({ fileId }) => !files.some((file) => file.fileId === fileId));
  }
}

export const inbox = new Inbox();
