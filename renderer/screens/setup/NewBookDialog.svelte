<script lang="ts">
  import type { Book } from '../../../core/books/book.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import { type ApiInput, call } from '../../lib/api.ts';
  import { go } from '../../lib/route.svelte.ts';
  import { BOOK_KINDS } from '../../lib/book-kinds.ts';
  import { NEW_HISTORY } from './new-book.ts';
  import { fromSheets, toSheets } from './sheets.ts';

  let { onclose }: { onclose: () => void } = $props();
  let name = $state('');
  let currency = $state('USD');
  let kind = $state<Book['kind']>('portfolio');

  async function create(): Promise<void> {
    const book = { ...fromSheets(kind, toSheets(null)), currency: currency.trim().toUpperCase() || undefined };
    const { id } = await call('books.create', {
      body: { name, book, history: NEW_HISTORY } as ApiInput<'books.create'>['body'],
    });
    go('books', id, 'setup');
  }
</script>

<FormDialog title="New book" verb="Create" work={create} {onclose}>
  <div class="row">
    <label class="field grow"><span>Name</span><input required bind:value={name} /></label>
    <label class="field currency"><span>Base currency</span><input bind:value={currency} /></label>
  </div>
  <div class="stack tight" role="radiogroup" aria-label="Kind">
    {#each Object.entries(BOOK_KINDS) as [value, { title, summary }] (value)}
      <label class="card row kind" class:chosen={kind === value}>
        <input type="radio" name="kind" {value} bind:group={kind} />
        <span><strong>{title}</strong><br /><span class="hint">{summary}</span></span>
      </label>
    {/each}
  </div>
</FormDialog>

<style>
  .currency {
    width: 100px;
  }
  .kind {
    gap: 10px;
    padding: 8px 12px;
    cursor: pointer;
  }
  .chosen {
    border-color: var(--accent);
  }
  strong {
    font-weight: 550;
  }
</style>
