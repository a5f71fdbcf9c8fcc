<!-- Asks for the duration of the banks' assets that are exposed to each rate or spread. -->
<script lang="ts">
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { getBook } from '../../lib/context.ts';

  const open = getBook();
  const book = $derived(open.stored.body.book?.kind === 'interbank' ? open.stored.body.book : null);
  const rates = $derived(
    open.names.factors.filter(
      ({ inUse, kind, move, unit }) => inUse && (kind === 'rate' || kind === 'spread' || (move === 'absolute' && unit)),
    ),
  );
  const action = new Action();

  async function save(form: HTMLFormElement): Promise<void> {
    if (!book) return;
    const typed = [...new FormData(form).values()];
    const durations = Object.fromEntries(rates.map(({ name }, k) => [name, Number(typed[k])]));
    const { id, revision, body } = open.stored;
    await call('books.save', { base: { id, revision }, body: { ...body, book: { ...book, durations } } });
  }
</script>

{#if book && rates.length}
  <form
    class="card padded row wrap"
    onsubmit={(event) => (event.preventDefault(), action.run(() => save(event.target as HTMLFormElement)))}
  >
    {#each rates as { name } (name)}
      <label class="field">
        <span>Duration of the assets on {name}, in years</span>
        <input name="duration" type="number" step="any" min="-100" max="100" required value={book.durations?.[name]} />
      </label>
    {/each}
    <button type="submit" disabled={action.busy}>Save the durations</button>
  </form>
  <FailureNotice failure={action.failure} />
{/if}

<style>
  form {
    align-items: end;
  }
</style>
