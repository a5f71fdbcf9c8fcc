<script lang="ts">
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import { recipeOf } from '../../../core/scenarios/recipe.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { replacedRecipe } from './replace-recipe.ts';

  let { content = $bindable(), disabled = false }: { content: ScenarioContent; disabled?: boolean } = $props();
  const book = getBook();
  let open = $state(false);
  let loss = $state<unknown>();

  async function scale(): Promise<void> {
    const before = $state.snapshot(content);
    const order = { bookId: book.stored.id, ...recipeOf(before), horizon: before.horizon, loss: loss as number };
    content = replacedRecipe(before, await call('scenarios.scaleRecipe', order));
    toast('Scaled the scenario.', false, async () => (content = replacedRecipe(content, before, before.inferred)));
  }
</script>

<button class="quiet" {disabled} onclick={() => (open = true)}>Scale</button>

{#if open}
  <FormDialog title="Scale to a target loss" verb="Scale" work={scale} onclose={() => (open = false)}>
    <label class="field">
      <span>Target loss</span><NumberInput
        required
        placeholder="Such as 2.5m"
        unit={book.stored.body.book?.currency}
        bind:value={loss}
      />
    </label>
    <p class="hint">
      Every shock and rule is multiplied by the same number, so that the book loses exactly this much{content.path
        ? ' in its worst period'
        : ''}.
    </p>
  </FormDialog>
{/if}
