<script lang="ts">
  import { type Shock, writeShock } from '../../../core/scenarios/shocks.ts';
  import { parseTyped } from '../../lib/typed-number.ts';
  import { readShockIn } from '../../lib/typed-shock.ts';

  interface Props {
    label: string;
    /** What a bare number is taken in. */
    unit: '%' | 'bp';
    shock: Shock | undefined;
    onshock: (shock: string) => void;
  }

  let { label, unit, shock, onshock }: Props = $props();
  let typing = $state<string | null>(null);
  const isBare = $derived(typing === '' || (typing === null ? shock === undefined : parseTyped(typing) !== null));

  function type(text: string): void {
    typing = text;
    onshock(String(readShockIn(text, unit)));
  }
</script>

<span class="shock" class:bare={isBare}>
  <input
    aria-label={label}
    autocomplete="off"
    bind:value={() => typing ?? (shock === undefined ? '' : writeShock(shock)), type}
    onblur={() => (typing = null)}
  />
  {#if isBare}<span class="muted" aria-hidden="true">{unit}</span>{/if}
</span>

<style>
  .shock {
    position: relative;
    display: block;
  }
  input {
    width: 100%;
    font-weight: 550;
    text-align: right;
  }
  .bare input {
    padding-right: 26px;
  }
  .muted {
    position: absolute;
    top: 50%;
    right: 8px;
    translate: 0 -50%;
    pointer-events: none;
  }
</style>
