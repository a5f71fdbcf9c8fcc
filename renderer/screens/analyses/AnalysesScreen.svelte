<script lang="ts">
  import Page from '../../components/Page.svelte';
  import { getAnalyses, getBook } from '../../lib/context.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import AnalysisPane from './AnalysisPane.svelte';

  let { path }: { path: string[] } = $props();
  const book = getBook();
  const analyses = getAnalyses();
  const families = $derived([...Map.groupBy(analyses(), ({ family }) => family)]);
  const analysis = $derived(analyses().find(({ kind }) => kind === path[0]));
</script>

{#if analysis}
  <Page title={analysis.title} subtitle={analysis.summary}>
    {#snippet actions()}
      <select
        aria-label="Analysis"
        bind:value={() => analysis.kind, (kind) => go('books', book.stored.id, 'analyses', kind)}
      >
        {#each families as [family, members] (family)}
          <optgroup label={family}>
            {#each members as { kind, title } (kind)}<option value={kind}>{title}</option>{/each}
          </optgroup>
        {/each}
      </select>
    {/snippet}
    {#key analysis.kind}<AnalysisPane {analysis} runId={Number(path[1]) || null} />{/key}
  </Page>
{:else}
  <Page title="Analyses" subtitle={book.stored.name}>
    {#each families as [family, members] (family)}
      <section class="stack tight">
        <h2 class="muted">{family}</h2>
        <div class="tiles">
          {#each members as { kind, title, summary } (kind)}
            <a class="card padded" href={href('books', book.stored.id, 'analyses', kind)}>
              <h3>{title}</h3>
              <p class="muted">{summary}</p>
            </a>
          {/each}
        </div>
      </section>
    {/each}
  </Page>
{/if}

<style>
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
    gap: 10px;
  }
  a {
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    border-color: var(--accent);
  }
</style>
