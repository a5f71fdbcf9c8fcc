<script lang="ts">
  import { z } from 'zod';
  import type { Benchmark, Book } from '../../../core/books/book.ts';
  import { historySchema } from '../../../core/market/history/history.ts';
  import { type FieldSchema, initialValue, type Values } from '../../form/schema.ts';
  import SchemaForm from '../../form/SchemaForm.svelte';
  import { getAnalyses } from '../../lib/context.ts';
  import type { BookEditor } from './editor.svelte.ts';
  import BenchmarkField from './BenchmarkField.svelte';

  let { editor, kind }: { editor: BookEditor; kind: Book['kind'] | undefined } = $props();
  const { name, notes, terms, history, headline } = $derived(editor.value);

  const historyForm = z.toJSONSchema(historySchema, { io: 'input' }) as FieldSchema;
  const risk = getAnalyses()().find((analysis) => analysis.kind === 'risk')?.schema as Required<FieldSchema>;
  const headlineForm: FieldSchema = {
    properties: Object.fromEntries(['model', 'confidence', 'horizon'].map((key) => [key, risk.properties[key]])),
  };
  const recovered = (title: string): FieldSchema => ({ title, widget: 'percent', placeholder: '100' });
  const termsForm: FieldSchema = $derived({
    properties: {
      currency: { title: 'Base currency', placeholder: 'Such as USD' },
      ...(kind === 'interbank' && {
        recovery: {
          title: 'What a failed bank recovers',
          properties: { external: recovered('Of outside assets'), interbank: recovered('Of interbank assets') },
        },
      }),
    },
  });
</script>

<div class="settings">
  <section class="card padded stack">
    <h2>Book</h2>
    <label class="field">
      <span>Name</span><input bind:value={() => name, (text) => editor.change({ name: text })} />
    </label>
    <label class="field">
      <span>Notes and assumptions</span>
      <textarea
        rows="7"
        placeholder="Sources, and what had to be assumed. A pack repeats these."
        bind:value={() => notes, (text) => editor.change({ notes: text })}></textarea>
    </label>
  </section>
  {#if kind}
    <section class="card padded stack">
      <h2>{kind === 'portfolio' ? 'Currency and benchmark' : 'Currency'}</h2>
      <SchemaForm
        schema={termsForm}
        bind:values={() => terms, (values) => editor.changeTerms({ ...terms, currency: undefined, ...values })}
      />
      {#if kind === 'portfolio'}
        <BenchmarkField
          bind:value={
            () => terms.benchmark as Benchmark | undefined,
            (benchmark) => editor.change({ terms: { ...terms, benchmark } })
          }
        />
      {/if}
      <h2>The book’s VaR</h2>
      <SchemaForm
        schema={headlineForm}
        bind:values={
          () => headline ?? (initialValue(headlineForm) as Values), (values) => editor.change({ headline: values })
        }
      />
    </section>
  {/if}
  <section class="card padded stack">
    <h2>History</h2>
    <SchemaForm schema={historyForm} bind:values={() => history, (values) => editor.change({ history: values })} />
  </section>
</div>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    align-items: start;
    gap: 14px;
  }
</style>
