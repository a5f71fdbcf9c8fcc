<script lang="ts">
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { WidgetProps } from '../schema.ts';
  import ByFactor from './by-factor.svelte';

  interface Reference {
    name?: string;
    weights?: Record<string, unknown>;
    book?: unknown;
  }

  const NONE = '';
  const WEIGHTS = 'weights';
  const STORED = 'stored';

  let { id, schema, value = $bindable() }: WidgetProps<Reference | undefined> = $props();
  const open = getBook();
  const books = query('books.list', () => ({}));
  const others = $derived(books.value?.filter((one) => one.kind === 'portfolio' && one.id !== open.stored.id) ?? []);
  const chosen = $derived(
    !value ? NONE : value.book ? String(others.find(({ name }) => name === value?.name)?.id ?? STORED) : WEIGHTS,
  );

  // The run keeps a copy of the other book, so that it can be made again.
  async function choose(choice: string): Promise<void> {
    if (choice === NONE || choice === WEIGHTS) value = choice ? { weights: {} } : undefined;
    else if (choice !== STORED) {
      const { name, body } = await call('books.get', { id: Number(choice) });
      value = { name, book: body.book };
    }
  }
</script>

<select {id} bind:value={() => chosen, choose}>
  <option value={NONE}>
    {open.stored.body.book?.kind === 'portfolio' && open.stored.body.book.benchmark
      ? 'The book’s benchmark'
      : 'None: a share of net assets'}
  </option>
  <option value={WEIGHTS}>Indices, by weight</option>
  {#each others as other (other.id)}<option value={String(other.id)}>{other.name}</option>{/each}
  {#if chosen === STORED}<option value={STORED}>{value?.name ?? 'The book of the last run'}</option>{/if}
</select>
{#if chosen === WEIGHTS}
  <label class="visually-hidden" for="{id}-index">Add an index</label>
  <ByFactor
    id="{id}-index"
    schema={{ ...schema, title: 'Weight' }}
    anyFactor
    bind:value={() => value?.weights ?? {}, (weights) => (value = { weights })}
  />
{/if}
