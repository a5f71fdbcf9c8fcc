<!-- How the factors that nothing sets are inferred: a story's bounds, and the dates to learn from. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import { gridRows, withCells } from '../../../core/scenarios/path-grid.ts';
  import { STORIES, type Story, storyRules, withStory } from '../../../core/scenarios/stories.ts';
  import Menu from '../../components/Menu.svelte';

  /** A story's bounds go in the period `peak` of a path, counted from 0. */
  let { content = $bindable(), peak }: { content: ScenarioContent; peak: number } = $props();
  const like = $derived(content.like ?? []);
  const told = $derived(STORIES.find((story) => JSON.stringify(story.like) === JSON.stringify(like)));

  function tell(story: Story): void {
    const { path, narrative } = $state.snapshot(content);
    const isOurs = !narrative || STORIES.some((one) => one.narrative === narrative);
    const { rules, ...rest } = withStory($state.snapshot(content), story);
    content = { ...rest, narrative: isOurs ? story.narrative : narrative, ...(!path && { rules }) };
    // A crisis takes more than the one day that a new scenario starts with.
    if (content.horizon.periods === 1 && content.horizon.frequency === 'daily')
      content.horizon = { periods: 3, frequency: 'monthly' };
    if (!path) return;
    const earlier = gridRows(path).filter(({ rule }) => rule?.source?.startsWith('Story: '));
    content.path = withCells(path, [
      ...earlier.flatMap((row) => path.map((_, period) => ({ row, period, shock: undefined }))),
      ...storyRules(story).map(({ shock, ...rule }) => ({ row: { rule }, period: peak, shock: shock as string })),
    ]);
  }

  function setLike(next: typeof like): void {
    content.like = next.length ? next : undefined;
  }

  function setInferring(on: boolean): void {
    content.rest = on ? 'infer' : undefined;
    if (!on) content.like = undefined;
  }

  const stories = STORIES.map((story) => ({
    label: story.name,
    hint: story.narrative.split('. ')[0],
    run: () => tell(story),
  }));
</script>

<section class="card" aria-label="Story">
  <header>
    <h2 class="grow">Story</h2>
    {#if content.path}
      <label class="check">
        <input type="checkbox" bind:checked={() => content.rest === 'infer', setInferring} />Infer the other factors
      </label>
    {/if}
    {#if content.rest === 'infer'}
      <button class="quiet" onclick={() => setLike([...like, { from: '2022-01-03', to: '2022-10-12' }])}>
        Learn from dates
      </button>
    {/if}
    <Menu label="Choose a story" items={stories} />
  </header>
  {#each like as range, k (k)}
    <div class="row part">
      <label class="row">Learn from <input type="date" bind:value={range.from} /></label>
      <label class="row grow">to <input type="date" aria-label="Learn to" bind:value={range.to} /></label>
      <button class="quiet" aria-label="Remove these dates" onclick={() => setLike(like.toSpliced(k, 1))}><X /></button>
    </div>
  {/each}
  <p class="hint part">
    {told
      ? `${told.name}: learns from ${told.source}.`
      : 'A story infers the other factors from like crises, and bounds the markets that define it. Type your own bound as <= -10%.'}
  </p>
</section>

<style>
  .part {
    padding: 8px 8px 8px 14px;
    border-top: 1px solid var(--line);
  }
  label {
    white-space: nowrap;
  }
</style>
