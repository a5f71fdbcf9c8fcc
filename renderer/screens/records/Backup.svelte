<script lang="ts">
  import { describeSetAside } from '../../../core/present/restore.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { Action, attempt } from '../../lib/action.svelte.ts';
  import { call, type FileRef, saveFile, upload, uploadBackup } from '../../lib/api.ts';
  import { dropDrafts } from '../../lib/draft.svelte.ts';
  import { importStudy } from '../../lib/import-study.ts';

  let backup = $state.raw<FileRef & { setAside: string }>();
  let kept = $state('');
  const checking = new Action();
  const importing = new Action();

  const check = (file: File): Promise<void> =>
    checking.run(async () => {
      const held = await uploadBackup(file);
      backup = { ...held, setAside: describeSetAside(await call('workspace.restorePreview', { fileId: held.fileId })) };
    });

  async function restore(): Promise<void> {
    kept = await call('workspace.restore', { fileId: (backup as FileRef).fileId });
    dropDrafts();
  }
</script>

<section class="card padded row">
  <div class="grow">
    <h2>Back up</h2>
    <p class="muted">A backup is a whole workspace in one file, and opens like any other.</p>
  </div>
  <button onclick={() => attempt(async () => saveFile(await call('workspace.backup', {})))}>Save a backup</button>
</section>
<section class="card padded stack">
  <div>
    <h2>Restore</h2>
    <p class="muted">
      The backup is checked, and then replaces what is in this workspace. What is here now is first kept in a file
      beside it.
    </p>
  </div>
  <FileDrop label="Drop a backup here" hint=".breakwater" onfiles={([file]) => check(file)} />
  {#if checking.busy}<progress aria-label="Checking the backup"></progress>{/if}
  <FailureNotice failure={checking.failure} />
  {#if kept}<Notice tone="good">Restored. The earlier content is in {kept}</Notice>{/if}
</section>
<section class="card padded stack">
  <div>
    <h2>Import a study</h2>
    <p class="muted">Each study becomes a new book, with its analyses run. To export one, use a book’s Overview.</p>
  </div>
  <FileDrop
    multiple
    label="Drop a study here"
    hint="Its JSON file with its data files, a ZIP of them, or a pack"
    onfiles={(files) => importing.run(async () => importStudy(await Promise.all(files.map((file) => upload(file)))))}
  />
  <FailureNotice failure={importing.failure} />
</section>

{#if backup}
  <FormDialog title="Restore {backup.name}" verb="Restore" work={restore} onclose={() => (backup = undefined)}>
    <Notice tone="warn">{backup.setAside}</Notice>
    <p>
      Everything in this workspace will be replaced by the backup, and kept in a file beside it. Running jobs are
      cancelled, and unsaved edits are dropped.
    </p>
  </FormDialog>
{/if}
