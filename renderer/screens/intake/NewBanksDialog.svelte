<script lang="ts">
  import type { Book } from '../../../core/books/book.ts';
  import type { Built } from '../../../core/books/build/from-debts.ts';
  import { call, type FileRef } from '../../lib/api.ts';
  import { intend } from '../../lib/intent.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import BuildDialog from '../setup/BuildDialog.svelte';

  /** One or both of the EBA’s files. */
  let { files, onclose }: { files: FileRef[]; onclose: () => void } = $props();
  let name = $state('EBA banks');

  async function create({ book, summary, assumptions }: Built<Book>): Promise<void> {
    const { id } = await call('books.create', { body: { name, notes: [summary, ...assumptions].join('\n'), book } });
    intend(`failures ${id}`);
    go('books', id, 'analyses', 'failures');
  }
</script>

<BuildDialog
  kind="interbank"
  recipe="eba"
  title="A banking system from the EBA’s data"
  verb="Create the book"
  held={files[0]}
  second={files[1]}
  filled={false}
  onbuilt={create}
  {onclose}
>
  <label class="field"><span>Book’s name</span><input required bind:value={name} /></label>
</BuildDialog>
