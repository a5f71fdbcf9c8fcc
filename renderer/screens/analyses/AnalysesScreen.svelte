<script lang="ts">
  import Page from '../../components/Page.svelte';
  import { getBook, getBookAnalyses } from '../../lib/context.ts';
  import { href } from '../../lib/route.svelte.ts';
  import { placeOf, PLACES } from './places.ts';
  import PlaceScreen from './PlaceScreen.svelte';

  let { path }: { path: string[] } = $props();
  const book = getBook();
  const analyses = getBookAnalyses();
  const places = $derived([...Map.groupBy(analyses(), ({ kind }) => placeOf(kind))]);
</script>

{#if analyses().some(({ kind }) => kind === path[0])}
  <PlaceScreen {path} />
{:else}
  <Page title="All methods" subtitle={book.stored.name}>
    {#each places as [place, members] (place)}
      <section class="stack tight">
        <h2 class="muted">{PLACES[place].title}</h2>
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
