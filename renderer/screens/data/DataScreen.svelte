<script lang="ts">
  import { plural } from '../../../core/present/format.ts';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import Page from '../../components/Page.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { type FileRef, upload } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import BookQuality from './BookQuality.svelte';
  import DataSetView from './DataSetView.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import PasteDialog from './PasteDialog.svelte';
  import SyntheticDialog from './SyntheticDialog.svelte';

  /** A data set's id and perhaps a tab, or `book` and a book's id. */
  let { path }: { path: string[] } = $props();
  const sets = query('data.list', () => ({}));
  const books = query('books.list', () => ({}));
  const bookId = $derived(path[0] === 'book' ? Number(path[1]) : null);
  const book = query('books.get', () => (bookId ? { id: bookId } : null));
  const set = $derived(
    bookId ? undefined : (sets.value?.find(({ id }) => id === Number(path[0])) ?? sets.value?.at(0)),
  );
  const taken = $derived((sets.value ?? []).flatMap(({ series }) => series.map(({ name }) => name)));
  let waiting = $state.raw<FileRef[]>([]);
  let dialog = $state<'paste' | 'synthetic'>();

  async function take(files: File[]): Promise<void> {
    waiting = [...waiting, ...(await Promise.all(files.map((file) => upload(file))))];
  }

  const takeText = (text: string): Promise<void> => take([new File([text], 'Pasted table')]);

  function paste({ clipboardData, target }: ClipboardEvent): void {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (text.trim().includes('\n') && !(target as Element).closest('dialog, input:not([type=file])'))
      void attempt(() => takeText(text));
  }
</script>

<svelte:document onpaste={paste} />

<Page title="Market data" subtitle="Prices, rates and other histories, shared by all books.">
  {#snippet actions()}
    <button onclick={() => (dialog = 'paste')}>Paste a table</button>
    <button onclick={() => (dialog = 'synthetic')}>Synthetic data</button>
  {/snippet}
  <FileDrop
    multiple
    label="Drop files here, or click to choose"
    hint="CSV, TSV, XLSX or XLS, as the vendor sent it"
    onfiles={(files) => attempt(() => take(files))}
  />
  <FailureNotice failure={sets.failure ?? book.failure} />
  {#if sets.value?.length}
    <div class="split">
      <nav class="card" aria-label="Data sets">
        <h2 class="hint">Data sets</h2>
        {#each sets.value as { id, name, series, synthetic } (id)}
          <a href={href('data', id)} aria-current={id === set?.id ? 'page' : undefined} title={name}>
            <span class="clip">{name}</span>
            <span class="hint">{plural(series.length, 'factor')}{synthetic ? ' · synthetic' : ''}</span>
          </a>
        {/each}
        {#if books.value?.length}<h2 class="hint">Alignment by book</h2>{/if}
        {#each books.value ?? [] as { id, name } (id)}
          <a
            href={href('data', 'book', id)}
            aria-current={id === bookId ? 'page' : undefined}
            aria-label="Alignment of {name}"
          >
            <span class="clip">{name}</span>
          </a>
        {/each}
      </nav>
      <div class="stack">
        {#if set}
          {#key set.id}<DataSetView {set} tab={path[1]} />{/key}
        {:else if book.value}
          {#key `${book.value.id} ${book.value.revision}`}<BookQuality book={book.value} />{/key}
        {/if}
      </div>
    </div>
  {:else if sets.value}
    <Empty
      title="No market data yet"
      text="Drop a file of prices, rates, returns or claims above. You see how it is read before anything is saved."
    />
  {/if}
</Page>

{#each waiting.slice(0, 1) as file (file.fileId)}
  <ImportDialog {file} {taken} onclose={() => (waiting = waiting.filter((other) => other !== file))} />
{/each}
{#if dialog === 'paste'}<PasteDialog onpaste={takeText} onclose={() => (dialog = undefined)} />{/if}
{#if dialog === 'synthetic'}<SyntheticDialog onclose={() => (dialog = undefined)} />{/if}

<style>
  .split {
    grid-template-columns: 200px minmax(0, 1fr);
  }
  nav {
    padding: 0 6px 6px;
  }
  h2 {
    padding: 12px 8px 4px;
  }
  a {
    display: grid;
    padding: 5px 8px;
    border-radius: 6px;
    color: inherit;
  }
  a:hover {
    background: var(--hover);
    text-decoration: none;
  }
  a[aria-current] {
    background: var(--accent-soft);
  }
</style>
