<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { SvelteSet } from 'svelte/reactivity';
  import { statusSchema } from '../../../core/market/library.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import { libraryTable, pathChart } from '../../../core/present/scenarios/library.ts';
  import type { Cell } from '../../../core/present/table.ts';
  import ChartCard from '../../components/ChartCard.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Menu from '../../components/Menu.svelte';
  import Page from '../../components/Page.svelte';
  import Tick from '../../components/Tick.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { go, href } from '../../lib/route.svelte.ts';
  import ImportScenariosDialog from './ImportScenariosDialog.svelte';
  import SelectionBar from './SelectionBar.svelte';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';

  const book = getBook();
  const bookId = book.stored.id;
  // The list stands even when the book cannot be valued.
  const library = query('scenarios.list', () => ({ bookId }));
  const valued = query('scenarios.losses', () => (library.value?.length ? { bookId } : null));
  const losses = $derived(
    new Map(valued.value?.scenarios.map(({ id, revision, loss }) => [`${id}@${revision}`, loss])),
  );

  const filter = $state({ text: '', status: '', set: '', tag: '' });
  const all = $derived(library.value ?? []);
  const choices = (key: 'sets' | 'tags'): string[] => [...new Set(all.flatMap(({ body }) => body[key]))].sort();
  const shown = $derived(
    all.filter(({ body: { name, narrative, tags, sets, status, shocks, origin } }) => {
      const text = [name, narrative, origin.description, ...tags, ...sets, ...Object.keys(shocks)]
        .join('\n')
        .toLowerCase();
      const found = filter.text
        .toLowerCase()
        .split(/\s+/)
        .every((word) => text.includes(word));
      return (
        found &&
        (!filter.status || status === filter.status) &&
        (!filter.set || sets.includes(filter.set)) &&
        (!filter.tag || tags.includes(filter.tag))
      );
    }),
  );
  const rows = $derived(
    shown.map(({ id, revision, body }) => ({ scenario: body, loss: losses.get(`${id}@${revision}`) ?? null })),
  );
  const frame = $derived({
    currency: book.stored.body.book?.currency ?? null,
    limits: book.stored.body.book?.limits ?? [],
  });
  const table = $derived.by(() => {
    const base = libraryTable(rows, frame);
    const filed = (i: number): Cell[] => [
      [...rows[i].scenario.sets, ...rows[i].scenario.tags].join(', '),
      { value: rows[i].scenario.origin.description, tone: 'muted' },
    ];
    return {
      ...base,
      columns: [...base.columns, { label: 'Sets and tags' }, { label: 'Origin' }],
      rows: base.rows.map((row, i) => [...row, ...filed(i)]),
    };
  });
  const path = $derived(filter.set ? pathChart(rows, frame) : null);

  const chosen = new SvelteSet<number>();
  const selection = $derived(shown.filter(({ id }) => chosen.has(id)));
  let importing = $state(false);
  const analysis = (kind: string) => (): void => go('books', bookId, 'analyses', kind);
  const sources = [
    {
      label: 'From a file',
      hint: 'Federal Reserve, Bank of England, or a table of shocks',
      run: () => (importing = true),
    },
    { label: 'From history', hint: 'Worst spells, named episodes, or two dates', run: analysis('replay') },
    { label: 'Interest-rate shapes', hint: 'Basel’s six IRRBB shocks', run: analysis('irrbb') },
    { label: 'From a reverse stress test', hint: 'The likeliest ways to a large loss', run: analysis('reverse') },
  ];
</script>

{#snippet pick(key: 'set' | 'tag' | 'status', options: string[], word = (option: string) => option)}
  {#if options.length}
    <select aria-label={capitalise(key)} bind:value={filter[key]}>
      <option value="">Any {key}</option>
      {#each options as option (option)}<option value={option}>{word(option)}</option>{/each}
    </select>
  {/if}
{/snippet}

<Page title="Scenario library" subtitle={book.stored.name}>
  {#snippet actions()}
    <a class="button" href={href('books', bookId, 'analyses', 'blind-spots')}>Find blind spots</a>
    <Menu label="Add" items={sources} />
    <a class="button primary" href={href('books', bookId, 'library', 'new')}><Plus />Design a scenario</a>
  {/snippet}
  <FailureNotice failure={library.failure ?? valued.failure} />
  {#if all.length}
    <div class="row filters">
      <input
        class="grow"
        type="search"
        aria-label="Search scenarios"
        placeholder="Search names, narratives, tags and factors"
        bind:value={filter.text}
      />
      {@render pick('status', statusSchema.options, capitalise)}
      {@render pick('set', choices('sets'))}
      {@render pick('tag', choices('tags'))}
    </div>
    {#if path}<ChartCard chart={path} />{/if}
    <SelectionBar {selection} {shown} {chosen} />
    <DataTable {table} visible={15} exportable={false} onopen={(i) => go('books', bookId, 'library', shown[i].id)}>
      {#snippet lead(i)}<Tick {chosen} ids={[shown[i].id]} label="Select {shown[i].name}" />{/snippet}
    </DataTable>
    <Warnings warnings={valuationWarnings(valued.value?.scenarios ?? [])} />
  {:else if library.value}
    <Empty
      title="No scenarios yet"
      text="Design one, import a regulator’s file, or let Breakwater propose a starter library with “Stress this book”."
    >
      <button onclick={() => (importing = true)}>Import a file</button>
      <a class="button" href={href('books', bookId, 'overview')}>Go to Overview</a>
    </Empty>
  {/if}
</Page>

{#if importing}<ImportScenariosDialog onclose={() => (importing = false)} />{/if}

<style>
  .filters :global(select) {
    max-width: 220px;
  }
</style>
