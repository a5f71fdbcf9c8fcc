<script lang="ts">
  import type { Factor } from '../../../core/market/factor.ts';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { type Shock, shockUnit, writeShock } from '../../../core/scenarios/shocks.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import { getBook } from '../../lib/context.ts';
  import { readShock } from '../../lib/typed-shock.ts';
  import type { WidgetProps } from '../schema.ts';

  interface Row {
    factor?: string;
    stat: string;
    is: string;
    value?: Shock;
  }

  let { id, schema, value = $bindable() }: WidgetProps<Row[]> = $props();
  const book = getBook();
  const rows = $derived(value ?? []);
  const factors = $derived(new Map(book.names.factors.map((factor) => [factor.name, factor])));
  const SIGNS: Record<string, string> = { '=': '=', '<=': '≤', '>=': '≥' };

  const inMoves = ({ stat }: Row): boolean => stat === 'mean' || stat === 'volatility';
  const factorOf = (row: Row): Factor | undefined => (inMoves(row) ? factors.get(row.factor ?? '') : undefined);

  function unitOf(row: Row): string {
    const factor = factorOf(row);
    return (factor && shockUnit(factor)) ?? '';
  }

  function written(row: Row): string {
    const text = row.value === undefined ? '' : writeShock(row.value, factorOf(row));
    return row.stat === 'mean' ? text : text.replace(/^\+/, '');
  }

  /** A value in one unit says nothing in another, so it is cleared. */
  function change(i: number, changes: Partial<Row>): void {
    const row = { ...rows[i], ...changes };
    value = rows.with(i, unitOf(row) === unitOf(rows[i]) ? row : { ...row, value: undefined });
  }
</script>

<div {id} class="stack tight" role="group" aria-label="Views">
  {#each rows as row, i (i)}
    <div class="view">
      <select
        class="factor"
        aria-label="Factor of view {i + 1}"
        bind:value={() => row.factor ?? '', (factor) => change(i, { factor })}
      >
        <option value="" disabled>Choose a factor</option>
        {#each new Set([...factors.keys(), ...(row.factor ? [row.factor] : [])]) as name (name)}
          <option value={name}>{name}</option>
        {/each}
      </select>
      <button
        type="button"
        class="quiet"
        aria-label="Remove view {i + 1}"
        onclick={() => (value = rows.toSpliced(i, 1))}
      >
        <X />
      </button>
      <div class="claim">
        <select aria-label="Statistic of view {i + 1}" bind:value={() => row.stat, (stat) => change(i, { stat })}>
          {#each schema.items?.properties?.stat.enum ?? [] as stat (stat)}<option value={stat}>
              {capitalise(stat)}
            </option>{/each}
        </select>
        <select aria-label="Relation of view {i + 1}" bind:value={() => row.is, (is) => change(i, { is })}>
          {#each Object.entries(SIGNS) as [is, sign] (is)}<option value={is}>{sign}</option>{/each}
        </select>
        <input
          aria-label="Value of view {i + 1}"
          placeholder={unitOf(row)}
          value={written(row)}
          onchange={({ currentTarget: { value: text } }) =>
            change(i, { value: text.trim() ? readShock(text, factorOf(row)) : undefined })}
        />
      </div>
    </div>
  {/each}
  <div>
    <button type="button" class="quiet" onclick={() => (value = [...rows, { stat: 'mean', is: '=' }])}>
      <Plus />Add a view
    </button>
  </div>
</div>

<style>
  .view {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 4px 2px;
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }
  .claim {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: minmax(0, 1fr) 50px 68px;
    gap: 4px;
  }
  input {
    min-width: 0;
    text-align: right;
  }
</style>
