<script lang="ts">
  import type { Verification } from '../../../core/files/verify/verification.ts';
  import { timestamp } from '../../../core/present/format.ts';
  import DataTable from '../../components/DataTable.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import JobProgress from '../../components/JobProgress.svelte';
  import Page from '../../components/Page.svelte';
  import Tabs from '../../components/Tabs.svelte';
  import VerificationView from '../../components/VerificationView.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, finish, upload } from '../../lib/api.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { status } from '../../lib/status.svelte.ts';
  import PackForm from './PackForm.svelte';
  import PaperForm from './PaperForm.svelte';

  let { path }: { path: string[] } = $props();
  const TABS = { paper: 'Committee paper', new: 'New pack', verify: 'Verify', past: 'Packs made' };
  const tab = $derived(path[0] ?? 'paper');
  const kept = query('paper.choices', () => (tab === 'paper' ? {} : null));
  const choices = query('packs.choices', () => (tab === 'new' ? {} : null));
  const past = query('packs.list', () => (tab === 'past' ? {} : null));

  const action = new Action();
  const job = $derived(status.running('verify'));
  let verification = $state.raw<Verification | null>(null);
  let trusted = $state.raw<File[]>([]);
  let last: File | undefined;
  const verify = (file?: File): Promise<void> =>
    action.run(async () => {
      [verification, last] = [null, file];
      const trustIds = await Promise.all((file ? trusted : []).map(async (key) => (await upload(key)).fileId));
      verification = await finish(call('verify', { fileId: file && (await upload(file)).fileId, trustIds }));
    });
  function trust(keys: File[]): void {
    trusted = keys;
    if (last) void verify(last);
  }
</script>

<Page
  title="Reports"
  subtitle={tab === 'paper'
    ? 'A few pages for the committee, as PDF or Word.'
    : 'A pack is one ZIP with the paper, its appendices and all that is needed to run it again.'}
>
  <Tabs section="submissions" tabs={TABS} current={tab} />
  <FailureNotice failure={choices.failure ?? past.failure ?? kept.failure} />
  {#if tab === 'verify'}
    <div class="row">
      <p class="muted grow">Verifying checks every hash, runs every analysis again, and names whatever differs.</p>
      <button disabled={action.busy} onclick={() => verify()}>Verify this workspace</button>
    </div>
    <FileDrop label="Drop a pack or a workspace here" hint="ZIP or .breakwater" onfiles={([file]) => verify(file)} />
    {#if trusted.length}
      <div class="row">
        <p class="grow">A pack must be signed by {trusted.map(({ name }) => name).join(' or ')}.</p>
        <button disabled={action.busy} onclick={() => trust([])}>Stop trusting</button>
      </div>
    {:else}
      <FileDrop
        label="Drop the sender’s public key here"
        hint="Optional: a .pub file, to check who signed"
        multiple
        onfiles={trust}
      />
    {/if}
    {#if job}<JobProgress {job} />{/if}
    <FailureNotice failure={action.failure} />
    {#if verification}<VerificationView {verification} />{/if}
  {:else if kept.value}
    <PaperForm kept={kept.value} />
  {:else if past.value}
    <DataTable
      table={{
        title: 'Packs made from this workspace',
        caption: 'A pack that verifies and shows the same fingerprint is the one that was made here.',
        columns: ['Title', 'Made', 'By', 'Fingerprint'].map((label) => ({ label })),
        rows: past.value.map(({ name, at, actor, digest }) => [name, timestamp(at), actor, digest]),
      }}
    />
  {:else if choices.value}
    <PackForm books={choices.value} bookId={Number(path[1])} />
  {/if}
</Page>
