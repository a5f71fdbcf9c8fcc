<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import { plural } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Menu from '../../components/Menu.svelte';
  import Tick from '../../components/Tick.svelte';
  import { moveToBin } from '../../lib/bin.ts';
  import { type ApiOutput, call, saveFile } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { go } from '../../lib/route.svelte.ts';
  import ApproveDialog from './ApproveDialog.svelte';
  import CopyDialog from './CopyDialog.svelte';

  type Scenarios = ApiOutput<'scenarios.list'>;
  let { selection, shown, chosen }: { selection: Scenarios; shown: Scenarios; chosen: SvelteSet<number> } = $props();
  const book = getBook();
  const ids = $derived(selection.map(({ id }) => id));
  const refs = $derived(selection.map(({ id, revision }) => ({ id, revision })));
  let dialog = $state<'approve' | 'set' | 'copy' | null>(null);
  let set = $state('');
  const onclose = (): null => (dialog = null);

  const more = [
    { label: 'Add to a set', run: () => (dialog = 'set') },
    { label: 'Copy to a book', run: () => (dialog = 'copy') },
    { label: 'Retire', run: () => call('scenarios.setStatus', { scenarios: refs, status: 'retired' }) },
    { label: 'Make a draft again', run: () => call('scenarios.setStatus', { scenarios: refs, status: 'draft' }) },
    { label: 'Move to the bin', run: () => moveToBin('scenario', ids, plural(ids.length, 'scenario')) },
  ];
  const exports = (['csv', 'xlsx', 'json'] as const).map((format) => ({
    label: format.toUpperCase(),
    run: async () =>
      saveFile(
        await call('scenarioFiles.export', {
          ids: ids.length ? ids : shown.map(({ id }) => id),
          name: `${book.stored.name} scenarios`,
          format,
        }),
      ),
  }));
</script>

<div class="row bar">
  <Tick {chosen} ids={shown.map(({ id }) => id)} label="Select all" />
  <span class="grow muted">
    {ids.length ? `${ids.length} of ${shown.length} selected` : 'Select scenarios to approve, compare or copy them.'}
  </span>
  {#if ids.length}
    <button onclick={() => (dialog = 'approve')}>Approve</button>
    <button onclick={() => go('compare', 'scenarios', book.stored.id, ids.join('-'))}>Compare</button>
    <Menu label="More" items={more} />
  {/if}
  {#if shown.length}<Menu label="Export" items={exports} />{/if}
</div>

{#if dialog === 'approve'}
  <ApproveDialog scenarios={selection} {onclose} />
{:else if dialog === 'copy'}
  <CopyDialog {ids} {onclose} />
{:else if dialog === 'set'}
  <FormDialog
    title="Add to a set"
    verb="Add"
    {onclose}
    work={() => call('scenarios.addToSet', { scenarios: refs, set: set.trim() })}
  >
    <label class="field"><span>Set</span><input required bind:value={set} /></label>
  </FormDialog>
{/if}

<style>
  .bar {
    min-height: 30px;
    margin-bottom: -6px;
    padding-left: 15px;
  }
</style>
