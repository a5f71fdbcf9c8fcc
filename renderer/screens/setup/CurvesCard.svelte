<script lang="ts">
  import type { CurveSpec } from '../../../core/books/fixed-income/curve.ts';
  import { curveChart } from '../../../core/present/basics/curves.ts';
  import { plural } from '../../../core/present/format.ts';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import type { BookEditor } from './editor.svelte.ts';

  let { editor }: { editor: BookEditor } = $props();
  const book = getBook();
  /** EIOPA's workbook alone has 53 curves. */
  const MAX_OFFERED = 4;
  const own = $derived(Object.entries((editor.value.terms.curves ?? {}) as Record<string, CurveSpec>));
  const market = query(
    'books.curves',
    () => ({
      id: book.stored.id,
      asOf: book.names.asOf ?? undefined,
      factors: own.flatMap(([, { points }]) => Object.keys(points)),
    }),
    { keep: true },
  );
  const offered = $derived(
    (market.value?.offered ?? [])
      .filter(([name]) => !own.some(([taken]) => taken === name))
      .sort((a, b) => Number(isHome(b[1])) - Number(isHome(a[1]))),
  );
  const drawn = $derived(own.length ? own : offered.slice(0, 1));
  const isHome = ({ currency }: CurveSpec): boolean => currency === editor.value.terms.currency;

  function keep(curves: [string, CurveSpec][]): void {
    editor.change({ terms: { ...editor.value.terms, curves: curves.length ? Object.fromEntries(curves) : undefined } });
  }
  const amend = (name: string, change: Partial<CurveSpec>): void =>
    keep(own.map(([key, curve]) => [key, key === name ? { ...curve, ...change } : curve]));
</script>

{#snippet title(name: string, { points }: CurveSpec)}
  <span class="grow clip">
    <strong>{name}</strong> <span class="hint">{plural(Object.keys(points).length, 'rate')}</span>
  </span>
{/snippet}

<FailureNotice failure={market.failure} />
{#if market.value && drawn.length}
  <section class="card padded curves" aria-label="Curves">
    <div class="stack tight">
      <h2>Curves</h2>
      <p class="hint">Bonds, swaps and cash flows take the first in their currency. Every scenario builds it again.</p>
      {#each own as [name, curve] (name)}
        <div class="row">
          {@render title(name, curve)}
          <select aria-label="Quotes of {name}" bind:value={() => curve.quote, (quote) => amend(name, { quote })}>
            <option value="par">Par yields</option>
            <option value="zero">Zero rates</option>
          </select>
          <select
            aria-label="Compounding of {name}"
            bind:value={() => curve.frequency ?? 2, (frequency) => amend(name, { frequency })}
          >
            {#each [[1, 'Yearly'], [2, 'Half-yearly'], [4, 'Quarterly'], [12, 'Monthly']] as [value, label] (value)}
              <option {value}>{label}</option>
            {/each}
          </select>
          <button class="quiet" aria-label="Remove {name}" onclick={() => keep(own.filter(([key]) => key !== name))}>
            Remove
          </button>
        </div>
      {/each}
      {#each offered.slice(0, MAX_OFFERED) as [name, curve] (name)}
        <div class="row">
          {@render title(name, curve)}
          <button aria-label="Use this curve: {name}" onclick={() => keep([...own, [name, curve]])}>
            Use this curve
          </button>
        </div>
      {/each}
      {#if offered.length > MAX_OFFERED}
        <select
          aria-label="Use another curve"
          bind:value={() => '', (name) => keep([...own, ...offered.filter(([key]) => key === name)])}
        >
          <option value="">Use another curve</option>
          {#each offered.slice(MAX_OFFERED) as [name] (name)}<option>{name}</option>{/each}
        </select>
      {/if}
    </div>
    <ChartCanvas chart={curveChart(drawn, market.value.rates)} />
  </section>
{/if}

<style>
  .curves {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    gap: 20px;
  }
  strong {
    font-weight: 550;
  }
  .row select {
    width: auto;
  }
</style>
