<!-- A list of trades, or of a hedge's candidates. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import { asksCurrency, currencyOf, isBlank, isOption, positionOf, TRADE_KINDS, type TradeRow } from './trade-rows.ts';

  let {
    rows = $bindable(),
    noun,
    withCosts = false,
  }: { rows: TradeRow[]; noun: string; withCosts?: boolean } = $props();
  const book = getBook();
  const id = $props.id();
  const isRate = (kind?: string): boolean => kind === 'rate' || kind === 'spread';
  const factorsFor = (row: TradeRow): string[] =>
    book.names.factors.filter(({ kind }) => isRate(kind) === (row.kind === 'rate')).map(({ name }) => name);
  const unitOf = (row: TradeRow): string =>
    row.kind === 'amount' || row.kind === 'rate' ? (currencyOf(row, book) ?? '') : '';
</script>

{#snippet number(row: TradeRow, key: Exclude<keyof TradeRow, 'kind' | 'on'>, label: string, percent = false, unit = '')}
  <label class="field narrow">
    <span>{label}</span><NumberInput {percent} unit={percent ? '%' : unit} bind:value={row[key]} />
  </label>
{/snippet}

<datalist {id}>
  {#each book.names.parts.slice(0, 5000) as name (name)}<option value={name}></option>{/each}
</datalist>
{#each rows as row, k (k)}
  <div class="row wrap trade" role="group" aria-label="{noun} {k + 1}">
    <label class="field">
      <span>Type</span>
      <select bind:value={() => row.kind, (kind) => (rows[k] = { kind, cost: row.cost })}>
        {#each Object.entries(TRADE_KINDS) as [value, { title }] (value)}<option {value}>{title}</option>{/each}
      </select>
    </label>
    <label class="field">
      {#if row.kind === 'holding'}
        <span>Holding</span><input list={id} bind:value={row.on} />
      {:else}
        <span>Factor</span>
        <select bind:value={() => row.on ?? '', (name) => (row.on = name)}>
          <option value="" disabled>Choose</option>
          {#each factorsFor(row) as name (name)}<option value={name}>{name}</option>{/each}
        </select>
      {/if}
    </label>
    {@render number(row, 'size', TRADE_KINDS[row.kind].size, row.kind === 'holding', unitOf(row))}
    {#if asksCurrency(row, book)}
      <label class="field narrow">
        <span>Quoted in</span><input
          maxlength="3"
          placeholder={book.stored.body.book?.currency}
          bind:value={row.currency}
        />
      </label>
      {#if !row.currency}<span class="badge warn">Taken as {currencyOf(row, book)}, with no currency risk</span>{/if}
    {/if}
    {#if row.kind === 'future'}{@render number(row, 'multiplier', 'Multiplier')}{/if}
    {#if isOption(row)}
      {@render number(row, 'strike', 'Strike')}
      {@render number(row, 'expiry', 'Years to expiry')}
      {@render number(row, 'volatility', 'Volatility', true)}
      {@render number(row, 'rate', 'Interest rate', true)}
    {/if}
    {#if withCosts}
      {@render number(row, 'cost', 'Cost of this size', false, book.stored.body.book?.currency)}
      {@render number(row, 'max', 'Largest multiple')}
    {/if}
    <button type="button" class="quiet" aria-label="Remove {noun} {k + 1}" onclick={() => rows.splice(k, 1)}>
      <X />
    </button>
    {#if !isBlank(row) && !positionOf(row, book)}<span class="badge warn">Incomplete, so not counted</span>{/if}
  </div>
{/each}
<div>
  <button type="button" class="quiet" onclick={() => rows.push({ kind: 'amount' })}>
    <Plus />Add a {noun.toLowerCase()}
  </button>
</div>

<style>
  .trade {
    align-items: end;
  }
  .field {
    width: 190px;
  }
  .narrow {
    width: 128px;
  }
  .badge {
    margin-bottom: 5px;
  }
</style>
