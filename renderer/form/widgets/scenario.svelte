<script lang="ts">
  import { periodsIn } from '../../../core/market/history/horizon.ts';
  import type { LibraryScenario } from '../../../core/scenarios/library.ts';
  import type { Shocks } from '../../../core/scenarios/shocks.ts';
  import { plural, span } from '../../../core/present/format.ts';
  import LibraryPicker from '../../components/LibraryPicker.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';
  import ShocksInput from './shocks.svelte';

  type Props = WidgetProps<{ name?: string; shocks?: Shocks; horizon?: unknown }> & { typedOnly?: boolean };

  let { id, schema, typedOnly = false, value = $bindable() }: Props = $props();
  const book = getBook();
  const frame = $derived({ frequency: book.stored.body.history.frequency, factors: book.names.factors });

  let notes = $state<string[]>([]);

  function copy({ name, shocks, inferred, horizon: { periods, frequency } }: LibraryScenario): void {
    const known = new Set(book.names.factors.map((factor) => factor.name));
    const wanted = Object.entries(shocks).filter(([factor]) => !(typedOnly && inferred.includes(factor)));
    const kept = wanted.filter(([factor]) => known.has(factor));
    const horizon = periodsIn({ periods, frequency }, frame.frequency).periods;
    value = { name, shocks: Object.fromEntries(kept), horizon };
    notes = [
      ...(kept.length < wanted.length
        ? [`Left out: ${plural(wanted.length - kept.length, 'shock')} with no market data.`]
        : []),
      ...(frequency === frame.frequency ? [] : [`Its ${frequency} horizon is taken as ${span(frame, horizon)}.`]),
    ];
  }
</script>

<LibraryPicker onpick={copy} />
{#each notes as note (note)}<p class="hint warn">{note}</p>{/each}
<!-- Once edited, it is no longer the scenario whose name it bore. -->
<ShocksInput
  {id}
  {schema}
  bind:value={() => value?.shocks, (shocks) => (value = { shocks, horizon: value?.horizon })}
/>
<label class="row hint">
  Horizon
  <NumberInput
    unit={span(frame, 2).slice(2)}
    bind:value={() => value?.horizon, (horizon) => (value = { ...value, horizon })}
  />
</label>

<style>
  label :global(input) {
    color: var(--text);
    font-size: 13px;
  }
</style>
