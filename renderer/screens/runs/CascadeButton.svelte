<script lang="ts">
  import Share from '@lucide/svelte/icons/share-2';
  import { isNetwork } from '../../../core/books/book.ts';
  import type { Scenario } from '../../../core/scenarios/shocks.ts';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import CascadeView from '../network/CascadeView.svelte';

  /** Shows nothing unless the open book is a network. `revision` is that of a run's book. */
  let { revision, scenarios }: { revision?: number; scenarios: Scenario[] } = $props();
  const { id, body } = getBook().stored;
  let open = $state(false);
  let chosen = $state(0);
  const stored = query('books.get', () => (open ? { id, revision } : null));
  const answer = query('networks.cascade', () =>
    open ? { bookId: id, revision, shocks: scenarios[chosen].shocks } : null,
  );
</script>

{#if isNetwork(body.book)}<button type="button" onclick={() => (open = true)}><Share />Show cascade</button>{/if}

{#if open}
  <Dialog title="Cascade" width={1040} onclose={() => (open = false)}>
    <label class="field">
      <span>Scenario</span><select bind:value={chosen}>
        {#each scenarios as { name }, i (i)}<option value={i}>{name}</option>{/each}
      </select>
    </label>
    <FailureNotice failure={answer.failure} />
    {@const book = stored.value?.body.book}
    {#if isNetwork(book) && answer.value}<CascadeView {book} answer={answer.value} />{/if}
  </Dialog>
{/if}
