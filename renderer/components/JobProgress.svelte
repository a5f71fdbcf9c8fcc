<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { attempt } from '../lib/action.svelte.ts';
  import { call, type Job } from '../lib/api.ts';

  let { job }: { job: Job } = $props();
  const left = $derived(job.secondsLeft ?? 0);
</script>

<div class="row">
  <div class="grow">
    <p class="hint clip">{job.title}</p>
    {#if job.progress > 0}<progress aria-label={job.title} value={job.progress}></progress>{:else}<progress
        aria-label={job.title}
      ></progress>{/if}
    {#if left >= 5}
      <p class="hint">
        About {left < 90 ? `${5 * Math.round(left / 5)} seconds` : `${Math.round(left / 60)} minutes`} left
      </p>
    {/if}
  </div>
  <button
    type="button"
    class="quiet"
    aria-label="Cancel"
    title="Cancel"
    onclick={() => attempt(() => call('jobs.cancel', { id: job.id }))}
  >
    <X />
  </button>
</div>
