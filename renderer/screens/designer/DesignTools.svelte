<script lang="ts">
  import type { ScenarioContent } from '../../../core/market/library.ts';
  import type { Shocks } from '../../../core/market/scenario.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import { attempt, toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { content = $bindable() }: { content: ScenarioContent } = $props();
  const book = getBook();
  const bookId = book.stored.id;
  let dialog = $state<'scale' | 'combine' | null>(null);
  const onclose = (): null => (dialog = null);
  const library = query('scenarios.list', () => (dialog === 'combine' ? { bookId } : null));
  let loss = $state<unknown>();
  let otherId = $state<number>();
  const typed = $derived(
    Object.fromEntries(Object.entries(content.shocks).filter(([name]) => !content.inferred.includes(name))),
  );

  function replace(text: string, shocks: Shocks, inferred = content.inferred): void {
    const before = $state.snapshot({ shocks: content.shocks, inferred: content.inferred });
    Object.assign(content, { shocks, inferred });
    toast(text, false, async () => Object.assign(content, before));
  }

  async function infer(): Promise<void> {
    const { inferred, warnings } = await call('scenarios.infer', { bookId, shocks: typed, horizon: content.horizon });
    replace('Inferred the other shocks from history.', { ...typed, ...inferred }, Object.keys(inferred));
    for (const warning of warnings) toast(warning, true);
  }

  const scale = async (): Promise<void> =>
    replace(
      'Scaled the shocks.',
      await call('scenarios.scale', { bookId, shocks: content.shocks, loss: loss as number }),
    );

  async function combine(): Promise<void> {
    const { name, body } = await call('scenarios.get', { id: otherId as number });
    const shocks = await call('scenarios.combine', { bookId, first: content.shocks, second: body.shocks });
    replace(
      `Combined with “${name}”.`,
      shocks,
      content.inferred.filter((factor) => !Object.hasOwn(body.shocks, factor)),
    );
  }
</script>

<button class="quiet" disabled={!Object.keys(typed).length} onclick={() => attempt(infer)}>Infer the rest</button>
<button class="quiet" disabled={!Object.keys(content.shocks).length} onclick={() => (dialog = 'scale')}>Scale</button>
<button class="quiet" onclick={() => (dialog = 'combine')}>Combine</button>
<button
  class="quiet"
  disabled={!Object.keys(content.shocks).length}
  onclick={() => replace('Cleared the shocks.', {}, [])}
>
  Clear
</button>

{#if dialog === 'scale'}
  <FormDialog title="Scale to a target loss" verb="Scale" work={scale} {onclose}>
    <label class="field">
      <span>Target loss</span><NumberInput
        required
        placeholder="Such as 2.5m"
        unit={book.stored.body.book?.currency}
        bind:value={loss}
      />
    </label>
    <p class="hint">Every shock is multiplied by the same number, so that the book loses exactly this much.</p>
  </FormDialog>
{:else if dialog === 'combine'}
  <FormDialog title="Combine with another scenario" verb="Combine" disabled={!otherId} work={combine} {onclose}>
    <label class="field">
      <span>Scenario</span>
      <select bind:value={otherId}>
        {#each library.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </label>
    <p class="hint">Its shocks follow these: changes in prices compound, and changes in rates add.</p>
  </FormDialog>
{/if}
