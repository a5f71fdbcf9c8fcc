<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from './Field.svelte';
  import { applies, type FieldSchema, type Values } from './schema.ts';

  /** `more` follows the settings that are one step in. */
  let { schema, values = $bindable(), more }: { schema: FieldSchema; values: Values; more?: Snippet } = $props();
  const fields = $derived(Object.entries(schema.properties ?? {}).filter(([, field]) => applies(field, values)));
  const advanced = $derived(fields.filter(([, field]) => field.advanced));
</script>

{#snippet list(entries: [string, FieldSchema][])}
  {#each entries as [key, field] (key)}
    <Field
      schema={field}
      label={field.title ?? key}
      optional={!schema.required?.includes(key)}
      bind:value={() => values[key], (value) => (values = { ...values, [key]: value })}
    />
  {/each}
{/snippet}

{@render list(fields.filter(([, field]) => !field.advanced))}
{#if advanced.length || more}
  <details>
    <summary class="hint">More settings</summary>
    <div class="stack">{@render list(advanced)}{@render more?.()}</div>
  </details>
{/if}

<style>
  summary {
    cursor: pointer;
  }
  div {
    margin-top: 12px;
  }
</style>
