<!-- Each limit against its own measure, the most used first. -->
<script lang="ts">
  import type { LimitUse } from '../../../core/books/limits.ts';
  import { measureOf, mostUsed, useCell } from '../../../core/present/firm/limits.ts';
  import { shortMoney } from '../../../core/present/format.ts';

  let { uses, currency }: { uses: LimitUse[]; currency: string | null } = $props();
  const scale = $derived(Math.min(3, Math.max(1, ...uses.map(({ used }) => used ?? 0))));
</script>

<section class="card padded uses" aria-label="Limits">
  {#each mostUsed(uses) as use, k (k)}
    {@const { text, tone } = useCell(use)}
    <div>
      <strong>{use.name}</strong>
      <p class="hint clip">{measureOf(use)}{use.cause === measureOf(use) ? '' : `: ${use.cause}`}</p>
    </div>
    <div class="track" aria-hidden="true">
      <div class="bar {tone}" style:width="{Math.min(100, (100 * (use.used ?? 0)) / scale)}%"></div>
      <div class="line" style:left="{100 / scale}%"></div>
    </div>
    <span class="number">
      {use.amount === null ? '' : `${shortMoney(use.amount, currency)} of `}{shortMoney(use.limit, currency)}
    </span>
    <strong class="number {tone}">{text}</strong>
  {/each}
</section>

<style>
  .uses {
    display: grid;
    grid-template-columns: minmax(0, 280px) minmax(0, 1fr) auto auto;
    align-items: center;
    gap: 9px 16px;
  }
  .track {
    position: relative;
    height: 10px;
    border-radius: 3px;
    background: var(--hover);
  }
  .bar {
    height: 100%;
    border-radius: 3px;
    background: currentColor;
  }
  .line {
    position: absolute;
    inset-block: -4px;
    width: 2px;
    margin-left: -1px;
    background: var(--text);
  }
  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  strong {
    font-weight: 600;
  }
</style>
