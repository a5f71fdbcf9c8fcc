<script lang="ts">
  import type { Snippet } from 'svelte';
  import {
    type Cell,
    cellText,
    cellValue,
    isNumeric,
    type Table,
    tableFormats,
    tableValues,
  } from '../../core/present/table.ts';
  import { attempt } from '../lib/action.svelte.ts';
  import { call, saveFile } from '../lib/api.ts';
  import { cardHeading } from '../lib/headings.ts';

  interface Props {
    table: Table;
    /** Rows in view before the table scrolls. */
    visible?: number;
    /** Makes rows clickable. Indices are those of `table.rows`, whatever the sort order. */
    onopen?: (index: number, column: number) => void;
    exportable?: boolean;
    current?: number;
    /** A cell before or after each row, for a tick box or buttons. */
    lead?: Snippet<[number]>;
    trail?: Snippet<[number]>;
    actions?: Snippet;
  }

  let {
    table,
    visible = table.whole ? table.rows.length : 12,
    exportable = true,
    onopen,
    current,
    lead,
    trail,
    actions,
  }: Props = $props();

  const ROW = 32;
  const MARGIN = 8;
  let sort = $state<{ column: number; direction: 1 | -1 }>();
  let scrollTop = $state(0);

  const numeric = $derived(table.columns.map((_, j) => isNumeric(table, j)));
  const order = $derived.by(() => {
    const indices = table.rows.map((_, i) => i);
    if (!sort || sort.column >= table.columns.length) return indices;
    const { column, direction } = sort;
    const keys = table.rows.map((row) => cellValue(row[column]));
    const { compare } = new Intl.Collator('en', { numeric: true });
    return indices.sort((i, k) => {
      const a = keys[i];
      const b = keys[k];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return direction * (typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b)));
    });
  });
  const whole = $derived(order.length <= visible);
  // Only the rows near the viewport exist.
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW), order.length - visible) - MARGIN));
  const shown = $derived(order.slice(first, first + visible + 2 * MARGIN));
  // Columns of long text give way when room is short, in equal parts.
  const flexible = $derived.by(() => {
    const lengths = table.columns.map((column, j) =>
      numeric[j] ? 0 : Math.max(0, ...table.rows.slice(0, 50).map((row) => cellText(row[j], column).length)),
    );
    return lengths.flatMap((length, j) => (length > Math.max(36, Math.max(...lengths) / 2) ? [j] : []));
  });

  /** A table that needs no scrolling lets its rows grow to hold their text, unless that would crowd it. */
  const wraps = $derived(whole && flexible.length < 3);

  function sortBy(column: number): void {
    const initial = numeric[column] ? -1 : 1;
    if (sort?.column !== column) sort = { column, direction: initial };
    else sort = sort.direction === initial ? { column, direction: initial === 1 ? -1 : 1 } : undefined;
  }

  const save = async (format: 'csv' | 'xlsx'): Promise<void> =>
    saveFile(
      await call('tables.export', {
        name: table.title,
        format,
        rows: tableValues(table),
        formats: tableFormats(table),
      }),
    );
  const heading = cardHeading();
</script>

{#snippet cells(row: Cell[], index?: number)}
  {#each table.columns as column, j (j)}
    {@const cell = row[j]}
    {@const rich = typeof cell === 'object' ? cell : null}
    {@const text = cellText(rich ? { ...rich, note: '' } : cell, column)}
    <td
      class={[rich?.tone, { name: j === 0, numeric: numeric[j], flexible: flexible.includes(j), strong: rich?.strong }]}
      style:background={rich?.heat ? `color-mix(in srgb, var(--heat) ${rich.heat * 60}%, transparent)` : null}
      title={text.length > 24 ? text : null}
    >
      {#if j === 0 && onopen && index !== undefined}<button type="button" class="open">{text}</button>{:else}{text}{/if}
      {#if rich?.note}<small>{rich.note}</small>{/if}
    </td>
  {/each}
{/snippet}

<section class="card">
  <header>
    <div class="grow">
      <svelte:element this={heading}>{table.title}</svelte:element>
      {#if table.caption}<p class="hint">{table.caption}</p>{/if}
    </div>
    {@render actions?.()}
    {#each exportable ? (['csv', 'xlsx'] as const) : [] as format (format)}
      <button
        type="button"
        class="quiet export"
        aria-label="Export “{table.title}” as {format.toUpperCase()}"
        onclick={() => attempt(() => save(format))}
      >
        {format.toUpperCase()}
      </button>
    {/each}
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div
    class="scroll"
    tabindex="0"
    class:wraps
    style:max-height={whole ? null : `${(visible + (table.total ? 2.5 : 1.5)) * ROW}px`}
    onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
  >
    <table aria-label={table.title} style:--share="{100 / Math.max(1, flexible.length)}%">
      <thead>
        <tr>
          {#if lead}<td class="narrow"></td>{/if}
          {#each table.columns as { label }, j (j)}
            {@const direction = sort?.column === j ? sort.direction : 0}
            <th class:numeric={numeric[j]} aria-sort={(['descending', 'none', 'ascending'] as const)[direction + 1]}>
              <button type="button" class:long={label.length > 16} onclick={() => sortBy(j)}>
                {label}{[' ↓', '', ' ↑'][direction + 1]}
              </button>
            </th>
          {/each}
          {#if trail}<td class="narrow"></td>{/if}
        </tr>
      </thead>
      <tbody>
        <tr aria-hidden="true" style:height="{first * ROW}px"></tr>
        {#each shown as index (index)}
          <tr
            class:openable={onopen}
            class:current={index === current}
            onclick={({ target }) =>
              (target as Element).closest('.narrow') ||
              onopen?.(index, ((target as Element).closest('td')?.cellIndex ?? 0) - (lead ? 1 : 0))}
          >
            {#if lead}<td class="narrow">{@render lead(index)}</td>{/if}
            {@render cells(table.rows[index], index)}
            {#if trail}<td class="narrow">{@render trail(index)}</td>{/if}
          </tr>
        {:else}
          <tr><td class="muted" colspan={table.columns.length + 2}>None.</td></tr>
        {/each}
        <tr aria-hidden="true" style:height="{(order.length - first - shown.length) * ROW}px"></tr>
      </tbody>
      {#if table.total}
        <tfoot>
          <tr>
            {#if lead}<td></td>{/if}{@render cells(table.total)}{#if trail}<td></td>{/if}
          </tr>
        </tfoot>
      {/if}
    </table>
  </div>
</section>

<style>
  .export {
    font-size: 11px;
  }
  .scroll {
    position: relative;
    overflow: auto;
    overflow-anchor: none;
    border-radius: 0 0 var(--radius) var(--radius);
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    max-width: 280px;
    height: 32px;
    padding: 0 10px;
    overflow: hidden;
    border-top: 1px solid var(--line);
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  :is(th, td):first-child {
    padding-left: 14px;
  }
  :is(th, td):last-child {
    padding-right: 14px;
  }
  thead,
  tfoot {
    position: sticky;
    z-index: 1;
    background: var(--raised);
  }
  thead {
    top: 0;
    color: var(--muted);
    font-size: 12px;
  }
  tfoot {
    bottom: 0;
  }
  tfoot,
  .strong {
    font-weight: 600;
  }
  th button,
  .open {
    display: inline;
    height: auto;
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    text-align: inherit;
  }
  .open {
    display: block;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  th button.long {
    min-width: 110px;
    white-space: normal;
  }
  td:has(small) {
    line-height: 1.15;
  }
  small {
    display: block;
    font-size: 11px;
    font-weight: 400;
  }
  .wraps td:has(small) {
    padding-block: 5px;
  }
  .numeric {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  .flexible {
    width: var(--share);
    min-width: 110px;
    max-width: 0;
  }
  .wraps .flexible,
  .wraps .flexible .open {
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .wraps .flexible {
    padding-block: 6px;
  }
  /* A row's name is the last thing to lose. */
  .flexible.name {
    min-width: 270px;
  }
  .wraps .flexible.name {
    min-width: 170px;
  }
  .narrow {
    max-width: none;
    width: 1px;
  }
  .narrow:first-child {
    padding-right: 0;
  }
  .openable {
    cursor: pointer;
  }
  tbody tr:hover {
    background: var(--hover);
  }
  tbody tr.current {
    background: var(--accent-soft);
  }
  @media (width < 1250px) {
    th,
    td {
      padding-inline: 6px;
    }
    th button.long {
      min-width: 70px;
    }
    .wraps .flexible.name {
      min-width: 125px;
    }
  }
</style>
