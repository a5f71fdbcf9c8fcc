<script lang="ts" module>
  import type { Component } from 'svelte';
  import type { ApiOutput } from '../../lib/api.ts';

  type Run = ApiOutput<'runs.get'>;

  /**
   * An analysis whose result needs more than charts and tables has a component in `panels`, named after its kind. One
   * that exports `expert` goes among the details.
   */
  const panels = import.meta.glob<{ default: Component<{ run: Run }>; expert?: boolean }>('./panels/*.svelte', {
    eager: true,
  });
</script>

<script lang="ts">
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import { describeDates, timestamp } from '../../../core/present/format.ts';
  import { present } from '../../../core/present/index.ts';
  import PresentationView from '../../components/PresentationView.svelte';
  import SaveScenariosDialog from '../library/SaveScenariosDialog.svelte';
  import CascadeButton from './CascadeButton.svelte';

  let { run }: { run: Run } = $props();
  let saving = $state(false);
  const { frame, warnings } = $derived(run.outcome);
  const panel = $derived(panels[`./panels/${run.kind}.svelte`] as (typeof panels)[string] | undefined);
  const inputs = $derived(run.inputs.map(({ name, revision }) => `${name}, revision ${revision}`).join('\n'));
</script>

{#key run.id}
  <PresentationView
    presenter={(view) => present(run.outcome, panel ? { ...view, panel: 'shown' } : view)}
    {warnings}
    caveats={run.outcome.caveats}
  >
    {#snippet byline({ label, scenarios })}
      <div class="row">
        <p class="hint grow" title={inputs}>
          {[`Run ${run.id}`, label, describeDates(frame), `made ${timestamp(run.createdAt)}`]
            .filter(Boolean)
            .join(' · ')}
          {#if run.outOfDate}<span class="badge warn">Out of date</span>{/if}
        </p>
        {#if scenarios?.length}
          <CascadeButton revision={run.inputs[0].revision} {scenarios} />
          <button onclick={() => (saving = true)}><BookmarkPlus />Save to library</button>
          {#if saving}<SaveScenariosDialog
              offers={scenarios.map((scenario) => ({ run, scenario }))}
              onclose={() => (saving = false)}
            />{/if}
        {/if}
      </div>
    {/snippet}
    {#if panel && !panel.expert}<panel.default {run} />{/if}
    {#snippet details()}{#if panel?.expert}<panel.default {run} />{/if}{/snippet}
  </PresentationView>
{/key}
