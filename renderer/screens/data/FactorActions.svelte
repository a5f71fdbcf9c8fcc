<!-- Renames or inverts one factor of a data set. -->
<script lang="ts">
  import FormDialog from '../../components/FormDialog.svelte';
  import { attempt } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { revise } from './revise.ts';
  import type { SetInfo } from './words.ts';

  let { set, factor }: { set: SetInfo; factor: SetInfo['series'][number] } = $props();
  let name = $state<string>();
  const rename = (): Promise<unknown> =>
    call('data.rename', {
      base: { id: set.id, revision: set.revision },
      factor: factor.name,
      name: name?.trim() ?? '',
    });
</script>

<button class="quiet" onclick={() => (name = factor.name)}>Rename “{factor.name}”</button>
{#if factor.move === 'relative' || factor.move === 'log'}
  <button
    class="quiet"
    title="Replace each value by one over it"
    onclick={() => attempt(() => revise(set, `Inverted “${factor.name}”.`, 'data.invert', { factor: factor.name }))}
  >
    Invert it
  </button>
{/if}
{#if name !== undefined}
  <FormDialog
    title="Rename {factor.name}"
    verb="Rename"
    disabled={name === factor.name}
    work={rename}
    onclose={() => (name = undefined)}
  >
    <label class="field"><span>New name</span><input required bind:value={name} /></label>
    <p class="hint">Books and scenarios that name it follow. Earlier runs keep the name that they used.</p>
  </FormDialog>
{/if}
