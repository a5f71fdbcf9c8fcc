<!-- Says when a book's holdings, prices and recorded month are out of step, and offers to bring them together. -->
<script lang="ts">
  import { longDate } from '../../../core/present/month-end/scale.ts';
  import Notice from '../../components/Notice.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import RollDialog from './RollDialog.svelte';

  let { showsClosing = false }: { showsClosing?: boolean } = $props();
  const book = getBook();
  const bookId = book.stored.id;
  const status = query('roll.status', () => ({ bookId }));
  let updating = $state(false);
</script>

{#snippet update(label: string)}<button onclick={() => (updating = true)}>{label}</button>{/snippet}

{#if status.value}
  {@const { asOf, holdingsOn, laterPrices, waiting, closed, isEdited } = status.value}
  {@const month = asOf ? longDate(asOf) : 'This month'}
  {#if laterPrices}
    <Notice>
      The book is valued on {month}, and its prices now run to {longDate(laterPrices)}.
      {#snippet action()}{@render update('Update…')}{/snippet}
    </Notice>
  {/if}
  {#each waiting as file, k (k)}
    <Notice tone={file.isShown ? 'warn' : 'info'}>
      {file.name} is waiting for the {file.asOf ? `prices of ${longDate(file.asOf)}` : 'next prices'}. {file.isShown
        ? 'Meanwhile it is shown on the old ones.'
        : 'Drop them here.'}
      {#snippet action()}{@render update('Review…')}{/snippet}
    </Notice>
  {/each}
  {#if asOf && holdingsOn && holdingsOn < asOf && book.stored.body.book?.kind === 'portfolio'}
    <Notice tone="warn">
      The holdings are those of {longDate(holdingsOn)}, older than the prices of {month}. Drop newer ones here.
    </Notice>
  {/if}
  {#if isEdited && (closed || showsClosing)}
    <Notice>
      The book has been edited since {month} was {closed ? 'closed' : 'recorded'}. The history keeps the earlier
      figures.
      {#snippet action()}{@render update(closed ? 'Restate…' : 'Record the edits…')}{/snippet}
    </Notice>
  {:else if showsClosing && closed}
    <Notice tone="good">
      {month} was closed by {closed.by} on {longDate(closed.at)}{closed.pack ? `, with the pack “${closed.pack}”` : ''}.
    </Notice>
  {:else if showsClosing && book.names.parts.length}
    <Notice>
      {month} is open. Closing it fixes its figures, and so does making a pack.
      {#snippet action()}<button onclick={() => attempt(() => call('roll.close', { bookId }))}>
          Close the month
        </button>{/snippet}
    </Notice>
  {/if}
{/if}

{#if updating}<RollDialog {bookId} files={[]} onclose={() => (updating = false)} />{/if}
