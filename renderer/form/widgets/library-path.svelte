<!-- Picks one of the library's paths. A new run takes it as it stands now. -->
<script lang="ts">
  import { ECONOMY } from '../../../core/market/vocabulary/economy.ts';
  import { recipeOn } from '../../../core/scenarios/library.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, schema, value = $bindable() }: WidgetProps<{ name?: string; path?: unknown }> = $props();
  const book = getBook();
  const own = query('scenarios.list', () => ({ bookId: book.stored.id }));
  const house = query('scenarios.list', () => ({ bookId: null }));
  const library = $derived(own.value && house.value && [...own.value, ...house.value]);
  const isBank = $derived(book.stored.body.book?.kind === 'portfolio' && !!book.stored.body.book.bank);
  const known = $derived(
    new Set([...book.names.factors, ...(isBank ? Object.values(ECONOMY) : [])].map(({ name }) => name)),
  );
  const offered = $derived(
    (library ?? [])
      .filter(({ body }) => body.path && body.status !== 'retired')
      .map(({ body }) => ({ name: body.name, ...recipeOn(body, known, known) })),
  );
  /** Only the baseline has a placeholder, and may be left empty. */
  const isOptional = $derived(schema.placeholder !== undefined);
  let chosen = false;

  $effect(() => {
    if (!library) return;
    const usual =
      offered.find(({ name }) => /baseline/i.test(name) === isOptional) ?? (isOptional ? undefined : offered[0]);
    const current =
      offered.find(({ name }) => name === value?.name) ?? (value?.path ? value : chosen ? undefined : usual);
    if (JSON.stringify(current) !== JSON.stringify(value)) value = current;
  });

  function choose(name: string): void {
    chosen = true;
    value = offered.find((one) => one.name === name);
  }
</script>

<select {id} bind:value={() => value?.name ?? '', choose}>
  <option value="" disabled={!isOptional}>{schema.placeholder ?? 'Choose a path'}</option>
  {#each new Set([...offered.map(({ name }) => name), ...(value?.path ? [value.name] : [])]) as name (name)}
    <option value={name}>{name}</option>
  {/each}
</select>
{#if library && !offered.length && !isOptional}
  <p class="hint">
    The library has no path yet. Drop a regulator’s tables anywhere, or
    <a href={href('books', book.stored.id, 'library')}>design one</a>.
  </p>
{/if}
