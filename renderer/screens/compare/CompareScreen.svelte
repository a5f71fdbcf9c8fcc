<script lang="ts">
  import Page from '../../components/Page.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import CompareBooks from './CompareBooks.svelte';
  import CompareRuns from './CompareRuns.svelte';
  import CompareScenarios from './CompareScenarios.svelte';

  let { path }: { path: string[] } = $props();
  const TABS = { books: 'Scenarios by books', scenarios: 'Scenarios side by side', runs: 'Runs' };
  const tab = $derived(path[0] ?? 'books');
  const idsIn = (segment = ''): number[] => segment.split('-').filter(Boolean).map(Number);
</script>

<Page title="Compare" subtitle="Scenarios across books, one scenario against another, and run against run.">
  <Tabs section="compare" tabs={TABS} current={tab} />
  {#if tab === 'runs'}
    <CompareRuns ids={idsIn(path[1])} />
  {:else if tab === 'scenarios'}
    <CompareScenarios chosenBook={Number(path[1]) || null} ids={idsIn(path[2])} />
  {:else}
    <CompareBooks />
  {/if}
</Page>
