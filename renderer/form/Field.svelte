<script lang="ts">
  import { capitalise } from '../../core/present/format.ts';
  import NumberInput from '../components/NumberInput.svelte';
  import ListField from './ListField.svelte';
  import { type FieldSchema, type Values, widgetFor } from './schema.ts';
  import SchemaForm from './SchemaForm.svelte';

  interface Props {
    schema: FieldSchema;
    label: string;
    hideLabel?: boolean;
    optional?: boolean;
    /** The fault that is on show names this field. */
    invalid?: boolean;
    value: unknown;
  }

  let { schema, label, hideLabel = false, optional = false, invalid = false, value = $bindable() }: Props = $props();
  const id = $props.id();
  const Widget = $derived(widgetFor(schema));
</script>

<div class="field" class:invalid>
  {#if schema.type === 'boolean'}
    <label class="check">
      <input type="checkbox" bind:checked={() => value === true, (checked) => (value = checked)} />{label}
    </label>
  {:else}
    <label for={id} class:visually-hidden={hideLabel}>{label}</label>
    {#if Widget}
      <Widget {id} {schema} bind:value />
    {:else if schema.enum}
      <select {id} bind:value={() => value ?? '', (chosen) => (value = chosen || undefined)}>
        {#if optional && schema.default === undefined}<option value="">
            {schema.placeholder ?? 'None'}
          </option>{:else if value === undefined}<option value="" disabled>Choose</option>{/if}
        {#each schema.enum as option (option)}<option value={option}>
            {schema.labels?.[option] ?? capitalise(option)}
          </option>{/each}
      </select>
    {:else if schema.type === 'number' || schema.type === 'integer'}
      <NumberInput {id} placeholder={schema.placeholder ?? String(schema.default ?? '')} bind:value />
    {:else if schema.items}
      <ListField
        items={schema.items}
        {label}
        bind:entries={
          () => (value ?? []) as unknown[], (entries) => (value = entries.length || !optional ? entries : undefined)
        }
      />
    {:else if schema.properties}
      <div class="stack tight">
        <SchemaForm {schema} bind:values={() => (value ?? {}) as Values, (values) => (value = values)} />
      </div>
    {:else}
      <input
        {id}
        placeholder={schema.placeholder}
        bind:value={() => value ?? '', (text) => (value = text || undefined)}
      />
    {/if}
  {/if}
  {#if schema.description}<p class="hint">{schema.description}</p>{/if}
</div>

<style>
  .invalid > :global(:is(input, select)),
  .invalid > :global(span > input) {
    border-color: var(--bad);
  }
  .invalid > label {
    color: var(--bad);
  }
</style>
