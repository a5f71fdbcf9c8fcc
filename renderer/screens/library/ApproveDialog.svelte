<script lang="ts">
  import { untrack } from 'svelte';
  import { plural } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';

  let { scenarios, onclose }: { scenarios: ApiOutput<'scenarios.list'>; onclose: () => void } = $props();
  // What is approved is what was on screen when the dialog opened.
  const seen = untrack(() => scenarios);
  const what = seen.length === 1 ? `“${seen[0].name}”` : plural(seen.length, 'scenario');
  let by = $state(localStorage.getItem('approver') ?? '');

  async function approve(): Promise<void> {
    await call('scenarios.setStatus', {
      scenarios: seen.map(({ id, revision }) => ({ id, revision })),
      status: 'approved',
      by: by.trim(),
    });
    localStorage.setItem('approver', by.trim());
    toast(`Approved ${what}.`);
  }
</script>

<FormDialog title="Approve {what}" verb="Approve" work={approve} {onclose}>
  <label class="field"><span>Approved by</span><input required placeholder="Name and role" bind:value={by} /></label>
  <p class="hint">The name and time go into the audit log. Editing an approved scenario makes it a draft again.</p>
</FormDialog>
