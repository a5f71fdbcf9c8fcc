<script lang="ts">
  import { untrack } from 'svelte';
  import type { Book } from '../../../core/books/book.ts';
  import type { Built } from '../../../core/books/build/from-debts.ts';
  import NumberInput from '../../components/NumberInput.svelte';
  import { call, type FileRef } from '../../lib/api.ts';
  import { intend } from '../../lib/intent.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import BuildDialog from '../setup/BuildDialog.svelte';
  import { type HoldingsReading, NEW_HISTORY } from '../setup/new-book.ts';

  /** `into` is an empty book to fill, in place of a new one. */
  let { file, into, onclose }: { file: FileRef; into?: { id: number; name: string }; onclose: () => void } = $props();
  let name = $state(untrack(() => into?.name ?? file.name.replace(/\.\w+$/, '').replace(/[_\s]+/g, ' ')));
  let limit = $state<unknown>();
  let currency = $state('');

  async function create(built: Built<Book>, _: boolean, holdingsReading?: HoldingsReading): Promise<void> {
    const before = into && (await call('books.get', { id: into.id }));
    const limits = limit ? [{ name: 'Loss limit', loss: limit as number }] : before?.body.book?.limits;
    const body = {
      history: NEW_HISTORY,
      ...before?.body,
      name,
      notes: [before?.body.notes, built.summary, ...built.assumptions].filter(Boolean).join('\n'),
      book: { currency: currency.toUpperCase() || before?.body.book?.currency, ...built.book, limits },
      holdingsReading,
    };
    const { id } = await (before
      ? call('books.save', { base: { id: before.id, revision: before.revision }, body })
      : call('books.create', { body }));
    const lacking = (await call('books.names', { id })).missing.length > 0;
    if (!lacking) intend(`stress ${id}`);
    go('books', id, lacking ? 'setup' : 'overview');
  }
</script>

<BuildDialog
  kind="portfolio"
  recipe="holdings"
  title="A book from {file.name}"
  verb="Create the book"
  held={file}
  bookId={into?.id}
  filled={false}
  onbuilt={create}
  {onclose}
>
  {#snippet children(built)}
    <div class="row">
      <label class="field grow"><span>Book’s name</span><input required bind:value={name} /></label>
      <label class="field limit">
        <span>Loss limit</span><NumberInput placeholder="Such as 5m" bind:value={limit} />
      </label>
      {#if built && !built.currency}
        <label class="field limit">
          <span>Currency</span><input placeholder="Such as USD" pattern={'[A-Za-z]{3}'} bind:value={currency} />
        </label>
      {/if}
    </div>
  {/snippet}
</BuildDialog>

<style>
  .limit {
    width: 180px;
  }
</style>
