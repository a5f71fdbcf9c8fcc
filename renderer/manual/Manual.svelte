<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../components/Dialog.svelte';
  import { htmlOf } from './pages.ts';
  import { CONTENTS, topicAt } from './topics.ts';

  /** `path` is the address of the screen that it opens on. */
  let { path, onclose }: { path: string[]; onclose: () => void } = $props();
  let topic = $state(untrack(() => topicAt(path)));
  const [page, anchor] = $derived(topic.split('#'));

  function scroll(article: HTMLElement): void {
    const selector = `[data-anchor="${anchor}"]`;
    // The dialog has no size until it is shown.
    requestAnimationFrame(() => article.querySelector(selector)?.scrollIntoView());
  }

  function followLinks(article: HTMLElement): void {
    article.onclick = (event) => {
      const link = (event.target as Element).closest<HTMLElement>('[data-topic]');
      if (!link) return;
      event.preventDefault();
      topic = link.dataset.topic as string;
    };
  }
</script>

<Dialog title="Manual" width={1060} {onclose}>
  <div class="manual">
    <nav aria-label="Contents">
      {#each CONTENTS as [file, title] (file)}
        <button
          type="button"
          class="quiet"
          aria-current={file === page ? 'page' : undefined}
          onclick={() => (topic = file)}
        >
          {title}
        </button>
      {/each}
    </nav>
    {#key page}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <!-- eslint-disable-next-line svelte/no-at-html-tags -- the project's own docs -->
      <article tabindex="0" aria-label="Page" {@attach scroll} {@attach followLinks}>{@html htmlOf(page)}</article>
    {/key}
  </div>
</Dialog>

<style>
  .manual {
    display: grid;
    grid-template-columns: 170px minmax(0, 1fr);
    gap: 22px;
    height: calc(100vh - 150px);
  }
  nav {
    display: flex;
    flex-direction: column;
    overflow: auto;
  }
  button {
    flex: none;
    justify-content: start;
    font-weight: 400;
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--text);
    font-weight: 550;
  }
  article {
    padding-right: 14px;
    overflow: auto;
    font-size: 13.5px;
    line-height: 1.6;
  }
  article :global {
    h3 {
      font-size: 21px;
    }
    h4,
    h5,
    h6 {
      margin: 24px 0 0;
      font-size: 14px;
    }
    h4 {
      font-size: 16px;
    }
    p,
    ul,
    ol,
    pre,
    table {
      margin: 10px 0;
    }
    a {
      text-decoration: underline;
    }
    img {
      width: 100%;
      aspect-ratio: 8 / 5;
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
    code {
      font-size: 12px;
    }
    pre {
      padding: 10px 12px;
      border-radius: var(--radius);
      background: var(--raised);
      white-space: pre-wrap;
    }
    table {
      width: 100%;
      border-collapse: collapse;
      font-size: 12.5px;
    }
    th,
    td {
      padding: 5px 12px 5px 0;
      border-bottom: 1px solid var(--line);
      vertical-align: top;
    }
    th:not([align]) {
      text-align: left;
    }
  }
</style>
