<!-- Makes a group of books, or changes which books are in one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import FormDialog from '../../components/FormDialog.svelte';
  import Tick from '../../components/Tick.svelte';
  import { type ApiOutput, call } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { group, onclose }: { group?: ApiOutput<'books.get'>; onclose: () => void } = $props();
  const books = query('books.list', () => ({}));
  const offered = $derived(books.value?.filter(({ id, kind }) => kind === 'portfolio' && id !== group?.id) ?? []);
  const start = untrack(() => group);
  let name = $state(start?.name ?? 'Firm');
  let currency = $state(start?.body.book?.currency ?? '');
  const chosen = new SvelteSet(start?.body.members?.map(({ id }) => id));
  let isFilled = !!start;
  $effect(() => {
    if (isFilled || !offered.length) return;
    isFilled = true;
    for (const { id, isGroup } of offered) if (!isGroup) chosen.add(id);
  });

  const save = (): Promise<unknown> =>
    call('groups.save', {
      id: group?.id,
      name,
      currency: currency.trim().toUpperCase() || undefined,
      bookIds: [...chosen],
    });
</script>

<FormDialog
  title={group ? 'The group’s books' : 'New group'}
  verb={group ? 'Save' : 'Create'}
  disabled={!chosen.size}
  work={save}
  {onclose}
>
  <p class="muted">
    A group adds up its books in one currency, and follows them as they change. Every analysis runs on it.
  </p>
  <div class="row">
    <label class="field grow"><span>Name</span><input required bind:value={name} /></label>
    <label class="field"><span>Currency</span><input placeholder="That of its books" bind:value={currency} /></label>
  </div>
  <div class="stack tight" role="group" aria-label="Books">
    {#each offered as { id, name, isGroup } (id)}
      <label class="check">
        <Tick {chosen} ids={[id]} label={name} />{name}{#if isGroup}<span class="hint">A group</span>{/if}
      </label>
    {/each}
  </div>
</FormDialog>
