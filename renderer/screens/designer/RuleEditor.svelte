<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import type { Rule } from '../../../core/scenarios/recipe.ts';
  import { suggestRules } from '../../../core/scenarios/rule-choices.ts';
  import { describeWhere } from '../../../core/scenarios/rule-words.ts';
  import type { Resolved } from '../../../core/methods/scenarios/resolver.ts';
  import { capitalise, percent, plural } from '../../../core/present/format.ts';
  import { coverageText } from '../../../core/present/scenarios/coverage.ts';
  import Menu from '../../components/Menu.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import RuleRow from './RuleRow.svelte';

  let { content = $bindable(), reach = [] }: { content: ScenarioContent; reach?: Resolved['reach'] } = $props();
  const book = getBook();
  const home = book.stored.body.book?.currency ?? 'USD';
  const market = query('scenarios.factors', () => ({ bookId: book.stored.id }));
  const factors = $derived(market.value?.factors ?? []);
  const rules = $derived(content.rules ?? []);
  // A regulator's file has rules for every market, and most books hold few.
  const isIdle = (r: number): boolean => !!rules[r].source && reach.length === rules.length && !reach[r].matched;
  const idle = $derived(rules.filter((_, r) => isIdle(r)).length);
  let showIdle = $state(false);

  function setRules(next: Rule[]): void {
    content.rules = next.length ? next : undefined;
  }

  const keepingFloor = ({ floor }: Rule, next: Rule): Rule =>
    floor !== undefined && next.where.kind === 'rate' ? { ...next, floor } : next;

  const MAX_SUGGESTIONS = 8;
  const suggestions = $derived(suggestRules(factors, market.value?.shares ?? [], home).slice(0, MAX_SUGGESTIONS));
  const items = $derived([
    ...suggestions.map(({ rule, share }) => ({
      label: capitalise(describeWhere(rule.where)) + (typeof rule.shock === 'object' ? ', by tenor' : ''),
      hint: `${coverageText(share)} of the risk`,
      run: () => setRules([...rules, structuredClone(rule)]),
    })),
    { label: 'Another', run: () => setRules([...rules, { where: { kind: 'equity' }, shock: '-10%' }]) },
  ]);
  const addReplay = (): unknown =>
    (content.replay = { from: market.value?.frame.first ?? '', to: market.value?.frame.last ?? '' });
</script>

<section class="card" aria-label="Rules">
  <header>
    <h2 class="grow">Rules</h2>
    {#if !content.replay}<button class="quiet" onclick={addReplay}>Replay dates</button>{/if}
    <Menu label="Add a rule" {items} />
  </header>
  {#each rules as rule, r (r)}
    {#if showIdle || !isIdle(r)}
      <RuleRow
        {rule}
        place={r + 1}
        {factors}
        {home}
        reach={reach.at(r)}
        onrule={(next) => setRules(next ? rules.with(r, keepingFloor(rule, next)) : rules.toSpliced(r, 1))}
      />
      {#if rule.floor !== undefined}
        <div class="row floor">
          <p class="hint grow">It takes no rate below {percent(rule.floor)}.</p>
          <button class="quiet" onclick={() => setRules(rules.with(r, { ...rule, floor: undefined }))}>
            Remove the floor
          </button>
        </div>
      {/if}
    {/if}
  {/each}
  {#if content.replay}
    <div class="row wrap part">
      <label class="row">Replay from <input type="date" bind:value={content.replay.from} /></label>
      <label class="row grow">to <input type="date" aria-label="Replay to" bind:value={content.replay.to} /></label>
      <button class="quiet" aria-label="Remove the replay" onclick={() => (content.replay = undefined)}><X /></button>
    </div>
  {/if}
  <div class="row wrap part">
    <p class="hint grow">
      {rules.length || content.replay
        ? 'A shock by name comes first, then the last rule that matches, then the replay.'
        : 'A rule moves a whole class, and so also what the book buys later.'}
    </p>
    {#if idle}
      <button class="quiet" aria-expanded={showIdle} onclick={() => (showIdle = !showIdle)}>
        {showIdle ? 'Hide' : 'Show'}
        {plural(idle, 'rule')} with no match
      </button>
    {/if}
  </div>
</section>

<style>
  .part {
    padding: 8px 8px 8px 14px;
    border-top: 1px solid var(--line);
  }
  .floor {
    padding: 0 8px 4px 14px;
  }
  label {
    white-space: nowrap;
  }
  label.grow {
    min-width: 150px;
  }
</style>
