<!-- Whether the book is a fund, a bank or an insurer, which decides the tests that it is offered. -->
<script lang="ts">
  import { type Purpose, PURPOSES } from '../../../core/books/purpose.ts';
  import { attempt } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { go } from '../../lib/route.svelte.ts';

  const book = getBook();

  function choose(purpose: Purpose | null): void {
    const { id, revision, body } = book.stored;
    if (!purpose || purpose === book.names.purpose) return;
    void attempt(() => call('books.save', { base: { id, revision }, body: { ...body, purpose } }));
    go('books', id, 'returns');
  }
</script>

<label class="row">
  <span class="muted">Kind of book</span>
  <select bind:value={() => book.names.purpose, choose}>
    {#each Object.entries(PURPOSES) as [value, title] (value)}<option {value}>{title}</option>{/each}
  </select>
</label>

<style>
  select {
    width: auto;
  }
</style>
