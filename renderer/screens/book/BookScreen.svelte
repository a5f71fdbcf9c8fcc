<script lang="ts">
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import { type OpenBook, setBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { screenOf } from '../../lib/section.ts';
  import { BOOK_SECTIONS } from './sections.ts';

  let { id, path }: { id: number; path: string[] } = $props();
  const stored = query('books.get', () => ({ id }));
  const names = query('books.names', () => ({ id }));
  // Screens exist only while both have arrived.
  setBook({
    get stored() {
      return stored.value as OpenBook['stored'];
    },
    get names() {
      return names.value as OpenBook['names'];
    },
  });
  const Screen = $derived(screenOf(BOOK_SECTIONS.find(({ key }) => key === path[0]) ?? BOOK_SECTIONS[0]));
</script>

{#if stored.value && names.value}
  <Screen path={path.slice(1)} />
{:else if stored.failure ?? names.failure}
  <Page title="Book"><FailureNotice failure={stored.failure ?? names.failure} /></Page>
{/if}
