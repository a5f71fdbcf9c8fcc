<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { parseTyped, shift, writeTyped } from '../lib/typed-number.ts';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    /** A number; undefined when empty; or the text itself when it is no number, for validation to name. */
    value: unknown;
    /** Shows a fraction as a percentage. */
    percent?: boolean;
    unit?: string;
  }

  let { value = $bindable(), percent = false, unit = percent ? '%' : '', ...rest }: Props = $props();
  let typing = $state<string | null>(null);
  const text = $derived(
    typeof value === 'number' ? writeTyped(percent ? shift(value, 2) : value) : String(value ?? ''),
  );

  function type(typed: string): void {
    typing = typed;
    const parsed = parseTyped(percent ? typed.replace(/%\s*$/, '') : typed);
    if (parsed === null) value = typed.trim() || undefined;
    else value = percent ? shift(parsed, -2) : parsed;
  }
</script>

<span class="number">
  <input
    inputmode="decimal"
    autocomplete="off"
    aria-invalid={typeof value === 'string'}
    style:padding-right={unit ? `calc(14px + ${unit.length}ch)` : null}
    {...rest}
    bind:value={() => typing ?? text, type}
    onblur={() => (typing = null)}
  />
  {#if unit}<span class="unit" aria-hidden="true">{unit}</span>{/if}
</span>

<style>
  .number {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;
  }
  input {
    width: 100%;
    font-variant-numeric: tabular-nums;
  }
  .unit {
    position: absolute;
    right: 8px;
    color: var(--muted);
  }
</style>
