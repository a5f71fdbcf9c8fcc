<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { asDraft } from '../../../core/scenarios/library.ts';
  import { plural } from '../../../core/present/format.ts';
  import { libraryTable } from '../../../core/present/scenarios/library.ts';
  import { describeSkipped } from '../../../core/present/scenarios/recipe.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { announceAdded } from '../../lib/bin.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  const bookId = getBook().stored.id;
  const starter = query('scenarios.starter', () => ({ bookId }));
  const offered = $derived(starter.value?.scenarios.map((one) => ({ ...one, scenario: asDraft(one.content) })) ?? []);
  const unwanted = new SvelteSet<string>();
  const scenarios = $derived(offered.map(({ content }) => content).filter(({ name }) => !unwanted.has(name)));

  async function add(): Promise<void> {
    const text = `Added ${plural(scenarios.length, 'scenario')}.`;
    announceAdded(text, await call('scenarios.add', { bookId, scenarios }));
  }
</script>

<FormDialog
  title="Starter library"
  verb="Add {plural(scenarios.length, 'scenario')}"
  width={820}
  disabled={!scenarios.length}
  work={add}
  {onclose}
>
  <p>
    Past crises as replays, and hypothetical ones as rules. Each follows the book, and says where its sizes come from.
  </p>
  <FailureNotice failure={starter.failure} />
  {#if starter.value}
    <DataTable
      table={libraryTable(offered, starter.value.frame, 'Not yet in the library')}
      visible={30}
      exportable={false}
    >
      {#snippet lead(i)}
        {@const { name, narrative } = offered[i].content}
        <input
          type="checkbox"
          aria-label="Add {name}"
          title={narrative}
          bind:checked={() => !unwanted.has(name), (wanted) => (wanted ? unwanted.delete(name) : unwanted.add(name))}
        />
      {/snippet}
    </DataTable>
    <p class="hint">{describeSkipped(starter.value.skipped)}</p>
  {:else if !starter.failure}
    <progress aria-label="Valuing the scenarios"></progress>
  {/if}
</FormDialog>
