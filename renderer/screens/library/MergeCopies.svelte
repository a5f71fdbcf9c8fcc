<!-- Offers to merge scenarios that are identical in several libraries. -->
<script lang="ts">
  import { plural } from '../../../core/present/format.ts';
  import { quoteNames } from '../../../core/present/scenarios/coverage.ts';
  import Notice from '../../components/Notice.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { adopt } from './adopt.ts';

  const found = query('house.copies', () => ({}));
  const groups = $derived(found.value?.map(({ ids }) => ids) ?? []);
  const copies = $derived(plural(groups.flat().length, 'copy', 'copies'));
  const merge = (): Promise<void> =>
    attempt(() => adopt(groups, `Merged ${copies} into ${plural(groups.length, 'house scenario')}.`));
</script>

{#if found.value?.length}
  <Notice>
    The libraries hold {copies} of {quoteNames(
      found.value.map(({ name }) => name),
      2,
    )}. In the house library, each would be edited and approved once, and valued on every book.
    {#snippet action()}<button onclick={merge}>Merge the copies</button>{/snippet}
  </Notice>
{/if}
