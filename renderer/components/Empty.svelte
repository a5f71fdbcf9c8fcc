<script lang="ts">
  import type { Snippet } from 'svelte';

  /** `text` says what to do next, and the children are the buttons that do it. */
  let { title, text, children }: { title: string; text: string; children?: Snippet } = $props();
</script>

<div class="empty stack tight">
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    align-items: center;
    padding: 56px 24px;
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    text-align: center;
  }
  h2 {
    font-size: 15px;
  }
  p {
    max-width: 52ch;
  }
  .row {
    margin-top: 8px;
  }
</style>
