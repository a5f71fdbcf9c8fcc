<script lang="ts">
  import { resolvableOf, type ScenarioContent } from '../../../core/scenarios/library.ts';
  import { followsBook, type Recipe, recipeOf } from '../../../core/scenarios/recipe.ts';
  import { plural, shortMoney } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import Menu from '../../components/Menu.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { replacedRecipe } from './replace-recipe.ts';
  import ScaleButton from './ScaleButton.svelte';

  let { content = $bindable() }: { content: ScenarioContent } = $props();
  const book = getBook();
  const bookId = book.stored.id;
  let dialog = $state<'combine' | null>(null);
  const onclose = (): null => (dialog = null);
  const library = query('scenarios.list', () => (dialog === 'combine' ? { bookId } : null));
  let otherId = $state<number>();
  const recipe = $derived({ ...recipeOf(content), horizon: content.horizon });
  const hasShocks = $derived(Object.keys(content.shocks).length > 0);
  const isSet = $derived(hasShocks || !!content.rules?.length || !!content.replay);

  function replace(text: string, next: Recipe, inferred = content.inferred): void {
    const before = $state.snapshot(content);
    content = replacedRecipe(before, next, inferred);
    toast(text, false, async () => (content = replacedRecipe(content, before, before.inferred)));
  }

  function toggleInference(): void {
    const typed = Object.entries(content.shocks).filter(([name]) => !content.inferred.includes(name));
    if (content.rest === 'infer') Object.assign(content, { rest: undefined, like: undefined });
    else Object.assign(content, { shocks: Object.fromEntries(typed), inferred: [], rest: 'infer' });
  }

  async function combine(): Promise<void> {
    const { name, body } = await call('scenarios.get', { id: otherId as number });
    const second = { recipe: resolvableOf(body) };
    const shocks = await call('scenarios.combine', { bookId, first: { recipe }, second });
    const inferred = content.inferred.filter((factor) => !Object.hasOwn(body.shocks, factor));
    replace(`Combined with “${name}”.`, { shocks }, inferred);
  }

  async function asRules(): Promise<void> {
    const found = await call('scenarios.asRules', { bookId, ...recipe });
    const [before, after] = [found.before, found.after].map((size) =>
      shortMoney(size, book.stored.body.book?.currency),
    );
    const rules = found.recipe.rules?.length ?? 0;
    if (!rules) return toast('No rule can describe these factors. Give them their kinds on Market data.', true);
    replace(
      `Made ${plural(rules, 'rule')}. The loss ${before === after ? 'stays at' : `goes from ${before} to`} ${after}.`,
      found.recipe,
    );
  }

  const fix = async (): Promise<void> =>
    replace('It is now shocks by name.', { shocks: await call('scenarios.fix', { bookId, ...recipe }) });

  const more = $derived([
    ...(hasShocks ? [{ label: 'Turn into rules', hint: 'So that it follows the book', run: asRules }] : []),
    ...(followsBook(content) ? [{ label: 'Turn into shocks by name', hint: 'Fixes today’s moves', run: fix }] : []),
    { label: 'Combine', hint: 'With another scenario', run: () => (dialog = 'combine') },
    ...(isSet ? [{ label: 'Clear', run: () => replace('Cleared the scenario.', { shocks: {} }) }] : []),
  ]);
</script>

<button
  class="quiet"
  aria-pressed={content.rest === 'infer'}
  disabled={!isSet && content.rest !== 'infer'}
  onclick={toggleInference}
>
  Infer the rest
</button>
<ScaleButton bind:content disabled={!isSet && !content.positions?.length} />
<Menu label="More" items={more} />

{#if dialog === 'combine'}
  <FormDialog title="Combine with another scenario" verb="Combine" disabled={!otherId} work={combine} {onclose}>
    <label class="field">
      <span>Scenario</span>
      <select bind:value={otherId}>
        {#each library.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </label>
    <p class="hint">
      Its shocks follow these: changes in prices compound, and changes in rates add. The result is shocks by name.
    </p>
  </FormDialog>
{/if}

<style>
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
