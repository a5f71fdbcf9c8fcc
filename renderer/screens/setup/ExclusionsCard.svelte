<!-- What the book's file held that the book does not model, and what was in doubt when it was read. -->
<script lang="ts">
  import type { Exclusion } from '../../../core/books/exclusions.ts';
  import type { Caveat } from '../../../core/caveat.ts';
  import { count, plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import type { BookEditor } from './editor.svelte.ts';

  let { editor }: { editor: BookEditor } = $props();
  const terms = $derived(editor.value.terms);
  const exclusions = $derived((terms.exclusions ?? []) as Exclusion[]);
  const caveats = $derived((terms.caveats ?? []) as Caveat[]);

  function dismiss(key: 'exclusions' | 'caveats', index: number): void {
    const others = (terms[key] as unknown[]).toSpliced(index, 1);
    editor.change({ terms: { ...terms, [key]: others.length ? others : undefined } });
  }
</script>

{#if caveats.length}
  <section class="card padded stack tight" aria-label="Assumed of the file">
    <h2>Assumed of the file</h2>
    <p class="hint">Every result repeats these until you have checked them.</p>
    {#each caveats as { message }, i (message)}
      <div class="row">
        <p class="grow">{message}</p>
        <button onclick={() => dismiss('caveats', i)}>I have checked this</button>
      </div>
    {/each}
  </section>
{/if}
{#if exclusions.length}
  <DataTable
    visible={6}
    table={{
      title: 'Not modelled',
      caption: `${plural(exclusions.length, 'row')} of the file. Every result says so. Remove a row once you have entered it by hand.`,
      columns: [
        { label: 'Name' },
        { label: 'Value', format: count },
        { label: 'Notional', format: count },
        { label: 'Currency' },
        { label: 'Reason' },
      ],
      rows: exclusions.map(({ name, value, notional, currency, reason }) => [
        name,
        value ?? null,
        notional ?? null,
        currency ?? (terms.currency as string) ?? null,
        reason,
      ]),
    }}
  >
    {#snippet trail(i)}
      <button
        class="quiet"
        aria-label="Remove the exclusion {exclusions[i].name}"
        onclick={() => dismiss('exclusions', i)}
      >
        Remove
      </button>
    {/snippet}
  </DataTable>
{/if}
