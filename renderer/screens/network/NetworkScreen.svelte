<script lang="ts">
  import { resolvableOf } from '../../../core/scenarios/library.ts';
  import { isNetwork } from '../../../core/books/book.ts';
  import { percent } from '../../../core/present/format.ts';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Page from '../../components/Page.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import CascadeView from './CascadeView.svelte';
  import Durations from './Durations.svelte';

  const open = getBook();
  const bookId = open.stored.id;
  const book = $derived(open.stored.body.book);
  const library = query('scenarios.list', () => ({ bookId }));
  let scenarioId = $state<number>();
  let factor = $state<string>();
  // Banks' assets lose in a fall, and claims hurt as they rise.
  let severity = $state(open.stored.body.book?.kind === 'interbank' ? -0.15 : 0.2);
  const scenario = $derived(library.value?.find(({ id }) => id === scenarioId)?.body);
  const ready = $derived(isNetwork(book) && open.names.parts.length > 0);
  const answer = query(
    'networks.cascade',
    () =>
      ready
        ? { bookId, revision: open.stored.revision, ...(scenario ? resolvableOf(scenario) : { severity, factor }) }
        : null,
    { keep: true },
  );
  const factors = $derived([
    ...open.names.factors.filter(({ inUse }) => inUse).map(({ name }) => name),
    ...open.names.missing,
  ]);
</script>

<Page title="Network" subtitle={open.stored.name}>
  {#if isNetwork(book) && ready}
    <Durations />
    <div class="row controls">
      <label class="field">
        <span>Scenario</span>
        <select bind:value={scenarioId}>
          <option value={undefined}>Use the slider</option>
          {#each library.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      </label>
      {#if !scenario}
        <label class="field">
          <span>Factor</span>
          <select bind:value={factor}>
            <option value={undefined}>All factors</option>
            {#each factors as name (name)}<option value={name}>{name}</option>{/each}
          </select>
        </label>
        <label class="field grow">
          <span>Shock: {severity > 0 ? '+' : ''}{percent(severity, 0)}</span><input
            type="range"
            min={book.kind === 'interbank' ? -1 : 0}
            max="1"
            step="0.01"
            bind:value={severity}
          />
        </label>
      {/if}
    </div>
    <FailureNotice failure={answer.failure} />
    {#if answer.value?.revision === open.stored.revision}<CascadeView {book} answer={answer.value} />{/if}
  {:else}
    <Empty title="No network yet" text="Type its members in, import it, or start from a template.">
      <a class="button primary" href={href('books', bookId, 'setup')}>Set it up</a>
    </Empty>
  {/if}
</Page>

<style>
  .controls {
    gap: 14px;
  }
  select {
    width: 230px;
  }
  input {
    height: 30px;
  }
</style>
