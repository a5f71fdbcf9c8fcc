<script lang="ts">
  import { toFailure } from '../core/errors.ts';
  import FailureNotice from './components/FailureNotice.svelte';
  import Page from './components/Page.svelte';
  import SideBar from './frame/SideBar.svelte';
  import Toasts from './frame/Toasts.svelte';
  import { call } from './lib/api.ts';
  import { setAnalyses } from './lib/context.ts';
  import { scopeDrafts } from './lib/draft.svelte.ts';
  import { query } from './lib/query.svelte.ts';
  import { route } from './lib/route.svelte.ts';
  import { screenOf } from './lib/section.ts';
  import { theme } from './lib/theme.svelte.ts';
  import BookScreen from './screens/book/BookScreen.svelte';
  import Intake from './screens/intake/Intake.svelte';
  import Welcome from './screens/intake/Welcome.svelte';
  import { SECTIONS } from './screens/sections.ts';

  const books = query('books.list', () => ({}));
  const analyses = query('analyses.list', () => ({}));
  setAnalyses(() => analyses.value ?? []);
  const about = call('workspace.about', {}).then((found) => (scopeDrafts(found.path), found));

  const path = $derived(
    route.path.length || !books.value?.length
      ? route.path
      : books.value.length > 1
        ? ['firm']
        : ['books', String(books.value[0].id)],
  );
  const section = $derived(SECTIONS.find(({ key }) => key === path[0]));
  const place = $derived(path.slice(0, path[0] === 'books' ? 2 : 1).join('/'));

  $effect(() => void (document.documentElement.dataset.theme = theme.dark ? 'dark' : 'light'));
</script>

{#await about then workspace}
  <div class="frame">
    <SideBar {workspace} books={books.value ?? []} {path} />
    {#key place}
      <main>
        <svelte:boundary onerror={console.error}>
          {#if books.failure}
            <Page title="Breakwater"><FailureNotice failure={books.failure} /></Page>
          {:else if books.value && analyses.value}
            {#if path[0] === 'books'}
              <BookScreen id={Number(path[1])} path={path.slice(2)} />
            {:else if section}
              {@const Screen = screenOf(section)}
              <Screen path={path.slice(1)} />
            {:else}
              <Welcome />
            {/if}
          {/if}
          {#snippet failed(error, reset)}
            <Page title="This screen could not be drawn">
              <FailureNotice failure={toFailure(error)} />
              <div><button onclick={reset}>Try again</button></div>
            </Page>
          {/snippet}
        </svelte:boundary>
      </main>
    {/key}
  </div>
  {#if books.value}<Intake
      book={books.value.find(({ id }) => path[0] === 'books' && id === Number(path[1]))}
      books={books.value}
    />{/if}
  <Toasts />
{:catch error}
  <Page title="Breakwater"><FailureNotice failure={toFailure(error)} /></Page>
{/await}

<style>
  .frame {
    display: grid;
    grid-template-columns: 212px minmax(0, 1fr);
    height: 100vh;
  }
  main {
    position: relative;
    overflow: auto;
  }
</style>
