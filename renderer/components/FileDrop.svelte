<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';

  let {
    label,
    hint,
    multiple = false,
    onfiles,
  }: { label: string; hint?: string; multiple?: boolean; onfiles: (files: File[]) => void } = $props();
  let over = $state(false);

  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    over = false;
    if (input.files?.length) onfiles([...input.files]);
    input.value = '';
  }
</script>

<!-- The input covers the area unseen, so that it takes drops, clicks and keys by itself. -->
<div class="drop" class:over>
  <Upload />
  <span>
    <strong>{label}</strong>
    {#if hint}<span class="muted">{hint}</span>{/if}
  </span>
  <input
    type="file"
    aria-label={label}
    {multiple}
    onchange={choose}
    ondragenter={() => (over = true)}
    ondragleave={() => (over = false)}
  />
</div>

<style>
  .drop {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 10px;
    padding: 16px;
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
  }
  .drop:is(:hover, :focus-within, .over) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  strong {
    font-weight: 550;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
