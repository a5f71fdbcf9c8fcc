<script lang="ts">
  import type { Factor, Move, Unit } from '../../../core/market/factor.ts';
  import { readTenor } from '../../../core/market/vocabulary/tenors.ts';
  import { type FactorKind, KINDS, meaningOf } from '../../../core/market/kinds.ts';
  import type { Correction } from '../../../core/market/identify/restate.ts';
  import { tagsText, tenorText } from '../../../core/present/factors.ts';
  import { MOVES, UNITS } from './words.ts';

  interface Props {
    /** What the choices are for, as in "Move for SPX". */
    of: string;
    /** One factor, or several that are corrected together. */
    factors: Factor[];
    withTags?: boolean;
    onchange: (change: Correction) => void;
  }

  let { of, factors, withTags = false, onchange }: Props = $props();

  /** Null where the factors differ. */
  function shared(read: (factor: Factor) => string | undefined): string | null {
    const values = new Set(factors.map((factor) => read(factor) ?? ''));
    return values.size === 1 ? [...values][0] : null;
  }
  const kind = $derived(shared(({ kind }) => kind ?? 'other'));
  const single = $derived(factors.length === 1);
  const hasTenor = $derived(single && meaningOf(factors[0]).shownIn === 'bp');
  const code = (text: string): string | null => text.toUpperCase().replace(/[^A-Z]/g, '') || null;

  function setTenor(input: HTMLInputElement): void {
    const text = input.value.trim();
    const years = text ? (readTenor(text) ?? Number(text)) : null;
    if (!Number.isNaN(years)) onchange({ tenor: years });
  }

  function setTags(text: string): void {
    const pairs = text.split(',').map((entry) => /^\s*([^:=]+?)\s*[:=]\s*(.+?)\s*$/.exec(entry)?.slice(1));
    if (!text.trim() || pairs.every(Boolean)) onchange({ tags: Object.fromEntries(pairs.filter((pair) => !!pair)) });
  }
</script>

{#snippet choice(label: string, value: string | null, options: [string, string][], set: (chosen: string) => void)}
  <select class={label} aria-label="{label} for {of}" bind:value={() => value ?? 'mixed', set}>
    {#if value === null}<option value="mixed" disabled>{label}: mixed</option>{/if}
    {#each options as [key, text] (key)}<option value={key}>{text}</option>{/each}
  </select>
{/snippet}

{@render choice(
  'Kind',
  kind,
  Object.entries(KINDS).map(([key, { title }]) => [key, title]),
  (chosen) => onchange({ kind: chosen as FactorKind }),
)}
{#if single && kind === 'fx'}
  <input
    class="pair"
    aria-label="Pair for {of}"
    title="EURUSD is dollars per euro"
    placeholder="Pair: EURUSD"
    pattern="[A-Za-z]{'{3}'}\/?[A-Za-z]{'{3}'}"
    value={factors[0].pair ?? ''}
    onchange={({ currentTarget }) => onchange({ pair: code(currentTarget.value) })}
  />
{:else}
  <input
    class={hasTenor ? 'half' : 'pair'}
    aria-label="Currency for {of}"
    title="A three-letter code, such as USD"
    placeholder={hasTenor ? 'Ccy' : 'Currency'}
    pattern="[A-Za-z]{'{3}'}"
    value={shared(({ currency }) => currency) ?? ''}
    onchange={({ currentTarget }) => onchange({ currency: code(currentTarget.value) })}
  />
  {#if hasTenor}
    <input
      class="half"
      aria-label="Tenor for {of}"
      title="Such as 3M or 10Y"
      placeholder="Tenor"
      pattern="\d+(\.\d+)? ?[WMYwmy]?"
      value={factors[0].tenor === undefined ? '' : tenorText(factors[0].tenor)}
      onchange={({ currentTarget }) => setTenor(currentTarget)}
    />
  {/if}
{/if}
{@render choice(
  'Move',
  shared(({ move }) => move),
  Object.entries(MOVES),
  (chosen) => onchange({ move: chosen as Move }),
)}
{@render choice(
  'Unit',
  shared(({ unit }) => unit),
  [['', 'No unit'], ...Object.entries(UNITS)],
  (chosen) => onchange({ unit: (chosen || undefined) as Unit | undefined }),
)}
{#if withTags}
  <input
    class="tags"
    aria-label="Tags for {of}"
    title="What a rule may match, such as rating: BBB, region: EM"
    placeholder="Tags"
    pattern="[^:=,]+[:=][^,]+(,[^:=,]+[:=][^,]+)*"
    value={shared(({ tags }) => tagsText(tags)) ?? ''}
    onchange={({ currentTarget }) => setTags(currentTarget.value)}
  />
{/if}

<style>
  select,
  input {
    flex: none;
    height: 26px;
    padding-block: 0;
  }
  select {
    width: 108px;
    padding-inline: 4px;
  }
  .Kind {
    width: 122px;
  }
  .pair {
    width: 112px;
  }
  .half {
    width: 52px;
    padding-inline: 6px;
  }
  .tags {
    width: 170px;
  }
  /* The table limits the width of a cell of text, and this one holds a row of controls. */
  :global(td):has(select) {
    max-width: none !important;
  }
</style>
