<!-- What an update has to ask: about its files, and for the inputs that held for last month only. -->
<script lang="ts">
  import type { Question, RollPreview } from '../../../core/analyses/month-end/preview.ts';
  import { number, percent } from '../../../core/present/format.ts';
  import Notice from '../../components/Notice.svelte';
  import NumberInput from '../../components/NumberInput.svelte';

  interface Props {
    preview: RollPreview;
    onanswer: (question: Question, value: string) => void;
    inputs: Record<string, number | string | undefined>;
  }

  let { preview, onanswer, inputs = $bindable() }: Props = $props();
</script>

{#each preview.questions as question, k (k)}
  <Notice tone={question.answer === null ? 'warn' : 'info'}>
    <p><strong>{question.file}</strong>: {question.text}</p>
    {#snippet action()}
      <select
        aria-label="What to do with {question.file}"
        value={question.answer ?? ''}
        onchange={({ currentTarget }) => onanswer(question, currentTarget.value)}
      >
        <option value="" disabled>Choose…</option>
        {#each question.choices as { value, label }, c (c)}<option {value}>{label}</option>{/each}
      </select>
    {/snippet}
  </Notice>
{/each}
{#each preview.inputs as { key, label, analysis, isPercent, last, given } (key)}
  <Notice tone={given === null ? 'warn' : 'info'}>
    <p>
      <strong>{analysis}</strong>: the {label.toLowerCase()} was {isPercent ? percent(last, 2) : number(last)} last month.
      Without this month’s, the analysis is not run.
    </p>
    {#snippet action()}<span class="input">
        <NumberInput aria-label={label} percent={isPercent} bind:value={inputs[key]} />
      </span>{/snippet}
  </Notice>
{/each}

<style>
  select,
  .input {
    display: flex;
    flex: none;
    width: 270px;
  }
</style>
