<!-- What lining up a book's factors costs, with the two repairs, which are tried here and saved to the book's history. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';
  import { Draft } from '../../lib/draft.svelte.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import QualityView from './QualityView.svelte';

  let { book }: { book: ApiOutput<'books.get'> } = $props();
  // svelte-ignore state_referenced_locally (each revision gets a component of its own)
  const { id, revision, body } = book;
  const { fill = 0, proxies = [] } = body.history;
  const draft = new Draft(`repairs ${id} ${revision}`, { fill, proxies });
  const history = $derived.by(() => {
    const complete = draft.value.proxies.filter(({ factor, proxy }) => factor && proxy);
    // A proxy joined the factors to follow, and leaves them with its entry.
    const factors = body.history.factors?.filter((name) => !proxies.some(({ proxy }) => proxy === name));
    return {
      ...body.history,
      factors,
      fill: draft.value.fill || undefined,
      proxies: complete.length ? complete : undefined,
    };
  });
  const names = query('books.names', () => ({ id }));
  const quality = query('data.bookQuality', () => ({ bookId: id, history }), { keep: true });
  const action = new Action();

  async function save(): Promise<void> {
    await call('books.save', { base: { id, revision }, body: { ...body, history } });
    draft.reset();
    toast('Saved. New runs of this book record these choices.');
  }
</script>

<div class="row">
  <p class="grow muted">
    The factors that <a href={href('books', id, 'setup')}>{book.name}</a> has in use, over its history.
  </p>
  <button disabled={!draft.changed} onclick={() => draft.reset()}>Discard</button>
  <button class="primary" disabled={!draft.changed || action.busy || !quality.value} onclick={() => action.run(save)}>
    Save to the book
  </button>
</div>
<section class="card padded stack tight" aria-label="Repairs">
  <div class="row">
    <label class="row grow">
      Carry a level forward over
      <select bind:value={draft.value.fill}>
        {#each new Set([0, 1, 2, 3, 5, 10, fill]) as dates (dates)}
          <option value={dates}>
            {dates ? `up to ${dates} missing ${dates > 1 ? 'dates' : 'date'}` : 'no missing date'}
          </option>
        {/each}
      </select>
    </label>
    <button onclick={() => draft.value.proxies.push({ factor: '', proxy: '', beta: 1 })}>
      <Plus />Backfill from a proxy
    </button>
  </div>
  {#each draft.value.proxies as entry, i (i)}
    {@const factors = names.value?.factors ?? []}
    <div class="row proxy">
      <span>Before it starts,</span>
      <select class="grow" aria-label="Short factor {i + 1}" bind:value={entry.factor}>
        <option value="" disabled>Choose a factor</option>
        {#each factors.filter(({ inUse }) => inUse) as { name } (name)}<option value={name}>{name}</option>{/each}
      </select>
      <span>moves as</span>
      <select class="grow" aria-label="Proxy {i + 1}" bind:value={entry.proxy}>
        <option value="" disabled>Choose a proxy</option>
        {#each factors.filter(({ name }) => name !== entry.factor) as { name } (name)}<option value={name}>
            {name}
          </option>{/each}
      </select>
      <span>times</span>
      <span class="beta"><NumberInput aria-label="Beta {i + 1}" bind:value={entry.beta} /></span>
      <button class="quiet" aria-label="Remove proxy {i + 1}" onclick={() => draft.value.proxies.splice(i, 1)}>
        <X />
      </button>
    </div>
  {/each}
</section>
<FailureNotice failure={action.failure ?? quality.failure} />
{#if quality.value}<QualityView quality={quality.value} />{/if}

<style>
  label select {
    width: auto;
  }
  .proxy > span {
    flex: none;
  }
  .beta {
    width: 70px;
  }
</style>
