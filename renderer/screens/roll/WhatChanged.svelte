<!-- The last roll in one sentence and one chart. Nothing, until the book has had one. -->
<script lang="ts">
  import { presentChange } from '../../../core/present/month-end/change.ts';
  import ChartCanvas from '../../components/ChartCanvas.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { href } from '../../lib/route.svelte.ts';

  const bookId = getBook().stored.id;
  const latest = query('roll.latest', () => ({ bookId }));
</script>

{#if latest.value?.body.before}
  {@const { headline, dates, charts } = presentChange(latest.value.body)}
  <section class="card padded pairs" aria-label="What changed">
    <div class="stack tight">
      <h3>What changed</h3>
      <p class="finding">{headline}</p>
      <p class="hint">{dates}</p>
      <p>
        <a href={href('books', bookId, 'history', latest.value.body.after.asOf ?? 'undated')}>Every figure</a> ·
        <a href={href('books', bookId, 'history')}>Month by month</a>
      </p>
    </div>
    {#if charts.length}<div><ChartCanvas chart={charts[0]} /></div>{/if}
  </section>
{/if}

<style>
  .finding {
    font-size: 15px;
  }
</style>
