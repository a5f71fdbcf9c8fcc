<!-- Offers the book what the market data has gained since it was made: curves, spreads, its shares' own prices, corrections. -->
<script lang="ts">
  import { fitToMarket } from '../../core/books/build/fit-market.ts';
  import Notice from './Notice.svelte';
  import { attempt, toast } from '../lib/action.svelte.ts';
  import { call } from '../lib/api.ts';
  import { getBook } from '../lib/context.ts';

  const book = getBook();
  const key = $derived(`declined fit ${book.stored.id} ${book.stored.name}`);
  let declined = $derived(localStorage.getItem(key));
  const fitted = $derived.by(() => {
    const held = book.stored.body.book;
    if (held?.kind !== 'portfolio' || book.stored.body.members) return undefined;
    const unvalued = held.exclusions?.some(({ position }) => position) ? 'exclude' : 'wait';
    return fitToMarket(held, book.names.factors, { proxy: null, unvalued });
  });
  const offer = $derived(fitted?.assumptions.join('\n') ?? '');

  async function accept(): Promise<void> {
    const { id, revision, body } = book.stored;
    const notes = [body.notes, offer].filter(Boolean).join('\n');
    const saved = await call('books.save', {
      base: { id, revision },
      body: { ...body, notes, book: fitted?.book ?? body.book },
    });
    toast('The book now uses the new data.', false, () =>
      call('books.save', { base: { id, revision: saved.revision }, body }),
    );
  }

  function decline(): void {
    localStorage.setItem(key, offer);
    declined = offer;
  }
</script>

{#if offer && offer !== declined}
  <Notice>
    <strong>The market data has something new for this book.</strong>
    {`\n${offer}`}
    {#snippet action()}
      <button class="quiet" onclick={decline}>Not now</button>
      <button onclick={() => attempt(accept)}>Update the book</button>
    {/snippet}
  </Notice>
{/if}

<style>
  strong {
    font-weight: 600;
  }
</style>
