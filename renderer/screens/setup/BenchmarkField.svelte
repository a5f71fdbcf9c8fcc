<!-- A book's benchmark: indices by weight, or an index's holdings from a file or another book. -->
<script lang="ts">
  import type { Benchmark, Portfolio } from '../../../core/books/book.ts';
  import { plural } from '../../../core/present/format.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import ByFactor from '../../form/widgets/by-factor.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call, upload } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  type Typed = Omit<Benchmark, 'weights'> & { weights?: Record<string, unknown> };

  let { value = $bindable() }: { value: Typed | undefined } = $props();
  const bookId = getBook().stored.id;
  const id = $props.id();
  const books = query('books.list', () => ({}));
  const others = $derived(books.value?.filter((one) => one.kind === 'portfolio' && one.id !== bookId) ?? []);
  const action = new Action();
  let wantsFile = $state(false);
  let read = $state.raw<ApiOutput<'books.build'>>();
  const chosen = $derived(value?.book || wantsFile ? 'file' : value ? 'weights' : '');

  const take = (name: string, { kind, currency, curves, positions }: Portfolio): void =>
    void (value = { name, book: { kind, currency, curves, positions } });

  async function choose(choice: string): Promise<void> {
    wantsFile = choice === 'file';
    read = undefined;
    value = choice === 'weights' ? { weights: {} } : undefined;
    if (!Number(choice)) return;
    const { name, body } = await call('books.get', { id: Number(choice) });
    take(name, body.book as Portfolio);
  }

  async function readFile(file: File): Promise<void> {
    const { fileId } = await upload(file);
    read = await call('books.build', { kind: 'portfolio', recipe: 'holdings', settings: {}, fileId, fit: { bookId } });
    take(file.name, read.book as Portfolio);
  }
</script>

<label class="field">
  <span>Benchmark</span>
  <select bind:value={() => chosen, (choice) => action.run(() => choose(choice))}>
    <option value="">None</option>
    <option value="weights">Indices, by weight</option>
    <option value="file">An index’s holdings</option>
    {#each others as other (other.id)}<option value={String(other.id)}>A copy of {other.name}</option>{/each}
  </select>
</label>
{#if chosen === 'weights'}
  <label class="visually-hidden" for={id}>Add an index</label>
  <ByFactor
    {id}
    schema={{ title: 'Weight' }}
    anyFactor
    bind:value={() => value?.weights ?? {}, (weights) => (value = { weights })}
  />
{:else if chosen === 'file'}
  {#if value?.book}<p>{value.name ?? 'Holdings'}: {plural(value.book.positions.length, 'position')}</p>{/if}
  <FileDrop
    label="Drop the index’s holdings here"
    hint="It is scaled to the book’s value"
    onfiles={([file]) => action.run(() => readFile(file))}
  />
  {#if read}<Warnings warnings={read.warnings} />{/if}
{/if}
<FailureNotice failure={action.failure} />
