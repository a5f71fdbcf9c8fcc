<script lang="ts">
  import type { Verification } from '../../core/files/verify/verification.ts';
  import { presentVerification } from '../../core/present/verification.ts';
  import DataTable from './DataTable.svelte';
  import Notice from './Notice.svelte';

  let { verification }: { verification: Verification } = $props();
  const { checked, findings, fingerprint } = $derived(verification);
  const { tone, headline, meaning, signed, revised } = $derived(presentVerification(verification));
</script>

<Notice {tone}>
  <div class="stack tight">
    <h2>{headline}</h2>
    {#if meaning}<p>{meaning}</p>{/if}
    {#each findings.slice(0, 50) as finding, i (i)}<p>{finding}</p>{/each}
    {#if findings.length > 50}<p>And {findings.length - 50} more.</p>{/if}
    {#if signed}<p>{signed}</p>{/if}
    <p class="hint">{checked}{fingerprint ? ` Fingerprint: ${fingerprint}` : ''}</p>
  </div>
</Notice>
{#each revised as { heading, notes, table }, i (i)}
  <details class="card padded" open={i < 3 && !!table}>
    <summary>{heading}</summary>
    <div class="stack tight">
      {#each notes as note, n (n)}<p>{note}</p>{/each}
      {#if table}<DataTable {table} />{/if}
    </div>
  </details>
{/each}

<style>
  summary {
    font-weight: 550;
    cursor: pointer;
  }
  [open] > summary {
    margin-bottom: 8px;
  }
</style>
