<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { tick } from 'svelte';
  import { type Book, bookSchema } from '../../../core/books/book.ts';
  import type { Built } from '../../../core/books/build/from-debts.ts';
  import type { Interbank } from '../../../core/books/build/join-debts.ts';
  import { parse } from '../../../core/schema.ts';
  import type { ImportMethod } from '../../../core/books/build/import-methods.ts';
  import { count, plural } from '../../../core/present/format.ts';
  import Menu from '../../components/Menu.svelte';
  import Notice from '../../components/Notice.svelte';
  import EditGrid from '../../grid/EditGrid.svelte';
  import { isBlank, type Row } from '../../grid/grid.ts';
  import { getBook } from '../../lib/context.ts';
  import { href } from '../../lib/route.svelte.ts';
  import BuildDialog, { RECIPES_FOR, RECIPE_TITLES } from './BuildDialog.svelte';
  import { type BookEditor, toBody } from './editor.svelte.ts';
  import HoldingsDialog from './HoldingsDialog.svelte';
  import { historyOn, joinedTo } from './new-book.ts';
  import { debtFlags, partFlags, rowChecker } from './flags.ts';
  import { debtColumns, memberColumns } from './network-columns.ts';
  import { positionColumns } from './position-columns.ts';
  import ProxyDialog from './ProxyDialog.svelte';
  import { withParts } from './sheets.ts';

  let { editor, kind }: { editor: BookEditor; kind: Book['kind'] } = $props();
  const book = getBook();
  const sheets = $derived(editor.value.sheets);
  const currency = $derived(editor.value.terms.currency as string | undefined);
  const known = $derived(new Set(book.names.factors.map(({ name }) => name)));
  const title = $derived(
    { portfolio: 'Positions', reinsurance: 'Agents', clearing: 'Banks', interbank: 'Banks' }[kind],
  );

  let allTerms = $state(false);
  const alone = $derived(rowChecker(kind, currency, book.names.factors));
  const everyColumn = $derived(
    positionColumns(book.names.factors, currency, Object.keys(editor.value.terms.curves ?? {})),
  );
  const views = $derived.by(() => {
    const { parts, debts, exposed } = sheets;
    const columns =
      kind === 'portfolio'
        ? everyColumn.filter(
            (column) => column.always || parts.some((row) => (allTerms ? column.keyIn(row) : column.showsFor(row))),
          )
        : memberColumns(kind, exposed);
    const own = {
      label: title,
      detailsFrom: kind === 'portfolio' ? everyColumn.filter(({ always }) => always).length : undefined,
      rows: parts,
      columns,
      allColumns: kind === 'portfolio' ? everyColumn : columns,
      flagsOf: partFlags(parts, alone),
      onchange: (rows: Row[]) => editor.change({ sheets: withParts(sheets, rows) }),
    };
    if (kind === 'portfolio' || kind === 'reinsurance') return [own];
    const banks = [...new Set(parts.flatMap(({ name }) => (typeof name === 'string' ? [name] : [])))];
    return [
      own,
      {
        label: 'Debts',
        rows: debts,
        columns: debtColumns(kind, banks),
        flagsOf: debtFlags(sheets, kind === 'clearing'),
        onchange: (rows: Row[]) => editor.change({ sheets: { ...sheets, debts: rows } }),
      },
    ];
  });
  const flagged = (tone: string): { v: number; r: number; key: string }[] =>
    views.flatMap(({ rows, flagsOf }, v) =>
      rows.flatMap((row, r) =>
        [...flagsOf(row)].flatMap(([key, flag]) => (flag.tone === tone ? [{ v, r, key }] : [])).slice(0, 1),
      ),
    );
  const faults = $derived(flagged('bad'));
  const warned = $derived(flagged('warn'));
  const unknown = $derived(warned.filter(({ key }) => key !== 'currency'));
  const uncertain = $derived(warned.filter(({ key }) => key === 'currency'));
  const unloaded = $derived(sheets.exposed.filter((factor) => !known.has(factor)));

  let tab = $state(0);
  let grid = $state<EditGrid>();
  let recipe = $state<ImportMethod | null>(null);
  let proxying = $state(false);
  let newFactor = $state('');

  async function reveal({ v, r, key }: (typeof faults)[number]): Promise<void> {
    tab = v;
    await tick();
    await grid?.show(
      r,
      views[v].columns.findIndex((column) => column.keyIn(views[v].rows[r]) === key),
    );
  }

  /** Puts the cursor on the first thing to put right, and says whether there is one. */
  export async function showFault(): Promise<boolean> {
    if (faults.length) await reveal(faults[0]);
    return faults.length > 0;
  }

  function takeNetwork(built: Built<Book>, join: boolean): void {
    const network = (): Interbank => parse(bookSchema, toBody(editor.value, book.stored.body).book) as Interbank;
    editor.take(join && recipe ? joinedTo(network(), built, recipe) : built);
  }

  function takeFactorCurrencies(): void {
    const rows = new Set(uncertain.map(({ r }) => r));
    const currencyOf = (row: Row): string | undefined =>
      book.names.factors.find(({ name }) => name === row.factor)?.currency;
    const parts = sheets.parts.map((row, r) => (rows.has(r) ? { ...row, currency: currencyOf(row) } : row));
    editor.change({ sheets: { ...sheets, parts } });
  }

  function addFactor(event: SubmitEvent): void {
    event.preventDefault();
    editor.change({ sheets: { ...sheets, exposed: [...new Set([...sheets.exposed, newFactor.trim()])] } });
    newFactor = '';
  }
</script>

<section class="card">
  <header>
    <div class="tabs grow">
      {#each views as { label, rows }, v (label)}
        <button aria-pressed={tab === v} onclick={() => (tab = v)}>
          {label} <span class="badge">{count(rows.filter((row) => !isBlank(row)).length)}</span>
        </button>
      {/each}
    </div>
    {#if kind !== 'portfolio' && tab === 0}
      <form class="row" onsubmit={addFactor}>
        <input
          aria-label="Factor to add"
          placeholder="Factor"
          list="known-factors"
          required
          pattern=".*\S.*"
          bind:value={newFactor}
        />
        <datalist id="known-factors">
          {#each known as name (name)}<option value={name}></option>{/each}
        </datalist>
        <button type="submit">Add exposure</button>
      </form>
    {/if}
    {#if kind === 'portfolio'}
      <label class="row" title="Show the columns for calls, prepayments, floating coupons, a bank’s terms and more">
        <input class="tick" type="checkbox" bind:checked={allTerms} /> All terms
      </label>
    {/if}
    <button
      class="quiet"
      aria-label="Undo"
      title="Undo"
      disabled={!editor.can(false)}
      onclick={() => editor.undo(false)}
    >
      <Undo />
    </button>
    <button class="quiet" aria-label="Redo" title="Redo" disabled={!editor.can(true)} onclick={() => editor.undo(true)}>
      <Redo />
    </button>
    <button class="quiet" disabled={!views[tab].rows.length} onclick={() => grid?.removeSelected()}>Remove rows</button>
    {#if RECIPES_FOR[kind].length > 1}
      <Menu
        label="Build"
        items={RECIPES_FOR[kind].map((name) => ({ label: RECIPE_TITLES[name], run: () => (recipe = name) }))}
      />
    {:else}
      <button onclick={() => (recipe = RECIPES_FOR[kind][0])}>{RECIPE_TITLES[RECIPES_FOR[kind][0]]}</button>
    {/if}
  </header>
  {#key tab}<EditGrid bind:this={grid} {...views[tab]} onundo={(redo) => editor.undo(redo)} />{/key}
</section>

<!-- Below the grid, so that it does not jump while a row is being typed. -->
{#if faults.length}
  <Notice tone="bad">
    {plural(faults.length, 'row needs', 'rows need')} putting right before the book can be saved.
    {#snippet action()}<button onclick={showFault}>Show the first</button>{/snippet}
  </Notice>
{/if}
{#if uncertain.length}
  <Notice tone="warn">
    {plural(uncertain.length, 'position follows', 'positions follow')} a price in another currency but
    {uncertain.length > 1 ? 'name' : 'names'} none, so the amount is taken as {currency}.
    {#snippet action()}<button onclick={takeFactorCurrencies}>Use the price’s currency</button>{/snippet}
  </Notice>
{/if}
{#if unknown.length || unloaded.length}
  <Notice tone="warn">
    {unknown.length
      ? `${plural(unknown.length, 'position has', 'positions have')} a factor with no history. Nothing is dropped, but analyses need it.`
      : `No history is loaded for ${unloaded.slice(0, 5).join(', ')}${unloaded.length > 5 ? ' and others' : ''}. Analyses need it.`}
    {#snippet action()}
      {#if unknown.length}
        <button onclick={() => reveal(unknown[0])}>Show the first</button>
        <button onclick={() => (proxying = true)}>Use a proxy</button>
      {/if}
      <a class="button" href={href('data')}>Load data</a>
    {/snippet}
  </Notice>
{/if}

{#if recipe === 'holdings'}
  <HoldingsDialog
    filled={sheets.parts.some((row) => !isBlank(row))}
    bookId={book.stored.id}
    onbuilt={(built, add, holdingsReading) =>
      editor.take(built, add, { holdingsReading, history: historyOn(editor.value.history, built) })}
    onclose={() => (recipe = null)}
  />
{:else if recipe}
  <BuildDialog {kind} {recipe} filled={sheets.parts.length > 0} onbuilt={takeNetwork} onclose={() => (recipe = null)} />
{/if}
{#if proxying}<ProxyDialog {editor} onclose={() => (proxying = false)} />{/if}

<style>
  .tabs {
    border: 0;
  }
  input:not(.tick) {
    width: 130px;
  }
</style>
