<script lang="ts">
  import type { Failure } from '../../core/errors.ts';
  import FailureNotice from './FailureNotice.svelte';
  import Notice from './Notice.svelte';

  let { failure, onforce }: { failure: Failure | undefined; onforce: () => void } = $props();
</script>

{#if failure?.code === 'conflict'}
  <Notice tone="bad">
    This was changed elsewhere while you were editing. Discard your edit to see that change, or save yours as the next
    revision. The other revision is kept either way.
    {#snippet action()}<button onclick={onforce}>Save mine anyway</button>{/snippet}
  </Notice>
{:else}
  <FailureNotice {failure} />
{/if}
