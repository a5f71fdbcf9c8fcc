<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { LIMIT_MEASURES, type LimitMeasure } from '../../../core/books/limits.ts';
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { BookEditor } from './editor.svelte.ts';

  /** A limit as it is typed. `share: ''` marks one that is a share of value, and has no number yet. */
  type Row = { name: string; measure?: LimitMeasure; set?: string; by?: string } & Partial<
    Record<'loss' | 'share' | 'amber', unknown>
  >;

  let { editor }: { editor: BookEditor } = $props();
  const { stored } = getBook();
  const id = $props.id();
  const isPortfolio = stored.body.book?.kind === 'portfolio';
  const rows = $derived((editor.value.terms.limits ?? []) as Row[]);
  const library = query('scenarios.list', () => ({ bookId: stored.id }));
  const sets = $derived([
    ...new Set([...(library.value?.flatMap(({ body }) => body.sets) ?? []), ...rows.flatMap(({ set }) => set ?? [])]),
  ]);
  const positions = stored.body.book?.kind === 'portfolio' ? stored.body.book.positions : [];
  const tags = [
    ...new Set([...positions.flatMap((one) => Object.keys(one.tags ?? {})), 'asset class', 'currency', 'position']),
  ];
  const measures = Object.entries(LIMIT_MEASURES).filter(
    ([key]) => isPortfolio || !['tracking-error', 'exposure'].includes(key),
  );

  const setRows = (limits: Row[]): void =>
    editor.change({ terms: { ...editor.value.terms, limits: limits.length ? limits : undefined } });
  const change = (k: number, part: Partial<Row>): void => setRows(rows.with(k, { ...rows[k], ...part }));

  function setMeasure(k: number, measure: LimitMeasure | ''): void {
    const isNamedByHand = rows[k].name !== 'Limit' && !Object.values<string>(LIMIT_MEASURES).includes(rows[k].name);
    const name = isNamedByHand || !measure ? rows[k].name : LIMIT_MEASURES[measure];
    change(k, {
      name,
      measure: measure || undefined,
      set: undefined,
      by: measure === 'exposure' ? tags[0] : undefined,
    });
  }
</script>

<section class="card padded stack tight" aria-label="Limits">
  <h2>Limits</h2>
  <datalist {id}>
    {#each tags as tag (tag)}<option value={tag}></option>{/each}
  </datalist>
  {#each rows as row, k (k)}
    {@const isShare = row.share !== undefined}
    <div class="row wrap limit" role="group" aria-label="Limit {k + 1}">
      <label class="field"><span>Name</span><input bind:value={() => row.name, (name) => change(k, { name })} /></label>
      <label class="field">
        <span>Measure</span>
        <select bind:value={() => row.measure ?? '', (measure) => setMeasure(k, measure)}>
          <option value="">VaR and scenarios</option>
          {#each measures as [value, title] (value)}<option {value}>{title}</option>{/each}
        </select>
      </label>
      {#if row.measure === 'scenario'}
        <label class="field">
          <span>Set of scenarios</span>
          <select bind:value={() => row.set ?? '', (set) => change(k, { set: set || undefined })}>
            <option value="">All</option>
            {#each sets as set (set)}<option value={set}>{set}</option>{/each}
          </select>
        </label>
      {:else if row.measure === 'exposure'}
        <label class="field">
          <span>Largest exposure by</span><input
            list={id}
            bind:value={() => row.by ?? '', (by) => change(k, { by: by || undefined })}
          />
        </label>
      {/if}
      {#if isPortfolio}
        <label class="field narrow">
          <span>Stated</span>
          <select
            bind:value={() => isShare, (asShare) => change(k, { loss: undefined, share: asShare ? '' : undefined })}
          >
            <option value={false}>In money</option>
            <option value={true}>As % of value</option>
          </select>
        </label>
      {/if}
      <label class="field narrow">
        {#if isShare}
          <span>Share</span><NumberInput
            percent
            bind:value={() => row.share, (share) => change(k, { share: share ?? '' })}
          />
        {:else}
          <span>Amount</span><NumberInput bind:value={() => row.loss, (loss) => change(k, { loss })} />
        {/if}
      </label>
      <label class="field narrow">
        <span>Amber from</span><NumberInput
          percent
          placeholder="80"
          bind:value={() => row.amber, (amber) => change(k, { amber })}
        />
      </label>
      <button
        type="button"
        class="quiet"
        aria-label="Remove limit {k + 1}"
        onclick={() => setRows(rows.toSpliced(k, 1))}
      >
        <X />
      </button>
    </div>
  {/each}
  <div>
    <button type="button" class="quiet" onclick={() => setRows([...rows, { name: 'Limit' }])}>
      <Plus />Add a limit
    </button>
  </div>
</section>

<style>
  .limit {
    align-items: end;
  }
  .field {
    width: 164px;
  }
  .narrow {
    width: 124px;
  }
</style>
