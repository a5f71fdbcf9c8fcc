<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { z } from 'zod';
  import { historySchema } from '../../../core/market/history.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import Page from '../../components/Page.svelte';
  import type { FieldSchema, Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { Action, toast } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import { Draft } from '../../lib/draft.svelte.ts';

  const book = getBook();
  const { id, revision, body } = book.stored;
  const draft = new Draft(`book ${id}`, { revision, body });
  const positions = $derived((draft.value.body.book?.positions ?? []) as Values[]);
  const action = new Action();
  const sizeKey = (type: unknown): string => (type === 'rate' ? 'dv01' : 'value');

  async function save(): Promise<void> {
    const { revision, body } = draft.value;
    draft.reset({ revision: (await call('books.save', { base: { id, revision }, body })).revision, body });
    toast('Saved.');
  }
</script>

<Page title="Set-up" subtitle={book.stored.name}>
  {#snippet actions()}
    <button disabled={!draft.changed} onclick={() => draft.reset()}>Discard</button>
    <button class="primary" disabled={!draft.changed || action.busy} onclick={() => action.run(save)}>Save</button>
  {/snippet}
  <FailureNotice failure={action.failure} />
  <div class="card padded fields">
    <label class="field"><span>Name</span><input bind:value={draft.value.body.name} /></label>
    <SchemaForm
      schema={z.toJSONSchema(historySchema, { io: 'input' }) as FieldSchema}
      bind:values={draft.value.body.history}
    />
  </div>
  <div class="card padded stack tight">
    <h2>Positions</h2>
    {#each positions as position, i (i)}
      <div class="row">
        <input class="grow" aria-label="Name {i + 1}" placeholder="Name" bind:value={position.name} />
        <select
          aria-label="Type {i + 1}"
          bind:value={
            () => position.type, (type) => (positions[i] = { name: position.name, factor: position.factor, type })
          }
        >
          <option value="linear">Linear</option>
          <option value="rate">Rate</option>
        </select>
        <select class="grow" aria-label="Factor {i + 1}" bind:value={position.factor}>
          {#each [...book.names.factors.map(({ name }) => name), ...book.names.missing] as name (name)}<option>
              {name}
            </option>{/each}
        </select>
        <NumberInput
          aria-label="Size {i + 1}"
          unit={position.type === 'rate' ? 'DV01' : 'Value'}
          bind:value={position[sizeKey(position.type)]}
        />
        <button class="quiet" aria-label="Remove position {i + 1}" onclick={() => positions.splice(i, 1)}><X /></button>
      </div>
    {/each}
    <div><button onclick={() => positions.push({ name: '', type: 'linear' })}><Plus />Add position</button></div>
  </div>
</Page>
