<script lang="ts">
  import { curvesOf } from '../../../core/market/curves.ts';
  import type { Factor } from '../../../core/market/factor.ts';
  import type { ScenarioContent } from '../../../core/market/library.ts';
  import type { Shock } from '../../../core/market/scenario.ts';
  import { plural } from '../../../core/present/format.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { readShock } from '../../lib/typed-shock.ts';
  import CurveEditor from './CurveEditor.svelte';
  import DesignTools from './DesignTools.svelte';
  import ShockRow from './ShockRow.svelte';

  let { content = $bindable() }: { content: ScenarioContent } = $props();
  const book = getBook();
  const market = query('scenarios.value', () => ({ bookId: book.stored.id, shocks: [] }));
  const factors = $derived(market.value?.frame.factors ?? []);
  const curves = $derived([...curvesOf(factors)].filter(([, points]) => points.length > 1));
  const others = $derived(
    market.value ? Object.keys(content.shocks).filter((name) => !factors.some((factor) => factor.name === name)) : [],
  );

  const MOST_ROWS = 200;
  let filter = $state('');
  let groupShock = $state('');
  const matching = $derived(factors.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase())));
  const shockOf = (name: string): Shock | undefined =>
    Object.hasOwn(content.shocks, name) ? content.shocks[name] : undefined;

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
    <h3 class="grow">Shocks</h3>
    <DesignTools bind:content />
  </header>
  <form class="row group" onsubmit={shockGroup}>
    <input class="grow" type="search" aria-label="Filter factors" placeholder="Filter factors" bind:value={filter} />
    <input class="size" aria-label="Shock for the factors shown" placeholder="-10%" bind:value={groupShock} />
    <button type="submit" disabled={!matching.length || !groupShock.trim()}>
      Set {plural(matching.length, 'factor')}
    </button>
  </form>
  <div class="rows">
    <table>
      <thead><tr class="hint"><th>Factor</th><th>Now</th><th>Shock</th><th>After</th></tr></thead>
      <tbody>
        {#each matching.slice(0, MOST_ROWS) as factor (factor.name)}
          <ShockRow
            name={factor.name}
            {factor}
            shock={shockOf(factor.name)}
            inferred={content.inferred.includes(factor.name)}
            onshock={(shock) => set([[factor.name, shock]])}
          />
        {/each}
        {#each others.slice(0, MOST_ROWS) as name (name)}
          <ShockRow {name} shock={shockOf(name)} inferred={false} onshock={(shock) => set([[name, shock]])} />
        {/each}
      </tbody>
    </table>
  </div>
  <p class="hint foot">
    {matching.length > MOST_ROWS ? `Showing ${MOST_ROWS} of ${matching.length}: filter to find the rest. ` : ''}Type
    −20% for a share of the level, +150bp for a rate, or =45 for a new level.
  </p>
</section>

{#each curves as [name, points] (name)}<CurveEditor {name} {points} {shockOf} onshock={set} />{/each}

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
    width: 100px;
    height: 30px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    background: var(--raised);
    font-weight: 500;
    text-align: right;
  }
  th:first-child {
    width: auto;
    text-align: left;
  }
  .foot {
    padding: 8px 14px;
    border-top: 1px solid var(--line);
  }
</style>
