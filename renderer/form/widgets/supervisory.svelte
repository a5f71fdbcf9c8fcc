<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Supervisory } from '../../../core/analyses/reverse/macro.ts';
  import { plural } from '../../../core/present/format.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import FileDrop from '../../components/FileDrop.svelte';
  import LibraryPicker from '../../components/LibraryPicker.svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, upload } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import type { WidgetProps } from '../schema.ts';

  let { id, value = $bindable() }: WidgetProps<Supervisory> = $props();
  const book = getBook();
  const action = new Action();
  const read = ([file]: File[]): Promise<void> =>
    action.run(async () => {
      value = await call('macro.readSupervisory', { bookId: book.stored.id, fileId: (await upload(file)).fileId });
    });
</script>

{#if value}
  <div class="row">
    <output {id} class="grow">
      {value.name ?? 'Typed scenario'}
      <span class="hint">{plural(Object.keys(value.shocks).length, 'variable')}</span>
    </output>
    <button
      type="button"
      class="quiet"
      aria-label="Remove the supervisory scenario"
      onclick={() => (value = undefined)}
    >
      <X />
    </button>
  </div>
{:else}
  <FileDrop label="Drop a scenario table" onfiles={read} />
  <!-- The model looks one period ahead. -->
  <LibraryPicker
    offers={({ horizon }) => horizon.periods === 1 && horizon.frequency !== 'daily'}
    onpick={({ name, shocks }) => (value = { name, shocks })}
  />
  <p class="hint">
    Such as the Federal Reserve’s severely adverse file. Import its historic file on Market data first.
  </p>
  <FailureNotice failure={action.failure} />
{/if}

<style>
  output {
    overflow-wrap: anywhere;
  }
  span {
    display: block;
  }
</style>
