<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { attempt } from '../lib/action.svelte.ts';
  import { call, type Job } from '../lib/api.ts';

  let { job }: { job: Job } = $props();
</script>

<div class="row">
  <div class="grow">
    <p class="hint clip">{job.title}</p>
    {#if job.progress > 0}<progress aria-label={job.title} value={job.progress}></progress>{:else}<progress
        aria-label={job.title}
      ></progress>{/if}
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
