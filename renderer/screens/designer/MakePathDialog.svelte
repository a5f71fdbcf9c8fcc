<!-- Turns a scenario into a path that builds up to it, and then recovers. -->
<script lang="ts">
  import { resolvableOf, type ScenarioContent } from '../../../core/scenarios/library.ts';
  import { PATH_PERIOD_WORDS } from '../../../core/scenarios/path.ts';
  import { peakAndRecovery } from '../../../core/scenarios/path-grid.ts';
  import { MAX_PERIODS, type PathFrequency, pathFrequencySchema } from '../../../core/scenarios/recipe.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';

  let { content = $bindable(), onclose }: { content: ScenarioContent; onclose: () => void } = $props();
  const bookId = getBook().stored.id;
  let length = $state(8);
  let frequency = $state<PathFrequency>('quarterly');
  let peak = $state(3);
  let left = $state(50);

  async function make(): Promise<void> {
    const { shocks, rules, replay, positions, ...about } = $state.snapshot(content);
    // A replay cannot be scaled for the recovery, so it becomes the moves that it gives today.
    const fixed =
      replay && (await call('scenarios.fix', { bookId, ...resolvableOf({ ...content, positions: undefined }) }));
    const atPeak = { ...(fixed ? { shocks: fixed } : { shocks, rules }), positions };
    content = {
      ...about,
      shocks: {},
      inferred: [],
      frequency,
      path: peakAndRecovery(atPeak, length, peak, left / 100),
    };
  }
</script>

<FormDialog title="Make it a path" verb="Make the path" work={make} {onclose}>
  <div class="row">
    <label class="field grow">
      <span>Periods</span><input type="number" required min="2" max={MAX_PERIODS} bind:value={length} />
    </label>
    <label class="field grow">
      <span>Each is a</span>
      <select bind:value={frequency}>
        {#each pathFrequencySchema.options as one (one)}<option value={one}>{PATH_PERIOD_WORDS[one]}</option>{/each}
      </select>
    </label>
  </div>
  <div class="row">
    <label class="field grow">
      <span>Peak in period</span><input type="number" required min="1" max={length} bind:value={peak} />
    </label>
    <label class="field grow">
      <span>Shock left at the end, %</span><input
        type="number"
        required
        min="0"
        max="100"
        disabled={peak === length}
        bind:value={left}
      />
    </label>
  </div>
  <p class="hint">
    The shocks that you have now become the peak. The periods between are filled in, and you can type over any of them.
  </p>
</FormDialog>
