<!-- Makes the comparison's winner the book's own VaR model. -->
<script lang="ts">
  import type { ResultFor } from '../../../../core/analyses/registry.ts';
  import { recommendedModel } from '../../../../core/present/risk/league.ts';
  import { MODELS } from '../../../../core/present/risk/models.ts';
  import FailureNotice from '../../../components/FailureNotice.svelte';
  import { Action, toast } from '../../../lib/action.svelte.ts';
  import { type ApiOutput, call, finish } from '../../../lib/api.ts';
  import { query } from '../../../lib/query.svelte.ts';

  let { run }: { run: ApiOutput<'runs.get'> } = $props();
  const model = $derived(recommendedModel(run.outcome.result as ResultFor<'league'>));
  const own = query('runs.headline', () => ({ bookId: run.bookId }));
  const adopting = new Action();

  async function save(headline: unknown): Promise<void> {
    const { id, revision, body } = await call('books.get', { id: run.bookId });
    await call('books.save', { base: { id, revision }, body: { ...body, headline: headline as typeof body.headline } });
    await finish(call('firm.stress', { bookId: id }));
  }

  async function adopt(): Promise<void> {
    const before = own.value?.headline;
    await save({ ...before, model, decay: undefined });
    toast(`The book’s VaR is now by the ${MODELS[model].name} model.`, false, () => save(before));
  }
</script>

<FailureNotice failure={adopting.failure} />
{#if own.value?.headline.model === model}
  <p class="hint">The book’s own VaR uses the {MODELS[model].name} model.</p>
{:else if own.value}
  <div>
    <button class="primary" disabled={adopting.busy} onclick={() => adopting.run(adopt)}>
      Adopt the {MODELS[model].name} model
    </button>
  </div>
{/if}
