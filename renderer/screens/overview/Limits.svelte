<script lang="ts">
  import { moneyFormats, percent } from '../../../core/present/format.ts';
  import { limitUses, type Standing } from '../../../core/present/standing.ts';

  let { standing }: { standing: Standing } = $props();
  const { short } = $derived(moneyFormats(standing.frame));
</script>

<div class="pairs">
  {#each limitUses(standing).filter(({ uses }) => uses.length) as { limit, uses }, i (i)}
    {@const scale = Math.max(1, ...uses.map(({ used }) => used))}
    <section class="card padded stack tight" aria-label={limit.name}>
      <h2>{limit.name} <span class="muted">{short(limit.loss)}</span></h2>
      <div class="uses">
        {#each uses as { label, loss, used, tone } (label)}
          <span class="muted">{label}</span>
          <div class="track" aria-hidden="true">
            <div class="bar {tone}" style:width="{(100 * used) / scale}%"></div>
            <div class="line" style:left="{100 / scale}%"></div>
          </div>
          <span class="number">{short(loss)}</span>
          <strong class="number {tone}">{percent(used, 0)}</strong>
        {/each}
      </div>
    </section>
  {/each}
</div>

<style>
  .pairs:empty {
    display: none;
  }
  h2 span {
    margin-left: 4px;
    font-weight: 450;
  }
  .uses {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto 44px;
    align-items: center;
    gap: 7px 14px;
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
