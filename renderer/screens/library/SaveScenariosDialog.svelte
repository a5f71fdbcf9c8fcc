<script lang="ts" module>
  import type { OfferedScenario } from '../../../core/present/presentation.ts';
  import type { ApiOutput } from '../../lib/api.ts';

  export interface Offer {
    run: ApiOutput<'runs.get'>;
    scenario: OfferedScenario;
  }
</script>

<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import { recipeOf } from '../../../core/scenarios/recipe.ts';
  import { plural, shortMoney } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getAnalyses, titleOf } from '../../lib/context.ts';

  let {
    title = 'Save to library',
    initialSet = '',
    offers,
    more = [],
    onclose,
    children,
  }: {
    title?: string;
    initialSet?: string;
    offers: Offer[];
    /** Saved with them, as they are. */
    more?: ScenarioContent[];
    onclose: () => void;
    children?: Snippet;
  } = $props();
  const analyses = getAnalyses();
  const choices = $state(untrack(() => offers.map(({ scenario }) => ({ name: scenario.name, ticked: true }))));
  let story = $state('');
  let set = $state(untrack(() => initialSet));

  async function save(): Promise<void> {
    const all = offers.map(({ run, scenario: { narrative, inferred, horizon = 1, ...recipe } }, i) => ({
      name: choices[i].name,
      ...recipeOf(recipe),
      narrative: [story.trim(), narrative].filter(Boolean).join('\n\n'),
      inferred,
      origin: { kind: 'run' as const, runId: run.id, description: `${titleOf(analyses(), run.kind)}, run ${run.id}` },
      sets: set.trim() ? [set.trim()] : [],
      horizon: { periods: horizon, frequency: run.outcome.frame.frequency },
    }));
    const scenarios = [...all.filter((_, i) => choices[i].ticked), ...more];
    await call('scenarios.add', { bookId: offers[0].run.bookId, scenarios });
    toast(`Saved ${plural(scenarios.length, 'scenario')} to the library.`);
  }
</script>

<FormDialog
  {title}
  verb="Save"
  width={600}
  disabled={!more.length && !choices.some(({ ticked }) => ticked)}
  work={save}
  {onclose}
>
  {@render children?.()}
  {#if choices.length > 1}
    <label class="field"><span>Set</span><input placeholder="Optional: keeps these together" bind:value={set} /></label>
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
      {@const loss = offers[i].scenario.loss}
      <div class="row">
        {#if choices.length > 1}<input
            type="checkbox"
            aria-label="Save {choice.name}"
            bind:checked={choice.ticked}
          />{/if}
        <input class="grow" aria-label="Name" required={choice.ticked} bind:value={choice.name} />
        {#if loss !== undefined}<span class="muted loss">
            Loss {shortMoney(loss, offers[i].run.outcome.frame.currency)}
          </span>{/if}
      </div>
    {/each}
  </div>
  {#if !children}
    <label class="field">
      <span>Narrative</span>
      <textarea rows="3" placeholder="What happens, and why. How it was found is added below this." bind:value={story}
      ></textarea>
    </label>
  {/if}
</FormDialog>

<style>
  .loss {
    min-width: 92px;
    text-align: right;
  }
</style>
