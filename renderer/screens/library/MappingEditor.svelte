<script lang="ts">
  import type { Mapping } from '../../../core/files/scenarios/source.ts';

  interface Props {
    factors: string[];
    variables: string[];
    /** What a factor does when no variable is chosen. */
    otherwise: string;
    mapping: Mapping;
  }

  let { factors, variables, otherwise, mapping = $bindable() }: Props = $props();
  const MAX_ROWS = 40;
  let filter = $state('');
  const matching = $derived(factors.filter((name) => name.toLowerCase().includes(filter.trim().toLowerCase())));

  const entryOf = (factor: string): Mapping[string] =>
    Object.hasOwn(mapping, factor) ? mapping[factor] : { variable: '', invert: false };
  function change(factor: string, entry: Partial<Mapping[string]>): void {
    mapping = Object.fromEntries(
      Object.entries({ ...mapping, [factor]: { ...entryOf(factor), ...entry } }).filter(([, { variable }]) => variable),
    );
  }
</script>

<div class="stack tight">
  <p class="hint">Your choices are kept for next time.</p>
  {#if factors.length > MAX_ROWS}
    <input
      type="search"
      aria-label="Filter factors"
      placeholder="Showing {MAX_ROWS} of {factors.length}: filter to find the rest"
      bind:value={filter}
    />
  {/if}
  <div class="mapping">
    {#each matching.slice(0, MAX_ROWS) as factor (factor)}
      <span class="clip" title={factor}>{factor}</span>
      <select
        aria-label="Variable for {factor}"
        bind:value={() => entryOf(factor).variable, (variable) => change(factor, { variable })}
      >
        <option value="">{otherwise}</option>
        {#each variables as variable (variable)}<option value={variable}>{variable}</option>{/each}
      </select>
      <label class="check hint" title="For an exchange rate that the file quotes the other way up">
        <input
          type="checkbox"
          disabled={!entryOf(factor).variable}
          bind:checked={() => entryOf(factor).invert, (invert) => change(factor, { invert })}
        />Invert
      </label>
    {/each}
  </div>
</div>

<style>
  .mapping {
    display: grid;
    grid-template-columns: minmax(80px, 200px) minmax(0, 1fr) auto;
    align-content: start;
    align-items: center;
    gap: 6px 10px;
    max-height: 300px;
    overflow: auto;
  }
</style>
