<!-- Each row's type and the evidence for it. A type is corrected for one row, for the ticked rows, or for a whole class. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Review } from '../../../core/books/build/review.ts';
  import { ROW_TYPES, type RowType } from '../../../core/market/vocabulary/classes.ts';
  import { count, plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import Tick from '../../components/Tick.svelte';

  /** `onchange` is given types by the keys of rows or by classes. */
  let { review, onchange }: { review: Review; onchange: (types: Record<string, RowType>) => void } = $props();
  let search = $state('');
  /** The file's own class, or null for all. */
  let stated = $state<string | null>(null);
  const ticked = new SvelteSet<number>();

  const classes = $derived(
    [...Map.groupBy(review.groups, (group) => group.stated)].map(([name, own]) => ({
      name,
      size: own.reduce((sum, group) => sum + group.count, 0),
    })),
  );
  const total = $derived(classes.reduce((sum, { size }) => sum + size, 0));
  const shown = $derived(
    review.rows.filter(
      (row) =>
        (stated === null || row.stated === stated) &&
        `${row.name} ${ROW_TYPES[row.type].title}`.toLowerCase().includes(search.toLowerCase()),
    ),
  );
  const chosen = $derived(shown.filter(({ row }) => ticked.has(row)));
  /** With all of a class ticked, the choice is for the class: it then reaches rows that are not listed, and next month's. */
  const isWholeClass = $derived(!!stated && !search && chosen.length === shown.length);

  function retype(type: RowType): void {
    onchange(
      Object.fromEntries(
        [
          ...(isWholeClass ? [stated] : []),
          ...chosen.filter((row) => !isWholeClass || row.evidence === 'You chose this.').map(({ key }) => key),
        ].map((key) => [key, type]),
      ),
    );
    ticked.clear();
  }
</script>

{#snippet types()}
  {#each Object.entries(ROW_TYPES) as [value, { title }] (value)}<option {value}>{title}</option>{/each}
{/snippet}

<DataTable
  visible={7}
  exportable={false}
  table={{
    title:
      total > review.rows.length
        ? `The largest ${count(review.rows.length)} of ${plural(total, 'row')}`
        : plural(total, 'row'),
    columns: [
      { label: 'Row', format: String },
      { label: 'Name' },
      { label: 'Value', format: count },
      { label: 'Currency' },
      { label: 'Why' },
    ],
    rows: shown.map(({ row, name, value, currency, evidence }) => [row, name, value, currency ?? null, evidence]),
  }}
>
  {#snippet actions()}
    <div class="row">
      <input type="search" aria-label="Find rows" placeholder="Find" bind:value={search} />
      {#if classes.length > 1}
        <select aria-label="The file’s class" bind:value={stated}>
          <option value={null}>All classes</option>
          {#each classes as { name, size } (name)}<option value={name}>
              {name || 'No class'} ({count(size)})
            </option>{/each}
        </select>
      {/if}
      <label class="check"><Tick chosen={ticked} ids={shown.map(({ row }) => row)} label="Tick all rows" />All</label>
      <select
        aria-label="Type of the ticked rows"
        disabled={!chosen.length}
        bind:value={() => '', (type) => retype(type as RowType)}
      >
        <option value="">
          {isWholeClass && chosen.length ? 'Set the class to' : `Set ${plural(chosen.length, 'row')} to`}
        </option>
        {@render types()}
      </select>
    </div>
  {/snippet}
  {#snippet lead(i)}<Tick chosen={ticked} ids={[shown[i].row]} label="Tick {shown[i].name}" />{/snippet}
  {#snippet trail(i)}
    {@const { name, key, type } = shown[i]}
    <select
      aria-label="Type of {name}"
      class:warn={type === 'excluded'}
      bind:value={() => type, (value) => onchange({ [key]: value })}
    >
      {@render types()}
    </select>
  {/snippet}
</DataTable>

<style>
  input,
  select {
    width: 160px;
    height: 26px;
    padding-block: 0;
  }
</style>
