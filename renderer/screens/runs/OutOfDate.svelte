<script lang="ts">
  import { plural } from '../../../core/present/format.ts';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Notice from '../../components/Notice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import RefreshedPair from './RefreshedPair.svelte';

  /** Without a book, the whole workspace. */
  let { bookId }: { bookId?: number } = $props();
  const latest = query('runs.latest', () => ({ bookId }));
  const stale = $derived(latest.value?.filter(({ outOfDate }) => outOfDate).length ?? 0);
  const revised = $derived(latest.value?.filter(({ methodRevised }) => methodRevised).length ?? 0);
  const cause = $derived(
    revised === 0
      ? 'a book or its data has changed'
      : revised === stale
        ? 'the method has been corrected'
        : 'a book, its data or a method has changed',
  );
  const action = new Action();
  let done = $state.raw<ApiOutput<'runs.refresh'>['value'] | null>(null);
  const refresh = (): Promise<void> => action.run(async () => (done = await finish(call('runs.refresh', { bookId }))));
</script>

{#if stale}
  <Notice tone="warn">
    {plural(stale, 'run is', 'runs are')} out of date, because {cause} since.
    {#snippet action()}<button disabled={!!status.running('refresh')} onclick={refresh}>Run again</button>{/snippet}
  </Notice>
{/if}
<FailureNotice failure={action.failure} />

{#if done}
  <Dialog title="What changed" width={720} onclose={() => (done = null)}>
    {#each done.pairs as { before, after } (after)}<RefreshedPair {before} {after} />{/each}
    <Warnings warnings={done.skipped} />
  </Dialog>
{/if}
