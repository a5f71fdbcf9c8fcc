<script lang="ts">
  import type { SvelteSet } from 'svelte/reactivity';
  import { plural } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Menu from '../../components/Menu.svelte';
  import Tick from '../../components/Tick.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { moveToBin } from '../../lib/bin.ts';
  import { type ApiOutput, call, saveFile } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { go } from '../../lib/route.svelte.ts';
  import ApproveDialog from '../designer/ApproveDialog.svelte';
  import CopyDialog from './CopyDialog.svelte';
  import ReviewDialog from '../designer/ReviewDialog.svelte';
  import { adopt } from './adopt.ts';

  type Scenarios = ApiOutput<'scenarios.list'>;
  interface Props {
    selection: Scenarios;
    shown: Scenarios;
    chosen: SvelteSet<number>;
  }

  let { selection, shown, chosen }: Props = $props();
  const book = getBook();
  const ids = $derived(selection.map(({ id }) => id));
  const refs = $derived(selection.map(({ id, revision }) => ({ id, revision })));
  let dialog = $state<'approve' | 'submit' | 'set' | 'copy' | null>(null);
  let set = $state('');
  const onclose = (): null => (dialog = null);

  const what = $derived(plural(ids.length, 'scenario'));

  async function undoably(text: string, change: () => Promise<unknown>): Promise<void> {
    const to = refs;
    await change();
    toast(text, false, () => call('scenarios.revert', { to }));
  }
  const setStatus = (text: string, status: 'retired' | 'draft'): Promise<void> =>
    undoably(text, () => call('scenarios.setStatus', { scenarios: refs, status }));

  const more = [
    { label: 'Submit for review', run: () => (dialog = 'submit') },
    {
      label: 'Move to the house library',
      hint: 'For every book',
      run: () =>
        adopt(
          ids.map((id) => [id]),
          `Moved ${what} to the house library.`,
        ),
    },
    { label: 'Add to a set', run: () => (dialog = 'set') },
    { label: 'Copy to a book or workspace', run: () => (dialog = 'copy') },
    { label: 'Retire', run: () => setStatus(`Retired ${what}.`, 'retired') },
    { label: 'Make a draft again', run: () => setStatus(`Returned ${what} to draft.`, 'draft') },
    { label: 'Move to the bin', run: () => moveToBin('scenario', ids, what) },
  ];
  const toExport = (): { ids: number[]; name: string } => ({
    ids: ids.length ? ids : shown.map(({ id }) => id),
    name: `${book.stored.name} scenarios`,
  });
  const exports = [
    ...(['csv', 'xlsx', 'json'] as const).map((format) => ({
      label: format.toUpperCase(),
      run: async () => saveFile(await call('scenarioFiles.export', { ...toExport(), format })),
    })),
    {
      label: 'Every factor’s move',
      hint: 'On this book, for other systems',
      run: async () =>
        saveFile(await call('scenarioFiles.exportResolved', { ...toExport(), bookId: book.stored.id, format: 'csv' })),
    },
  ];
</script>

<div class="row bar">
  <Tick {chosen} ids={shown.map(({ id }) => id)} label="Select all" />
  <span class="grow muted">
    {ids.length ? `${ids.length} selected` : 'Select scenarios to approve, compare or copy them.'}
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
{:else if dialog === 'submit'}
  <ReviewDialog scenarios={selection} action="submitted" {onclose} />
{:else if dialog === 'copy'}
  <CopyDialog {ids} {what} {onclose} />
{:else if dialog === 'set'}
  <FormDialog
    title="Add to a set"
    verb="Add"
    {onclose}
    work={() =>
      undoably(`Added ${what} to “${set.trim()}”.`, () =>
        call('scenarios.addToSet', { scenarios: refs, set: set.trim() }),
      )}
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
