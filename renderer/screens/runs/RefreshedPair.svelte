<script lang="ts">
  import { presentComparison } from '../../../core/present/compare.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';

  let { before, after }: { before: number; after: number } = $props();
  const runs = query('runs.compare', () => ({ ids: [before, after] }));
</script>

{#if runs.value}
  {@const [, { bookName, title, label }] = runs.value}
  <div class="row">
    <div class="grow">
      <h3>{bookName} · {title}: {label}</h3>
      <p class="muted">{presentComparison(runs.value).headline}</p>
    </div>
    <a class="button" href={href('compare', 'runs', `${before}-${after}`)}>Compare</a>
  </div>
{/if}
