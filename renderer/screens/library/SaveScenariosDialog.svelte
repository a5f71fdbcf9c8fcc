<script lang="ts">
  import { untrack } from 'svelte';
  import { plural, shortMoney } from '../../../core/present/format.ts';
  import type { OfferedScenario } from '../../../core/present/presentation.ts';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';
  import { getAnalyses, titleOf } from '../../lib/context.ts';

  let { run, scenarios, onclose }: { run: ApiOutput<'runs.get'>; scenarios: OfferedScenario[]; onclose: () => void } =
    $props();
  const analyses = getAnalyses();
  const choices = $state(untrack(() => scenarios.map(({ name }) => ({ name, ticked: true }))));
  let set = $state('');
  const action = new Action();

  async function save(): Promise<void> {
    const origin = {
      kind: 'run' as const,
      runId: run.id,
      description: `${titleOf(analyses(), run.kind)}, run ${run.id}`,
    };
    const { frequency } = run.outcome.frame;
    const chosen = scenarios
      .map(({ shocks, narrative, inferred, horizon = 1 }, i) => ({
        name: choices[i].name,
        shocks,
        narrative,
        inferred,
        origin,
        sets: set.trim() ? [set.trim()] : [],
        horizon: { periods: horizon, frequency },
      }))
      .filter((_, i) => choices[i].ticked);
    await call('scenarios.add', { bookId: run.bookId, scenarios: chosen });
    toast(`Saved ${plural(chosen.length, 'scenario')} to the library.`);
    onclose();
  }
</script>

<Dialog title="Save to library" width={520} {onclose} onsubmit={() => action.run(save)}>
  {#if choices.length > 1}
    <label class="field">
      <span>Set</span><input placeholder="Optional: a name that keeps these together" bind:value={set} />
    </label>
    <label class="check">
      <input
        type="checkbox"
        bind:checked={
          () => choices.every(({ ticked }) => ticked), (all) => choices.forEach((choice) => (choice.ticked = all))
        }
      />All {choices.length}
    </label>
  {/if}
  <div class="stack tight">
    {#each choices as choice, i (i)}
      <div class="row">
        {#if choices.length > 1}<input
            type="checkbox"
            aria-label="Save {choice.name}"
            bind:checked={choice.ticked}
          />{/if}
        <input class="grow" aria-label="Name" required={choice.ticked} bind:value={choice.name} />
        <span class="muted loss">Loss {shortMoney(scenarios[i].loss, run.outcome.frame.currency)}</span>
      </div>
    {/each}
  </div>
  <FailureNotice failure={action.failure} />
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button type="submit" class="primary" disabled={action.busy || !choices.some(({ ticked }) => ticked)}>Save</button>
  {/snippet}
</Dialog>

<style>
  .loss {
    min-width: 92px;
    text-align: right;
  }
</style>
