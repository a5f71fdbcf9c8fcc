<!-- Submits scenarios for review, comments on them, or rejects them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { plural } from '../../../core/present/format.ts';
  import FormDialog from '../../components/FormDialog.svelte';
  import { toast } from '../../lib/action.svelte.ts';
  import { type ApiOutput, call } from '../../lib/api.ts';
  import SinceLastReview from './SinceLastReview.svelte';

  interface Props {
    scenarios: ApiOutput<'scenarios.list'>;
    action: 'submitted' | 'commented' | 'rejected';
    onclose: () => void;
  }

  let { scenarios, action, onclose }: Props = $props();
  const seen = untrack(() => scenarios);
  const what = seen.length === 1 ? `“${seen[0].name}”` : plural(seen.length, 'scenario');
  const WORDS = {
    submitted: { title: `Submit ${what} for review`, verb: 'Submit', note: 'Note for the reviewer', done: 'Submitted' },
    commented: { title: `Comment on ${what}`, verb: 'Comment', note: 'Comment', done: 'Commented on' },
    rejected: { title: `Reject ${what}`, verb: 'Reject', note: 'Reason', done: 'Rejected' },
  };
  const words = $derived(WORDS[action]);
  const nameKey = untrack(() => (action === 'submitted' ? 'author' : 'approver'));
  let by = $state(localStorage.getItem(nameKey) ?? '');
  let note = $state('');

  async function send(): Promise<void> {
    const refs = seen.map(({ id, revision }) => ({ id, revision }));
    await call('scenarios.review', { scenarios: refs, action, by: by.trim(), note });
    localStorage.setItem(nameKey, by.trim());
    toast(`${words.done} ${what}.`);
  }
</script>

<FormDialog title={words.title} verb={words.verb} width={640} work={send} {onclose}>
  {#if seen.length === 1}<SinceLastReview id={seen[0].id} />{/if}
  <label class="field"><span>Your name</span><input required placeholder="Name and role" bind:value={by} /></label>
  <label class="field">
    <span>{words.note}</span><textarea rows="3" required={action !== 'submitted'} bind:value={note}></textarea>
  </label>
</FormDialog>
