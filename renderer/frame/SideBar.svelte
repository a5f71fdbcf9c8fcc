<script lang="ts">
  import Briefcase from '@lucide/svelte/icons/briefcase';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Layers from '@lucide/svelte/icons/layers';
  import Moon from '@lucide/svelte/icons/moon';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import Share from '@lucide/svelte/icons/share-2';
  import Sun from '@lucide/svelte/icons/sun';
  import JobProgress from '../components/JobProgress.svelte';
  import icon from '../icon.svg';
  import type { ApiOutput } from '../lib/api.ts';
  import { href } from '../lib/route.svelte.ts';
  import { status } from '../lib/status.svelte.ts';
  import { theme } from '../lib/theme.svelte.ts';
  import { sectionAt, sectionsFor } from '../screens/book/sections.ts';
  import { SECTIONS } from '../screens/sections.ts';
  import NewBookDialog from '../screens/setup/NewBookDialog.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import Notice from '../components/Notice.svelte';
  import { attempt } from '../lib/action.svelte.ts';
  import { openWorkspace } from './open-workspace.ts';
  import WorkspaceDialog from './WorkspaceDialog.svelte';

  let {
    workspace,
    books,
    path,
  }: { workspace: ApiOutput<'workspace.about'>; books: ApiOutput<'books.list'>; path: string[] } = $props();
  let adding = $state(false);
  let reading = $state(false);
  let searching = $state(false);
  let switching = $state(false);
  /** With more books than this, an open book's sections take the others' room, so that the side bar need not scroll. */
  const MAX_UNFOLDED = 2;
  let showsAll = $state(false);
  const isOpen = ({ id }: { id: number }): boolean => path[0] === 'books' && Number(path[1]) === id;
  const isFolded = $derived(books.length > MAX_UNFOLDED && !showsAll && books.some(isOpen));
  $effect(() => void (path.join('/') && (showsAll = false)));
  const current = (here: boolean): 'page' | undefined => (here ? 'page' : undefined);
</script>

<svelte:head><title>{workspace.name} – Breakwater</title></svelte:head>

<nav aria-label="Workspace">
  <div class="row brand" title={workspace.path}>
    <img src={icon} alt="" width="28" height="28" />
    <div class="grow">
      <strong>Breakwater</strong>
      <p class="hint clip">{workspace.name}</p>
    </div>
    <button class="quiet" aria-label="Workspaces" title="Open or create a workspace" onclick={() => (switching = true)}>
      <FolderOpen />
    </button>
  </div>
  <button class="search" onclick={() => (searching = true)}>
    <Search /><span class="grow">Go to</span><kbd>{navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'} K</kbd>
  </button>
  <div class="links">
    <div class="row heading">
      <span class="grow">Books</span>
      <button class="quiet" aria-label="New book" title="New book" onclick={() => (adding = true)}><Plus /></button>
    </div>
    {#each isFolded ? books.filter(isOpen) : books as { id, name, kind, isGroup, isBank } (id)}
      {@const Icon = isGroup ? Layers : kind && kind !== 'portfolio' ? Share : Briefcase}
      {@const open = isOpen({ id })}
      <div class="row book">
        <a class="grow" href={href('books', id)} class:open title={name} onclick={() => (showsAll = false)}>
          <Icon /><span class="clip">{name}</span>
        </a>
        {#if open && books.length > MAX_UNFOLDED}
          <button
            class="quiet"
            aria-label="All books"
            title="All books"
            aria-expanded={showsAll}
            onclick={() => (showsAll = !showsAll)}
          >
            <ChevronsUpDown />
          </button>
        {/if}
      </div>
      {#if open && !showsAll}
        {#each sectionsFor({ kind, isBank }).filter(({ unlisted }) => !unlisted) as { key, title } (key)}
          <a class="inner" href={href('books', id, key)} aria-current={current(sectionAt(path.slice(2)) === key)}>
            {title}
          </a>
        {/each}
      {/if}
    {/each}
    <div class="row heading">Workspace</div>
    {#each SECTIONS as section (section.key)}
      <a href={href(section.key)} aria-current={current(path[0] === section.key)}><section.icon />{section.title}</a>
    {/each}
  </div>
  <div class="stack tight foot">
    {#each status.jobs.filter(({ state }) => state === 'running') as job (job.id)}<JobProgress {job} />{/each}
    {#if !status.connected}<p class="bad" role="alert">Breakwater has stopped. Start it again.</p>{/if}
    <div class="row">
      <span class="grow hint">Version {workspace.version}</span>
      <button
        class="quiet"
        aria-label="Manual"
        title="The manual for this screen (F1)"
        onclick={() => (reading = true)}
      >
        <CircleHelp />
      </button>
      <button
        class="quiet"
        aria-label={theme.dark ? 'Light theme' : 'Dark theme'}
        title="Light or dark"
        onclick={() => theme.toggle()}
      >
        {#if theme.dark}<Sun />{:else}<Moon />{/if}
      </button>
    </div>
  </div>
</nav>

<Shortcuts {books} {path} bind:open={searching} newBook={() => (adding = true)} manual={() => (reading = true)} />
{#if reading}
  {#await import('../manual/Manual.svelte') then { default: Manual }}
    <Manual {path} onclose={() => (reading = false)} />
  {/await}
{/if}
{#if switching}<WorkspaceDialog current={workspace.path} onclose={() => (switching = false)} />{/if}
{#if status.fileChanged}
  <div class="changed">
    <Notice tone="bad">
      {status.fileChanged}
      {#snippet action()}
        <button onclick={() => (switching = true)}>Open another</button>
        <button class="primary" onclick={() => attempt(() => openWorkspace(workspace.path))}>Reopen it</button>
      {/snippet}
    </Notice>
  </div>
{/if}
{#if adding}<NewBookDialog onclose={() => (adding = false)} />{/if}

<style>
  .changed {
    position: fixed;
    inset: 10px 20px auto 232px;
    z-index: 10;
    border-radius: var(--radius);
    box-shadow: var(--shadow);
  }
  nav {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--line);
    background: var(--side);
  }
  .brand {
    padding: 18px 14px 8px;
    line-height: 1.25;
  }
  strong {
    font-size: 14px;
    font-weight: 620;
  }
  .search {
    margin: 6px 8px 0;
    padding: 0 6px 0 8px;
    border-color: var(--line);
    color: var(--muted);
    font-weight: 400;
    text-align: left;
  }
  .links {
    flex: 1;
    padding: 0 8px;
    overflow: auto;
  }
  .heading {
    height: 26px;
    margin-top: 4px;
    padding-left: 8px;
    color: var(--muted);
    font-size: 11.5px;
    font-weight: 550;
  }
  a {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 27px;
    padding: 0 8px;
    border-radius: 6px;
    color: var(--text);
    text-decoration: none;
  }
  a :global(svg),
  .inner {
    color: var(--muted);
  }
  a:hover {
    background: var(--hover);
  }
  .book {
    gap: 0;
  }
  .open {
    font-weight: 580;
  }
  .inner {
    height: 25px;
    margin-left: 23px;
  }
  a[aria-current] {
    background: var(--surface);
    color: var(--text);
    font-weight: 550;
    box-shadow: 0 0 0 1px var(--line);
  }
  .foot {
    padding: 8px 8px 8px 16px;
  }
</style>
