<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from './Field.svelte';
  import { applies, type FieldSchema, type Values } from './schema.ts';
  import { isAtFault } from '../lib/faults.svelte.ts';

  interface Props {
    schema: FieldSchema;
    values: Values;
    /** How many settings stand in front, not counting those that a choice among them brings up. */
    most?: number;
    /** Follows the settings that are one step in. */
    more?: Snippet;
  }

  let { schema, values = $bindable(), most = Infinity, more }: Props = $props();
  const fields = $derived(Object.entries(schema.properties ?? {}).filter(([, field]) => applies(field, values)));
  const front = $derived.by(() => {
    const plain = fields.filter(([, field]) => !field.advanced);
    const last = plain.filter(([, field]) => !field.when)[most - 1];
    return last ? plain.slice(0, plain.indexOf(last) + 1) : plain;
  });
  const advanced = $derived(fields.filter((entry) => !front.includes(entry)));
</script>

{#snippet list(entries: [string, FieldSchema][])}
  {#each entries as [key, field] (key)}
    <Field
      schema={field}
      label={field.title ?? key}
      invalid={isAtFault(key)}
      optional={!schema.required?.includes(key)}
      bind:value={() => values[key], (value) => (values = { ...values, [key]: value })}
    />
  {/each}
{/snippet}

{@render list(front)}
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
