<script lang="ts">
  import { untrack } from 'svelte';
  import { plural } from '../../../core/present/format.ts';
  import { coverageText, isLow, quoteNames } from '../../../core/present/scenarios/coverage.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FormDialog from '../../components/FormDialog.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import SinceLastReview from './SinceLastReview.svelte';

  let { scenarios, onclose }: { scenarios: ApiOutput<'scenarios.list'>; onclose: () => void } = $props();
  // What is approved is what was on screen when the dialog opened.
  const seen = untrack(() => scenarios);
  const refs = seen.map(({ id, revision }) => ({ id, revision }));
  const what = seen.length === 1 ? `“${seen[0].name}”` : plural(seen.length, 'scenario');
  const bookId = getBook().stored.id;
  const valued = query('scenarios.losses', () => ({ bookId, ids: refs.map(({ id }) => id) }));
  const low = $derived(valued.value?.scenarios.filter((one) => !one.problem && isLow(one)) ?? []);
  let note = $state('');
  let accepted = $state(false);
  let by = $state(localStorage.getItem('approver') ?? '');

  const isAuthor = $derived(
    seen.some(({ body }) =>
      body.review?.some((entry) => entry.action === 'submitted' && entry.by.toLowerCase() === by.trim().toLowerCase()),
    ),
  );

  async function approve(): Promise<void> {
    await call('scenarios.setStatus', {
      scenarios: refs,
      status: 'approved',
      by: by.trim(),
      note,
    });
    localStorage.setItem('approver', by.trim());
    toast(`Approved ${what}.`, false, () => call('scenarios.revert', { to: refs }));
  }
</script>

<FormDialog
  title="Approve {what}"
  verb="Approve"
  width={640}
  disabled={!valued.value || (low.length > 0 && !accepted)}
  work={approve}
  {onclose}
>
  {#if seen.length === 1}<SinceLastReview id={seen[0].id} />{/if}
  <label class="field"><span>Approved by</span><input required placeholder="Name and role" bind:value={by} /></label>
  <label class="field">
    <span>Reason</span><textarea rows="2" placeholder="Optional" bind:value={note}></textarea>
  </label>
  <Warnings
    warnings={isAuthor ? ['You submitted this yourself, so the approval will be marked as its author’s.'] : []}
  />
  <FailureNotice failure={valued.failure} />
  {#if low.length}
    <Warnings
      warnings={low.map(
        ({ name, coverage, unshocked }) =>
          `“${name}” reaches only ${coverageText(coverage)} of the book’s risk. Nothing moves ${quoteNames(unshocked, 3)}.`,
      )}
    />
    <label class="check"><input type="checkbox" bind:checked={accepted} />Approve with low coverage</label>
  {/if}
  <p class="hint">
    The approval covers the recipe, and records what it comes to today. The name and time go into the audit log. Editing
    an approved scenario makes it a draft again.
  </p>
</FormDialog>
