<script lang="ts">
  import type { Verification } from '../../core/files/rerun.ts';
  import Notice from './Notice.svelte';

  let { verification }: { verification: Verification } = $props();
  const { title, checked, findings, fingerprint } = $derived(verification);
</script>

<Notice tone={findings.length ? 'bad' : 'good'}>
  <div class="stack tight">
    <h3>{findings.length ? `“${title}” does not verify.` : `“${title}” verifies.`}</h3>
    {#each findings.slice(0, 50) as finding, i (i)}<p>{finding}</p>{/each}
    {#if findings.length > 50}<p>And {findings.length - 50} more.</p>{/if}
    <p class="hint">{checked}{fingerprint ? ` Fingerprint: ${fingerprint}` : ''}</p>
  </div>
</Notice>
