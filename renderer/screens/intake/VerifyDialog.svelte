<script lang="ts">
  import { untrack } from 'svelte';
  import { toFailure } from '../../../core/errors.ts';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import VerificationView from '../../components/VerificationView.svelte';
  import { call, type FileRef, finish } from '../../lib/api.ts';

  let { file, onclose }: { file: FileRef; onclose: () => void } = $props();
  const verifying = untrack(() => finish(call('verify', { fileId: file.fileId })));
</script>

<Dialog title="Verify {file.name}" width={900} {onclose}>
  {#await verifying}
    <progress aria-label="Verifying"></progress>
  {:then verification}
    {#if verification}<VerificationView {verification} />{/if}
  {:catch error}
    <FailureNotice failure={toFailure(error)} />
  {/await}
</Dialog>
