<!-- The whole window takes files, but for a field or a dialog that takes them itself. -->
<script lang="ts">
  import { inbox } from '../../lib/dropped.svelte.ts';

  let over = $state(false);
  const isOurs = ({ target, dataTransfer }: DragEvent): boolean =>
    !!dataTransfer?.types.includes('Files') &&
    !(target instanceof HTMLInputElement && target.type === 'file') &&
    !document.querySelector('dialog[open]');

  function hover(event: DragEvent): void {
    over = isOurs(event);
    // Otherwise a file dropped beside a drop area would replace the page.
    if (!(event.target instanceof HTMLInputElement) || over) event.preventDefault();
  }

  function drop(event: DragEvent): void {
    hover(event);
    if (over) void inbox.take([...(event.dataTransfer?.files ?? [])]);
    over = false;
  }
</script>

<svelte:window ondragover={hover} ondragleave={({ relatedTarget }) => (over &&= !!relatedTarget)} ondrop={drop} />

{#if over || inbox.reading}
  <div class="zone">
    <p role="status">{over ? 'Drop prices, holdings, scenarios or a pack' : 'Reading the files…'}</p>
  </div>
{/if}

<style>
  .zone {
    position: fixed;
    inset: 6px;
    z-index: 20;
    display: grid;
    place-items: end center;
    padding: 28px;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    pointer-events: none;
  }
  p {
    padding: 9px 18px;
    border-radius: 20px;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 550;
  }
</style>
