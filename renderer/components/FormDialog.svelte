<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Action } from '../lib/action.svelte.ts';
  import Dialog from './Dialog.svelte';
  import FailureNotice from './FailureNotice.svelte';

  interface Props {
    title: string;
    /** The button's word. */
    verb: string;
    width?: number;
    disabled?: boolean;
    /** The dialog closes when this succeeds, and shows its failure otherwise. */
    work: () => Promise<unknown>;
    onclose: () => void;
    children: Snippet;
  }

  let { title, verb, width, disabled = false, work, onclose, children }: Props = $props();
  const action = new Action();
</script>

<Dialog {title} {width} {onclose} onsubmit={() => disabled || action.run(() => work().then(onclose))}>
  {@render children()}
  <FailureNotice failure={action.failure} />
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="submit" class="primary" disabled={disabled || action.busy}>{verb}</button>
  {/snippet}
</Dialog>
