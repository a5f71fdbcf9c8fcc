<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Pixels. */
    width?: number;
    onclose: () => void;
    /** Called on Enter, or by a `type="submit"` button in the footer. */
    onsubmit?: () => void;
    footer?: Snippet;
    children: Snippet;
  }

  let { title, width = 460, onclose, onsubmit, footer, children }: Props = $props();

  function show(dialog: HTMLDialogElement): void {
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.body :is(input, select, textarea)')?.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    event.stopPropagation();
    onsubmit?.();
  }
</script>

<dialog {@attach show} {onclose} aria-label={title} style:width="{width}px">
  <form onsubmit={submit}>
    <header class="row">
      <h2 class="grow clip">{title}</h2>
      <button type="button" class="quiet" aria-label="Close" onclick={onclose}><X /></button>
    </header>
    <div class="body"><div class="stack">{@render children()}</div></div>
    {#if footer}<footer class="row">{@render footer()}</footer>{/if}
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 48px);
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  dialog::backdrop {
    background: #0a0e1466;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 64px);
  }
  header {
    padding: 14px 12px 10px 18px;
  }
  h2 {
    font-size: 15px;
  }
  .body {
    padding: 4px 18px 18px;
    overflow: auto;
  }
  footer {
    justify-content: flex-end;
    padding: 12px 18px;
    border-top: 1px solid var(--line);
  }
</style>
