<!-- A network from a dropped file. On a network that is open, its balance sheets and its debts are joined. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Book } from '../../../core/books/book.ts';
  import type { Built } from '../../../core/books/build/from-debts.ts';
  import type { Interbank } from '../../../core/books/build/join-debts.ts';
  import { call } from '../../lib/api.ts';
  import type { Dropped } from '../../lib/dropped.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import BuildDialog from '../setup/BuildDialog.svelte';
  import { joinedTo } from '../setup/new-book.ts';

  /** `into` is the network that is open. */
  let { file, into, onclose }: { file: Dropped; into?: { id: number; name: string }; onclose: () => void } = $props();
  const recipe = $derived(file.recipe ?? 'edges');
  let name = $state(untrack(() => file.name.replace(/\.\w+$/, '').replace(/[_\s]+/g, ' ')));
  let joins = $state(true);

  async function create(built: Built<Book>): Promise<void> {
    if (!into || !joins) {
      const { id } = await call('books.create', {
        body: { name, notes: built.assumptions.join('\n'), book: built.book },
      });
      return go('books', id, 'setup');
    }
    const { id, revision, body } = await call('books.get', { id: into.id });
    const { book, assumptions } = joinedTo(body.book as Interbank, built, recipe);
    await call('books.save', {
      base: { id, revision },
      body: { ...body, book, notes: [body.notes, ...assumptions].filter(Boolean).join('\n') },
    });
    go('books', id, 'setup');
  }
</script>

<BuildDialog
  kind="interbank"
  {recipe}
  title="A network from {file.name}"
  verb={into && joins ? 'Join' : 'Create the book'}
  omit={['factors', 'exposures', 'exposedShare']}
  held={file}
  filled={false}
  onbuilt={create}
  {onclose}
>
  {#if into}
    <label class="check">
      <input type="checkbox" bind:checked={joins} />Join it to the {recipe === 'totals' ? 'debts' : 'balance sheets'} of “{into.name}”
    </label>
  {/if}
  {#if !into || !joins}<label class="field"><span>Book’s name</span><input required bind:value={name} /></label>{/if}
</BuildDialog>
