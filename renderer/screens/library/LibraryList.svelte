<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { SvelteSet } from 'svelte/reactivity';
  import { statusSchema } from '../../../core/scenarios/library.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import { libraryTable, valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import { describePath, pathChart } from '../../../core/present/scenarios/paths.ts';
  import { describeRecipe } from '../../../core/present/scenarios/recipe.ts';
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
  import StarterLibraryDialog from './StarterLibraryDialog.svelte';
  import { namedFactors } from '../../../core/scenarios/path.ts';
  import MergeCopies from './MergeCopies.svelte';

  const book = getBook();
  const bookId = book.stored.id;
  // The list stands even when the book cannot be valued.
  const library = query('scenarios.list', () => ({ bookId }));
  const valued = query('scenarios.losses', () => (library.value?.length ? { bookId } : null));
  const losses = $derived(new Map(valued.value?.scenarios.map((one) => [`${one.id}@${one.revision}`, one])));

  const filter = $state({ text: '', status: '', set: '', tag: '' });
  const all = $derived(library.value ?? []);
  const choices = (key: 'sets' | 'tags'): string[] => [...new Set(all.flatMap(({ body }) => body[key]))].sort();
  const shown = $derived(
    all.filter(({ body }) => {
      const { name, narrative, tags, sets, status, stage, origin } = body;
      const text = [
        name,
        narrative,
        origin.description,
        ...tags,
        ...sets,
        ...namedFactors(body),
        ...describeRecipe(body),
      ]
        .join('\n')
        .toLowerCase();
      const found = filter.text
        .toLowerCase()
        .split(/\s+/)
        .every((word) => text.includes(word));
      return (
        found &&
        (!filter.status || status === filter.status || (filter.status === 'in review' && stage === 'submitted')) &&
        (!filter.set || sets.includes(filter.set)) &&
        (!filter.tag || tags.includes(filter.tag))
      );
    }),
  );
  const rows = $derived(
    shown.map(({ id, revision, parentId, body }) => ({
      loss: null,
      ...losses.get(`${id}@${revision}`),
      id,
      parentId,
      scenario: body,
    })),
  );
  const frame = $derived({
    currency: book.stored.body.book?.currency ?? null,
    limits: valued.value?.frame.limits ?? [],
  });
  const table = $derived.by(() => {
    const base = libraryTable(rows, frame);
    const named = (row: Cell[], i: number): Cell => {
      const { scenario, parentId } = rows[i];
      const filed = [...scenario.sets, ...scenario.tags].filter((word) => word !== scenario.name);
      const notes = [
        ...(parentId === null ? ['House'] : []),
        ...(scenario.path ? [capitalise(describePath(scenario))] : []),
        ...filed,
      ];
      return { value: row[0] as string, note: notes.join(' · ') || scenario.origin.description };
    };
    return { ...base, rows: base.rows.map((row, i) => row.with(0, named(row, i))) };
  });
  const path = $derived(pathChart(rows, frame));
  const open = (i: number): void => go('books', bookId, 'library', rows[i].id);

  const chosen = new SvelteSet<number>();
  const selection = $derived(shown.filter(({ id }) => chosen.has(id)));
  let importing = $state(false);
  let starting = $state(false);
  const analysis = (kind: string) => (): void => go('books', bookId, 'analyses', kind);
  const sources = [
    { label: 'Starter library', hint: 'Past crises, and a dozen hypothetical ones', run: () => (starting = true) },
    {
      label: 'From a file',
      hint: 'Federal Reserve, Bank of England, NGFS, ORE, or a table of shocks',
      run: () => (importing = true),
    },
    { label: 'From history', hint: 'Worst windows, named episodes, or two dates', run: analysis('replay') },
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
  <MergeCopies />
  {#if all.length}
    <div class="row filters">
      <input
        class="grow"
        type="search"
        aria-label="Search scenarios"
        placeholder="Search names, narratives, tags and factors"
        bind:value={filter.text}
      />
      {@render pick('status', [...statusSchema.options, 'in review'], capitalise)}
      {@render pick('set', choices('sets'))}
      {@render pick('tag', choices('tags'))}
    </div>
    <SelectionBar {selection} {shown} {chosen} />
    <DataTable {table} visible={rows.length > 200 ? 18 : 200} exportable={false} onopen={open}>
      {#snippet lead(i)}<Tick {chosen} ids={[rows[i].id]} label="Select {rows[i].scenario.name}" />{/snippet}
    </DataTable>
    <Warnings
      warnings={valuationWarnings(
        rows.map((row) => ({ problem: null, unmatched: [], ...row, name: row.scenario.name })),
      )}
    />
    {#if path}<ChartCard chart={path} />{/if}
  {:else if library.value}
    <Empty
      title="No scenarios yet"
      text="Start from past crises and the usual hypothetical ones, drop a regulator’s file here, or design your own."
    >
      <button onclick={() => (importing = true)}>Import a file</button>
      <button class="primary" onclick={() => (starting = true)}>Add the starter library</button>
    </Empty>
  {/if}
</Page>

{#if importing}<ImportScenariosDialog {bookId} onclose={() => (importing = false)} />{/if}
{#if starting}<StarterLibraryDialog onclose={() => (starting = false)} />{/if}

<style>
  .filters :global(select) {
    max-width: 220px;
  }
</style>
