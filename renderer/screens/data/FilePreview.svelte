<!-- The top of the file as it was read, and every choice behind that reading. -->
<script lang="ts">
  import type { ReadOptions } from '../../../core/market/data/data-source.ts';
  import { plural } from '../../../core/present/format.ts';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import ImportAccount from '../../components/ImportAccount.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { choicesFor, type Choice } from './choices.ts';
  import type { Preview } from './words.ts';

  interface Props {
    preview: Preview;
    options: ReadOptions;
    /** Shows the choices, as when one of them would resolve a failure. */
    troubled: boolean;
  }

  let { preview, options = $bindable(), troubled }: Props = $props();
  let open = $state(false);
  $effect(() => void (troubled && (open = true)));
  const choices = $derived(choicesFor(preview, options));
  const labelOf = ({ key, values }: Choice): string | undefined =>
    values.find(([value]) => value === preview.detected[key])?.[1];
  const briefly = (choice: Choice): string | undefined => labelOf(choice)?.replace(/ \(.*/, '');
  const summary = $derived(
    [
      preview.rows && plural(preview.rows, 'row'),
      preview.span?.join(' to '),
      ...choices.filter(({ brief }) => brief).map(briefly),
    ].filter(Boolean),
  );

  function choose({ key, values }: Choice, index: number): void {
    // Another sheet has other rows and columns, so choices among them lapse.
    const { encoding, separator, decimal, missing, repeats } = options;
    const kept = key === 'sheet' ? { encoding, separator, decimal, missing, repeats } : options;
    options = { ...kept, [key]: values[index]?.[0] };
  }

  function setCodes(text: string): void {
    const missing = text
      .split(';')
      .map((code) => code.trim())
      .filter(Boolean);
    options = { ...options, missing };
  }
</script>

{#if preview.sample.length}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="card sample" tabindex="0">
    <table aria-label="The top of the file">
      <tbody>
        {#each preview.sample as { row, header, cells } (row)}
          <tr class:header>
            <th scope="row">{row}</th>
            {#each cells as cell, c (c)}<td class="clip" title={cell}>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}
<FailureNotice failure={preview.failure} />
<details bind:open>
  <summary><strong>How the file is read</strong> <span class="muted">{summary.join(' · ')}</span></summary>
  <div class="fields">
    {#each choices as choice (choice.key)}
      {@const { key, label, values, automatic } = choice}
      <label class="field">
        <span>{label}</span>
        <select
          bind:value={() => values.findIndex(([value]) => value === options[key]), (index) => choose(choice, index)}
        >
          <option value={-1}>
            {automatic ?? (options[key] === undefined && labelOf(choice) ? `Found: ${briefly(choice)}` : 'Automatic')}
          </option>
          {#each values as [, text], index (index)}<option value={index}>{text}</option>{/each}
        </select>
      </label>
    {/each}
    <label class="field">
      <span>Codes for missing values</span>
      <input
        placeholder="-99.99; closed"
        value={preview.detected.missing?.join('; ') ?? ''}
        onchange={({ currentTarget }) => setCodes(currentTarget.value)}
      />
    </label>
  </div>
</details>
{#if preview.account && (preview.account.left.length || preview.account.units.length)}
  <ImportAccount accounts={[preview.account]} />
{/if}
<Warnings warnings={preview.warnings} />

<style>
  .sample {
    overflow-x: auto;
  }
  table {
    min-width: 100%;
    border-collapse: collapse;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    max-width: 240px;
    padding: 2px 10px;
  }
  th {
    width: 1%;
    background: var(--raised);
    color: var(--muted);
    font-weight: 400;
    text-align: right;
  }
  .header td {
    background: var(--raised);
    font-weight: 600;
  }
  summary {
    cursor: pointer;
  }
  strong {
    margin-right: 6px;
    font-weight: 600;
  }
  .fields {
    margin-top: 10px;
  }
</style>
