<!-- Jumps that look like unadjusted splits or changes of unit, and the offer to adjust them. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { plural } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import Tick from '../../components/Tick.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import { revise } from './revise.ts';
  import type { SetInfo } from './words.ts';

  let { set }: { set: SetInfo } = $props();
  const found = query('data.breaks', () => ({ id: set.id }));
  const breaks = $derived(found.value ?? []);
  const ticked = new SvelteSet<number>();
  let open = $state(false);

  function review(): void {
    ticked.clear();
    for (const k of breaks.keys()) ticked.add(k);
    open = true;
  }
</script>

{#if breaks.length}
  {@const [{ factor, date, what }] = breaks}
  <Notice tone="warn">
    “{factor}” has a jump on {date} that looks like {what}.
    {breaks.length > 1 ? `The data has ${plural(breaks.length - 1, 'more such jump')}.` : ''} Until adjusted, each counts
    as a market move.
    {#snippet action()}<button onclick={review}>Adjust</button>{/snippet}
  </Notice>
{/if}
{#if open}
  <FormDialog
    title="Adjust for splits and changes of unit"
    verb="Adjust"
    width={640}
    disabled={!ticked.size}
    work={() => revise(set, 'Adjusted.', 'data.adjust', { breaks: breaks.filter((_, k) => ticked.has(k)) })}
    onclose={() => (open = false)}
  >
    <p>
      The values before each ticked jump are brought onto the scale of those after it. Untick any that was a real move.
    </p>
    <DataTable
      visible={8}
      exportable={false}
      table={{
        title: 'Jumps',
        columns: [{ label: 'Factor' }, { label: 'Date' }, { label: 'Looks like' }],
        rows: breaks.map(({ factor, date, what }) => [factor, date, what]),
      }}
    >
      {#snippet lead(i)}<Tick
          chosen={ticked}
          ids={[i]}
          label="Adjust {breaks[i].factor} on {breaks[i].date}"
        />{/snippet}
    </DataTable>
  </FormDialog>
{/if}
