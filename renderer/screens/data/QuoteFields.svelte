<script lang="ts">
  import type { Move, Unit } from '../../../core/market/factor.ts';
  import { MOVES, UNITS } from './words.ts';

  interface Props {
    /** What the choices are for, as in "Move for SPX". */
    of: string;
    /** Absent where several factors differ. */
    move?: Move;
    unit?: Unit | 'mixed';
    onchange: (change: { move: Move } | { unit: Unit | undefined }) => void;
  }

  let { of, move, unit, onchange }: Props = $props();
</script>

<select aria-label="Move for {of}" bind:value={() => move ?? 'mixed', (chosen) => onchange({ move: chosen as Move })}>
  {#if !move}<option value="mixed" disabled>Mixed</option>{/if}
  {#each Object.entries(MOVES) as [value, label] (value)}<option {value}>{label}</option>{/each}
</select>
<select
  aria-label="Unit for {of}"
  bind:value={() => unit ?? '', (chosen) => onchange({ unit: (chosen || undefined) as Unit | undefined })}
>
  {#if unit === 'mixed'}<option value="mixed" disabled>Mixed</option>{/if}
  <option value="">No unit</option>
  {#each Object.entries(UNITS) as [value, label] (value)}<option {value}>{label}</option>{/each}
</select>

<style>
  select {
    flex: none;
    width: 122px;
    height: 26px;
    padding-block: 0;
  }
</style>
