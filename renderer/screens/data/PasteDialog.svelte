<script lang="ts">
  import FormDialog from '../../components/FormDialog.svelte';

  let { onpaste, onclose }: { onpaste: (text: string) => Promise<void>; onclose: () => void } = $props();
  let text = $state('');
</script>

<FormDialog
  title="Paste a table"
  verb="Continue"
  width={640}
  disabled={!text.trim()}
  work={() => onpaste(text)}
  {onclose}
>
  <label class="field">
    <span>Cells copied from a spreadsheet, with their headers</span>
    <textarea rows="12" wrap="off" spellcheck="false" bind:value={text}></textarea>
  </label>
</FormDialog>
