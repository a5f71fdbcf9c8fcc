<script lang="ts">
  import { SvelteMap, SvelteSet } from 'svelte/reactivity';
  import { quoteOf } from '../../../core/market/data/data-source.ts';
  import { type Correction, restate, withUsualQuote } from '../../../core/market/identify/restate.ts';
  import { plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Tick from '../../components/Tick.svelte';
  import { call } from '../../lib/api.ts';
  import QuoteFields from './QuoteFields.svelte';
  import type { SetInfo } from './words.ts';

  type Series = SetInfo['series'][number];

  let { set, onclose }: { set: SetInfo; onclose: () => void } = $props();
  let name = $derived(set.name);
  let search = $state('');
  const edited = new SvelteMap<number, Series>();
  const ticked = new SvelteSet<number>();
  const current = (j: number): Series => edited.get(j) ?? set.series[j];
  const shown = $derived(
    [...set.series.keys()].filter((j) => set.series[j].name.toLowerCase().includes(search.toLowerCase())),
  );
  const chosen = $derived(shown.filter((j) => ticked.has(j)));

  function correct(columns: number[], change: Correction): void {
    for (const j of columns) edited.set(j, restate(current(j), withUsualQuote(current(j), change)));
  }

  function save(): Promise<unknown> {
    const factors = [...edited.values()].map((factor) => [factor.name, { ...quoteOf(factor), move: factor.move }]);
    return call('data.save', {
      base: { id: set.id, revision: set.revision },
      name,
      factors: Object.fromEntries(factors),
    });
  }
</script>

<FormDialog title="Edit {set.name}" verb="Save" width={1000} work={save} {onclose}>
  <div class="fields">
    <label class="field"><span>Name</span><input required bind:value={name} /></label>
    <label class="field"><span>Find factors</span><input type="search" bind:value={search} /></label>
  </div>
  <DataTable
    visible={8}
    exportable={false}
    table={{ title: 'Factors', columns: [{ label: 'Factor' }], rows: shown.map((j) => [set.series[j].name]) }}
  >
    {#snippet actions()}
      <div class="row all">
        <label class="check">
          <Tick chosen={ticked} ids={shown} label="Tick all factors" />
          {chosen.length ? `Set ${plural(chosen.length, 'factor')} to` : 'Tick several to correct them together'}
        </label>
        {#if chosen.length}
          <QuoteFields
            of="all ticked"
            withTags
            factors={chosen.map(current)}
            onchange={(change) => correct(chosen, change)}
          />
        {/if}
      </div>
    {/snippet}
    {#snippet lead(i)}<Tick chosen={ticked} ids={[shown[i]]} label="Tick {set.series[shown[i]].name}" />{/snippet}
    {#snippet trail(i)}
      {@const factor = current(shown[i])}
      <div class="row">
        <QuoteFields of={factor.name} withTags factors={[factor]} onchange={(change) => correct([shown[i]], change)} />
      </div>
    {/snippet}
  </DataTable>
  <p class="hint">
    Saving makes a revision. Library shocks in % or bp keep their size. One without a unit is read in the new move, and
    loses its approval.
  </p>
</FormDialog>

<style>
  .all {
    padding-right: 2px;
  }
</style>
