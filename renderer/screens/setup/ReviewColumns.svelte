<!-- Each column's role, with the first of its cells. -->
<script lang="ts">
  import type { ReviewedColumn } from '../../../core/books/build/review.ts';
  import { COLUMN_ROLES } from '../../../core/market/vocabulary/columns.ts';
  import DataTable from '../../components/DataTable.svelte';

  interface Props {
    /** Absent where the file could not be read. The bare `table` is then shown. */
    columns?: ReviewedColumn[];
    table?: { columns: string[]; sample: string[][] };
    /** The user's roles, by header. */
    chosen: Record<string, string>;
    onchange: (chosen: Record<string, string>) => void;
  }

  let { columns, table, chosen, onchange }: Props = $props();
  const ROLES = Object.entries(COLUMN_ROLES).sort((a, b) => a[1].title.localeCompare(b[1].title));
  const shown = $derived(
    columns ??
      (table?.columns ?? []).map((header, c) => ({
        header,
        roles: [],
        bearsOnRisk: false,
        sample: table?.sample.map((row) => row[c]).filter(Boolean) ?? [],
      })),
  );

  /** A role belongs to one column, so the column that had it gives it up. */
  function give(header: string, role: string): void {
    const others = Object.entries(chosen).filter(
      ([key, own]) => key !== header && (own !== role || role === 'tag' || role === 'unused'),
    );
    onchange(Object.fromEntries(role ? [...others, [header, role]] : others));
  }
</script>

<DataTable
  visible={7}
  exportable={false}
  table={{
    title: 'Columns',
    columns: [{ label: 'Header' }, { label: 'Holds' }],
    rows: shown.map(({ header, sample }) => [header, sample.slice(0, 3).join(' · ') || null]),
  }}
>
  {#snippet trail(i)}
    {@const { header, roles, bearsOnRisk } = shown[i]}
    <div class="row">
      {#if bearsOnRisk}<span class="badge warn">Could change the risk</span>{/if}
      <select
        aria-label="Role of {header}"
        bind:value={
          () => (Object.hasOwn(chosen, header) ? chosen[header] : (roles[0] ?? '')), (role) => give(header, role)
        }
      >
        <option value="">By its header</option>
        <option value="unused">Not used</option>
        <option value="tag">Kept as a tag</option>
        {#each ROLES as [value, { title }] (value)}<option {value}>{title}</option>{/each}
      </select>
    </div>
  {/snippet}
</DataTable>

<style>
  .row {
    justify-content: end;
  }
  select {
    width: 220px;
    height: 26px;
    padding-block: 0;
  }
</style>
