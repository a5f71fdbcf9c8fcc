<script lang="ts">
  import Page from '../../components/Page.svelte';
  import { href } from '../../lib/route.svelte.ts';
  import CompareBooks from './CompareBooks.svelte';
  import CompareRuns from './CompareRuns.svelte';
  import CompareScenarios from './CompareScenarios.svelte';

  let { path }: { path: string[] } = $props();
  const TABS = { books: 'Scenarios by books', scenarios: 'Scenarios side by side', runs: 'Runs' };
  const tab = $derived(path[0] ?? 'books');
  const idsIn = (segment = ''): number[] => segment.split('-').filter(Boolean).map(Number);
</script>

<Page title="Compare" subtitle="Scenarios across books, one scenario against another, and run against run.">
  <nav class="tabs" aria-label="Comparisons">
    {#each Object.entries(TABS) as [key, title] (key)}<a
        href={href('compare', key)}
        aria-current={tab === key ? 'page' : undefined}
      >
        {title}
      </a>{/each}
  </nav>
  {#if tab === 'runs'}
    <CompareRuns ids={idsIn(path[1])} />
  {:else if tab === 'scenarios'}
    <CompareScenarios chosenBook={Number(path[1]) || null} ids={idsIn(path[2])} />
  {:else}
    <CompareBooks />
  {/if}
</Page>
