<script lang="ts">
  import type { LibraryScenario } from '../../core/market/library.ts';
  import { getBook } from '../lib/context.ts';
  import { query } from '../lib/query.svelte.ts';

  interface Props {
    /** Which of the open book's scenarios to offer. */
    offers?: (scenario: LibraryScenario) => boolean;
    onpick: (scenario: LibraryScenario) => void;
  }

  let { offers = () => true, onpick }: Props = $props();
  const book = getBook();
  const library = query('scenarios.list', () => ({ bookId: book.stored.id }));
  const scenarios = $derived((library.value ?? []).map(({ body }) => body).filter(offers));

  function pick({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    onpick(scenarios[Number(select.value)]);
    select.value = '';
  }
</script>

{#if scenarios.length}
  <select aria-label="Copy from the library" onchange={pick}>
    <option value="">Copy from the library</option>
    {#each scenarios as { name }, i (i)}<option value={i}>{name}</option>{/each}
  </select>
{/if}
