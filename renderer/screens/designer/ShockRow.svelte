<script lang="ts">
  import type { Factor } from '../../../core/market/factor.ts';
  import type { Shock } from '../../../core/market/scenario.ts';
  import { level, MISSING } from '../../../core/present/format.ts';
  import { writeShock } from '../../../core/market/scenario.ts';
  import { readShock } from '../../lib/typed-shock.ts';
  import { levelAfter, tryMove } from './levels.ts';

  interface Props {
    name: string;
    /** Absent when the book does not follow it. */
    factor?: Factor;
    shock: Shock | undefined;
    inferred: boolean;
    onshock: (shock: Shock) => void;
  }

  let { name, factor, shock, inferred, onshock }: Props = $props();
  let typing = $state<string | null>(null);
  const move = $derived(factor ? tryMove(shock, factor) : 0);
  const after = $derived(factor && move ? levelAfter(move, factor) : null);
  const write = (value: number | null | undefined): string =>
    factor && typeof value === 'number' ? level(value, factor) : MISSING;

  function type(text: string): void {
    typing = text;
    onshock(readShock(text, factor));
  }
</script>

<tr>
  <td class="clip" title={name}>
    {name}
    {#if inferred}<span class="badge">Inferred</span>{:else if !factor}<span class="badge warn">
        Not in this book
      </span>{/if}
  </td>
  <td class="muted">{write(factor?.level)}</td>
  <td class="shock">
    <input
      class:inferred
      aria-label="Shock to {name}"
      aria-invalid={move === null}
      autocomplete="off"
      bind:value={() => typing ?? (shock === undefined ? '' : writeShock(shock, factor)), type}
      onblur={() => (typing = null)}
    />
  </td>
  <td>{write(after)}</td>
</tr>

<style>
  td {
    height: 33px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }
  td:first-child {
    font-variant-numeric: normal;
    text-align: left;
  }
  .shock {
    padding: 0 5px;
  }
  input {
    width: 100%;
    height: 26px;
    font-weight: 550;
    text-align: right;
  }
  .inferred {
    border-style: dashed;
    color: var(--muted);
    font-weight: 400;
  }
</style>
