<!-- Scenario files dropped on the window go to the open book, or the only one; otherwise the user says which. -->
<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import type { FileRef } from '../../lib/api.ts';
  import { inbox } from '../../lib/dropped.svelte.ts';
  import ImportScenariosDialog from './ImportScenariosDialog.svelte';

  type Book = { id: number; name: string };
  let { files, book, books }: { files: FileRef[]; book?: Book; books: Book[] } = $props();
  let chosen = $state<number>();
  const bookId = $derived(book?.id ?? (books.length === 1 ? books[0].id : chosen));
  const onclose = (): void => inbox.done(files);
</script>

{#if bookId}
  <ImportScenariosDialog {bookId} dropped={files} {onclose} />
{:else}
  <Dialog title="Which book are these scenarios for?" {onclose}>
    {#each books as { id, name } (id)}
      <button type="button" onclick={() => (chosen = id)}>{name}</button>
    {:else}
      <p>Scenarios belong to a book, and there is none yet. Drop prices and holdings first, and then these again.</p>
    {/each}
  </Dialog>
{/if}
