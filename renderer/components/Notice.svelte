<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  let {
    tone = 'info',
    role = tone === 'bad' ? 'alert' : 'note',
    action,
    children,
  }: {
    tone?: 'info' | 'good' | 'warn' | 'bad';
    role?: 'alert' | 'note';
    action?: Snippet;
    children: Snippet;
  } = $props();
  const Icon = $derived({ info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert }[tone]);
</script>

<div class="notice {tone}" {role}>
  <Icon />
  <div class="grow text">{@render children()}</div>
  {@render action?.()}
</div>

<style>
  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 12px;
    border-radius: var(--radius);
  }
  .text {
    color: var(--text);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .info {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .good {
    background: var(--good-soft);
  }
  .warn {
    background: var(--warn-soft);
  }
  .bad {
    background: var(--bad-soft);
  }
</style>
