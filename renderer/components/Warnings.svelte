<!-- The caveat that matters most, with the rest folded into a count. Each has the button that puts it right. -->
<script lang="ts">
  import { type Caveat, type CaveatAction, caveatsOf, rankCaveats } from '../../core/caveat.ts';
  import { href, route } from '../lib/route.svelte.ts';
  import Notice from './Notice.svelte';

  let { warnings = [], caveats = [] }: { warnings?: readonly string[]; caveats?: readonly Caveat[] } = $props();

  const [first, ...others] = $derived(rankCaveats(caveatsOf({ warnings, caveats })));

  /** Null where the action belongs to a book and none is open, or leads to the screen in view. */
  function addressOf({ screen }: CaveatAction): string | null {
    const [area, bookId, section = 'overview'] = route.path;
    if (screen === 'data') return area === 'data' ? null : href('data');
    return area === 'books' && bookId && section !== screen ? href('books', bookId, screen) : null;
  }
</script>

{#snippet line({ message, action }: Caveat)}
  {@const address = action && addressOf(action)}
  <div class="line">
    <p class="grow">{message}</p>
    {#if address}<a class="button" href={address}>{action.label}</a>{/if}
  </div>
{/snippet}

{#if first}
  <Notice tone={first.severity === 'low' ? 'info' : 'warn'}>
    {@render line(first)}
    {#if others.length}
      <details>
        <summary>{others.length} more {others.length === 1 ? 'caveat' : 'caveats'}</summary>
        {#each others as caveat, i (i)}{@render line(caveat)}{/each}
      </details>
    {/if}
  </Notice>
{/if}

<style>
  .line {
    display: flex;
    align-items: center;
    gap: 10px;
  }
  .button {
    flex: none;
  }
  details {
    white-space: normal;
  }
  details .line {
    margin-top: 6px;
  }
  summary {
    margin-top: 2px;
    cursor: pointer;
    font-weight: 500;
  }
</style>
