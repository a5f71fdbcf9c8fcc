<script lang="ts">
  import { curvesOf } from '../../../core/market/curves.ts';
  import type { Factor } from '../../../core/market/factor.ts';
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import type { MoveOrigin } from '../../../core/scenarios/recipe.ts';
  import type { Shock } from '../../../core/scenarios/shocks.ts';
  import type { ValuedRecipe } from '../../../core/methods/scenarios/valuation.ts';
  import { plural } from '../../../core/present/format.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { readShock } from '../../lib/typed-shock.ts';
  import CurveEditor from './CurveEditor.svelte';
  import DesignTools from './DesignTools.svelte';
  import ShockRow from './ShockRow.svelte';

  let { content = $bindable(), resolved }: { content: ScenarioContent; resolved?: ValuedRecipe } = $props();
  const book = getBook();
  const market = query('scenarios.factors', () => ({ bookId: book.stored.id }));
  const factors = $derived(market.value?.factors ?? []);
  const curves = $derived([...curvesOf(factors)].filter(([, points]) => points.length > 1));
  const house = query('house.factors', () => ({ bookId: book.stored.id }));
  const followed = $derived(new Set(factors.map(({ name }) => name)));
  const beyond = $derived(
    new Map(house.value?.filter(({ name }) => !followed.has(name)).map((factor) => [factor.name, factor])),
  );

  const MAX_ROWS = 200;
  let filter = $state('');
  let groupShock = $state('');
  const matching = $derived(factors.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase())));
  /** Factors that the book does not follow: those that are shocked, and any in the workspace that the filter finds. */
  const others = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    const found = wanted ? [...beyond.keys()].filter((name) => name.toLowerCase().includes(wanted)) : [];
    return market.value
      ? [...new Set([...found, ...Object.keys(content.shocks).filter((name) => !followed.has(name))])]
      : [];
  });
  const shockOf = (name: string): Shock | undefined =>
    Object.hasOwn(content.shocks, name) ? content.shocks[name] : undefined;

  /** What a rule, the replay or inference does to a factor. */
  const follows = (name: string): { move: number; origin: MoveOrigin } | undefined =>
    resolved && Object.hasOwn(resolved.origins, name) && resolved.origins[name] !== 'shock'
      ? { move: resolved.moves[name], origin: resolved.origins[name] }
      : undefined;

  /** An empty shock removes the factor. Whatever is set here is typed, no longer inferred. */
  function set(changes: [name: string, shock: Shock][]): void {
    content.shocks = Object.fromEntries(
      [...new Map([...Object.entries(content.shocks), ...changes])].filter(([, shock]) => shock !== ''),
    );
    content.inferred = content.inferred.filter((name) => !changes.some(([changed]) => changed === name));
  }

  function shockGroup(event: SubmitEvent): void {
    event.preventDefault();
    set(matching.map((factor: Factor) => [factor.name, readShock(groupShock, factor)]));
  }
</script>

<section class="card">
  <header>
    <h2 class="grow">Shocks</h2>
    <DesignTools bind:content />
  </header>
  <form class="row group" onsubmit={shockGroup}>
    <input
      class="grow"
      type="search"
      aria-label="Filter factors"
      placeholder="Filter, or find any factor in the workspace"
      bind:value={filter}
    />
    <input class="size" aria-label="Shock for the factors shown" placeholder="-10%" bind:value={groupShock} />
    <button type="submit" disabled={!matching.length || !groupShock.trim()}>
      Set {plural(matching.length, 'factor')}
    </button>
  </form>
  <div class="rows">
    <table>
      <thead>
        <tr class="hint"><th>Factor</th><th>Shock</th><th class="move">Move</th><th class="levels">Level</th></tr>
      </thead>
      <tbody>
        {#each matching.slice(0, MAX_ROWS) as factor (factor.name)}
          <ShockRow
            name={factor.name}
            {factor}
            shock={shockOf(factor.name)}
            follows={follows(factor.name)}
            inferred={content.inferred.includes(factor.name)}
            onshock={(shock) => set([[factor.name, shock]])}
          />
        {/each}
        {#each others.slice(0, MAX_ROWS) as name (name)}
          <ShockRow
            {name}
            factor={beyond.get(name)}
            outside={beyond.has(name) && content.rest === 'infer' ? 'Drives the inference' : 'Not in this book'}
            shock={shockOf(name)}
            inferred={false}
            onshock={(shock) => set([[name, shock]])}
          />
        {/each}
      </tbody>
    </table>
  </div>
  <p class="hint foot">
    {matching.length > MAX_ROWS ? `Showing ${MAX_ROWS} of ${matching.length}: filter to find the rest. ` : ''}A bare
    number is in the unit shown. % is a share of the level, even of a rate, and =45 is a new level.
  </p>
</section>

{#each curves as [name, points] (name)}<CurveEditor
    {name}
    {points}
    shockOf={(factor) => shockOf(factor) ?? follows(factor)?.move}
    onshock={set}
  />{/each}

<style>
  .group {
    padding: 0 14px 10px;
  }
  .size {
    width: 84px;
  }
  .rows {
    max-height: 420px;
    overflow: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    width: 90px;
    height: 30px;
    padding: 0 8px;
    border-top: 1px solid var(--line);
    background: var(--raised);
    font-weight: 500;
    text-align: right;
  }
  th:first-child {
    width: auto;
    padding-left: 14px;
    text-align: left;
  }
  .move {
    width: 76px;
  }
  .levels {
    width: 146px;
  }
  .foot {
    padding: 8px 14px;
    border-top: 1px solid var(--line);
  }
</style>
