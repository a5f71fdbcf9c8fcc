<script lang="ts" module>
  export const expert = true;
</script>

<script lang="ts">
  import type { reverse } from '../../../../core/analyses/reverse/reverse.ts';
  import { plural } from '../../../../core/present/format.ts';
  import type { Presented } from '../../../../core/present/presentation.ts';
  import { withAxis } from '../../../../core/present/reverse/pair-charts.ts';
  import { reverseHeadline, reverseRegions } from '../../../../core/present/reverse/reverse.ts';
  import { conditionWords } from '../../../../core/present/scenarios/chance-words.ts';
  import ChartCard from '../../../components/ChartCard.svelte';
  import FailureNotice from '../../../components/FailureNotice.svelte';
  import Warnings from '../../../components/Warnings.svelte';
  import { Action } from '../../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish } from '../../../lib/api.ts';
  import { query } from '../../../lib/query.svelte.ts';
  import { go } from '../../../lib/route.svelte.ts';

  type Outcome = Presented<typeof reverse> & { warnings: string[] };
  const STEPS = 200;

  let { run }: { run: ApiOutput<'runs.get'> } = $props();
  const stored = $derived(run.outcome as unknown as Outcome);
  let level = $state<number>();
  let pair = $state<string[]>();
  let zoom = $state<string>();
  let extrapolate = $state(false);

  // The axes stay put while the level moves.
  const axes = $derived(pair ?? stored.result.regions?.factors);
  const order = $derived.by(() => {
    const { settings } = stored;
    const moved =
      level === undefined ? {} : settings.given === 'loss' ? { threshold: { loss: level } } : { move: level };
    const chosen = { ...moved, pair: axes, extrapolate: extrapolate || settings.extrapolate };
    return { bookId: run.bookId, kind: run.kind, seed: run.outcome.seed, settings: { ...settings, ...chosen } };
  });
  const touched = $derived(level !== undefined || pair !== undefined);
  const preview = query('runs.preview', () => (touched ? { ...order, runId: run.id } : null), { keep: true });
  const shown = $derived(touched && preview.value ? (preview.value as unknown as Outcome) : stored);
  const chart = $derived(preview.failure ? null : reverseRegions(shown, zoom));
  const words = $derived(conditionWords(stored.settings, stored.frame));

  // From a moderate move to half as far again as history's worst, with finer steps where the data is.
  const ends = $derived.by(() => {
    const { observed, threshold } = stored.result;
    const high = observed.ordinary + 1.5 * (Math.max(observed.worst, threshold) - observed.ordinary);
    return {
      low: Math.min(threshold, Math.max(observed.moderate, observed.ordinary + 0.005 * (high - observed.ordinary))),
      high,
    };
  });
  const current = $derived(level ?? stored.result.threshold);
  const place = $derived(STEPS * Math.sqrt(Math.max(0, current - ends.low) / (ends.high - ends.low)));
  function slide(step: number): void {
    level = ends.low + (ends.high - ends.low) * (step / STEPS) ** 2;
  }

  const action = new Action();
  const keep = (): Promise<void> =>
    action.run(async () => {
      const done = await finish(call('runs.start', order));
      if (done) go('books', run.bookId, 'analyses', run.kind, done.runId);
    });
</script>

{#snippet offer()}<button onclick={() => (extrapolate = true)}>Extrapolate</button>{/snippet}

<section class="card padded stack tight" aria-label="Explore the regions" aria-busy={preview.loading}>
  <label class="row hint">
    {words.label}
    <input
      class="grow"
      type="range"
      min="0"
      max={STEPS}
      aria-valuetext={words.format(current)}
      bind:value={() => Math.round(place), slide}
    />
    <strong>{words.format(current)}</strong>
  </label>
  {#if level !== undefined && !preview.failure}
    <div class="row">
      <p class="grow" role="status">
        {reverseHeadline(shown)} <span class="muted">From {plural(shown.result.exceedances, 'row')}.</span>
      </p>
      <button class="quiet" onclick={() => (level = undefined)}>Reset</button>
      <button disabled={action.busy} onclick={keep}>Run at this level</button>
    </div>
  {/if}
  <FailureNotice
    failure={preview.failure ?? action.failure}
    action={preview.failure?.code === 'beyond-history' ? offer : undefined}
  />
</section>
{#if chart && axes}<ChartCard
    {chart}
    oncontrol={(key, value) => (key === 'zoom' ? (zoom = value) : (pair = withAxis(axes, key, value)))}
  />{/if}
{#if !preview.failure}<Warnings warnings={shown.warnings.filter((text) => !stored.warnings.includes(text))} />{/if}

<style>
  strong {
    min-width: 56px;
    color: var(--text);
    font-variant-numeric: tabular-nums;
    font-weight: 550;
  }
</style>
