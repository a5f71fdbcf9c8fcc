<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import type { Factor } from '../../../core/market/factor.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import QuoteFields from './QuoteFields.svelte';
  import { MOVE_HINT, type SetInfo } from './words.ts';

  let { set, onclose }: { set: SetInfo; onclose: () => void } = $props();
  let name = $derived(set.name);
  const quotes = new SvelteMap<string, Pick<Factor, 'move' | 'unit'>>();
  const save = (): Promise<unknown> =>
    call('data.save', { base: { id: set.id, revision: set.revision }, name, factors: Object.fromEntries(quotes) });
</script>

<FormDialog title="Edit {set.name}" verb="Save" width={640} work={save} {onclose}>
  <label class="field"><span>Name</span><input required bind:value={name} /></label>
  <DataTable
    visible={9}
    exportable={false}
    table={{
      title: 'Moves and units',
      caption: MOVE_HINT,
      columns: [{ label: 'Factor' }],
      rows: set.series.map((series) => [series.name]),
    }}
  >
    {#snippet trail(j)}
      {@const factor = set.series[j].name}
      {@const { move, unit } = quotes.get(factor) ?? set.series[j]}
      <div class="row">
        <QuoteFields of={factor} {move} {unit} onchange={(change) => quotes.set(factor, { move, unit, ...change })} />
      </div>
    {/snippet}
  </DataTable>
  <p class="hint">
    Saving makes a revision. Library shocks in % or bp keep their size. One without a unit is read in the new move, and
    loses its approval.
  </p>
</FormDialog>
