<script lang="ts">
  import { type LibraryScenario, resolvableOf } from '../../core/scenarios/library.ts';
  import { followsBook } from '../../core/scenarios/recipe.ts';
  import { attempt, toast } from '../lib/action.svelte.ts';
  import { call } from '../lib/api.ts';
  import { getBook } from '../lib/context.ts';
  import { query } from '../lib/query.svelte.ts';
  import { horizonOfPeriod, periodLabel, statedPeriods } from '../../core/scenarios/path.ts';
  import { boundOf } from '../../core/scenarios/shocks.ts';

  interface Props {
    /** Which of the open book's scenarios to offer. */
    offers?: (scenario: LibraryScenario) => boolean;
    onpick: (scenario: LibraryScenario) => void;
  }

  let { offers = () => true, onpick }: Props = $props();
  const book = getBook();
  const library = query('scenarios.list', () => ({ bookId: book.stored.id }));
  const scenarios = $derived((library.value ?? []).map(({ body }) => body).filter(offers));

  /** A form takes shocks by name, so a recipe is resolved first, and a path at its worst period. */
  async function byName(scenario: LibraryScenario): Promise<LibraryScenario> {
    if (!followsBook(scenario)) return scenario;
    const { value } = await call('scenarios.value', { bookId: book.stored.id, recipes: [resolvableOf(scenario)] });
    const [{ moves, origins, worstPeriod }] = value;
    if (statedPeriods(scenario).some(({ positions }) => positions?.length))
      toast('Only the factors’ moves were copied. This form cannot take shocks to positions.', true);
    const set = Object.keys(origins);
    const typed = Object.entries(scenario.shocks).filter(([, shock]) => !boundOf(shock));
    const shocks = Object.fromEntries([...set.map((name) => [name, moves[name]] as const), ...typed]);
    return {
      ...scenario,
      shocks,
      ...(worstPeriod && {
        name: `${scenario.name}, ${periodLabel(scenario, worstPeriod)}`,
        horizon: horizonOfPeriod(scenario, worstPeriod),
      }),
      inferred: [...scenario.inferred, ...set.filter((name) => origins[name] === 'inferred')],
    };
  }

  function pick({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    const scenario = scenarios[Number(select.value)];
    select.value = '';
    void attempt(async () => onpick(await byName(scenario)));
  }
</script>

{#if scenarios.length}
  <select aria-label="Copy from the library" onchange={pick}>
    <option value="">Copy from the library</option>
    {#each scenarios as { name }, i (i)}<option value={i}>{name}</option>{/each}
  </select>
{/if}
