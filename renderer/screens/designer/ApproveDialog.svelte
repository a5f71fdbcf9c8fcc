<script lang="ts">
  import { untrack } from 'svelte';
  import { plural } from '../../../core/present/format.ts';
  import { coverageText, isLow, quoteNames } from '../../../core/present/scenarios/coverage.ts';
  import { foldPaths } from '../../../core/present/scenarios/paths.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';

  let { scenarios, onclose }: { scenarios: ApiOutput<'scenarios.list'>; onclose: () => void } = $props();
  // What is approved is what was on screen when the dialog opened.
  const seen = untrack(() => scenarios);
  const refs = seen.map(({ id, revision }) => ({ id, revision }));
  const entries = foldPaths(seen.map(({ body }) => ({ scenario: body, loss: null })));
  const what = entries.length === 1 ? `“${entries[0].name}”` : plural(entries.length, 'scenario');
  const bookId = getBook().stored.id;
  const valued = query('scenarios.losses', () => ({ bookId, ids: refs.map(({ id }) => id) }));
  const low = $derived(
    foldPaths(
      valued.value?.scenarios
        .filter((one) => !one.problem && isLow(one))
        .map((one) => ({ ...one, scenario: one.body })) ?? [],
    ),
  );
  let accepted = $state(false);
  let by = $state(localStorage.getItem('approver') ?? '');

  async function approve(): Promise<void> {
    await call('scenarios.setStatus', {
      scenarios: refs,
      status: 'approved',
      by: by.trim(),
    });
    localStorage.setItem('approver', by.trim());
    toast(`Approved ${what}.`, false, () => call('scenarios.revert', { to: refs }));
  }
</script>

<FormDialog
  title="Approve {what}"
  verb="Approve"
  width={low.length ? 560 : undefined}
  disabled={!valued.value || (low.length > 0 && !accepted)}
  work={approve}
  {onclose}
>
  <label class="field"><span>Approved by</span><input required placeholder="Name and role" bind:value={by} /></label>
  <FailureNotice failure={valued.failure} />
  {#if low.length}
    <Warnings
      warnings={low.map(
        ({ name, worst }) =>
          `“${name}” reaches only ${coverageText(worst.coverage)} of the book’s risk. Nothing moves ${quoteNames(worst.unshocked, 3)}.`,
      )}
    />
    <label class="check"><input type="checkbox" bind:checked={accepted} />Approve with low coverage</label>
  {/if}
  <p class="hint">
    The approval covers the recipe, and records what it comes to today. The name and time go into the audit log. Editing
    an approved scenario makes it a draft again.
  </p>
</FormDialog>
