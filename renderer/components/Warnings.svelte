<script lang="ts">
  import Notice from './Notice.svelte';

  let { warnings }: { warnings: readonly string[] } = $props();
</script>

{#if warnings.length}
  <Notice tone="warn">
    <div class="stack tight">
      {#each warnings as warning, i (i)}<p>{warning}</p>{/each}
    </div>
  </Notice>
{/if}
