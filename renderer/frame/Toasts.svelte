<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Notice from '../components/Notice.svelte';
  import { dismiss, takeBack, toasts } from '../lib/action.svelte.ts';
</script>

<div class="toasts stack tight" role="status">
  {#each toasts as shown (shown)}
    <div class="toast">
      <Notice tone={shown.failed ? 'bad' : 'good'}>
        {shown.text}
        {#snippet action()}{#if shown.undo}<button onclick={() => takeBack(shown)}> Undo </button>{/if}<button
            class="quiet"
            aria-label="Dismiss"
            onclick={() => dismiss(shown)}
          >
            <X />
          </button>{/snippet}
      </Notice>
    </div>
  {/each}
</div>

<style>
  .toasts {
    position: fixed;
    right: 18px;
    bottom: 18px;
    z-index: 10;
    max-width: 420px;
  }
  .toast {
    border-radius: var(--radius);
    box-shadow: var(--shadow);
  }
</style>
