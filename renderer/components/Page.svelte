<script lang="ts">
  import type { Snippet } from 'svelte';

  let {
    title,
    subtitle,
    actions,
    children,
  }: { title: string; subtitle?: string; actions?: Snippet; children: Snippet } = $props();
</script>

<div class="page stack">
  <header class="row">
    <div class="grow">
      <h1>{title}</h1>
      {#if subtitle}<p class="muted">{subtitle}</p>{/if}
    </div>
    {@render actions?.()}
  </header>
  {@render children()}
</div>

<style>
  .page {
    max-width: 1640px;
    margin: 0 auto;
    padding: 18px 22px 40px;
  }
  header {
    min-height: 46px;
  }
</style>
