<!-- Shocks to the positions of a sector, country, rating or issuer, and defaults. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import type { PositionShock } from '../../../core/scenarios/position-shocks.ts';
  import { describePositions } from '../../../core/scenarios/rule-words.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import Menu from '../../components/Menu.svelte';
  import { getBook } from '../../lib/context.ts';
  import { query } from '../../lib/query.svelte.ts';
  import { parseTyped } from '../../lib/typed-number.ts';
  import RuleShock from './RuleShock.svelte';

  interface Props {
    shocks: PositionShock[] | undefined;
    onshocks: (shocks: PositionShock[] | undefined) => void;
    /** Goes in the header, such as a path's choice of period. */
    children?: Snippet;
  }

  let { shocks = [], onshocks, children }: Props = $props();
  const bookId = getBook().stored.id;
  const tags = query('scenarios.positionTags', () => ({ bookId }));
  const valuesOf = (key: string): string[] => tags.value?.find((tag) => tag.key === key)?.values ?? [];
  const set = (next: PositionShock[]): void => onshocks(next.length ? next : undefined);
  const change = (k: number, part: Partial<PositionShock>): void => set(shocks.with(k, { ...shocks[k], ...part }));

  const items = $derived([
    ...(tags.value ?? []).map(({ key, values }) => ({
      label: `By ${key}`,
      hint: values.slice(0, 3).join(', '),
      run: () => set([...shocks, { where: { tags: { [key]: values[0] } }, spread: '+200bp', price: '-20%' }]),
    })),
    {
      label: 'The largest issuer defaults',
      hint: 'Governments apart',
      run: () => set([...shocks, { where: { largest: 'issuer' }, recovery: 0.4 }]),
    },
  ]);

  function typeRecovery(k: number, text: string): void {
    const size = parseTyped(text.replace('%', ''));
    change(k, { recovery: size === null ? undefined : size / 100 });
  }
</script>

<section class="card" aria-label="Shocks to positions">
  <header>
    <h2 class="grow">Positions</h2>
    {@render children?.()}
    <Menu label="Shock positions" {items} />
  </header>
  {#each shocks as shock, k (k)}
    {@const [only, ...more] = Object.entries(shock.where.tags ?? {})}
    <div class="part line">
      {#if only && !more.length && !shock.where.largest}
        {@const [key, value] = only}
        <label class="field">
          <span>{capitalise(key)}</span>
          <input
            list="position-tag-{k}"
            {value}
            onchange={({ currentTarget }) => change(k, { where: { tags: { [key]: currentTarget.value } } })}
          />
          <datalist id="position-tag-{k}">
            {#each valuesOf(key) as one (one)}<option value={one}></option>{/each}
          </datalist>
        </label>
      {:else}
        <p class="who">{capitalise(describePositions(shock.where))}</p>
      {/if}
      <div class="field">
        <span>Spread</span>
        <RuleShock
          label="Spread of positions {k + 1}"
          unit="bp"
          shock={shock.spread}
          onshock={(text) => change(k, { spread: text || undefined })}
        />
      </div>
      <div class="field">
        <span>Price</span>
        <RuleShock
          label="Price of positions {k + 1}"
          unit="%"
          shock={shock.price}
          onshock={(text) => change(k, { price: text || undefined })}
        />
      </div>
      <label class="field">
        <span>Recovery</span>
        <input
          class="number"
          placeholder="No default"
          value={shock.recovery === undefined ? '' : `${Number((100 * shock.recovery).toPrecision(10))}%`}
          onchange={({ currentTarget }) => typeRecovery(k, currentTarget.value)}
        />
      </label>
      <button class="quiet" aria-label="Remove shock to positions {k + 1}" onclick={() => set(shocks.toSpliced(k, 1))}>
        <X />
      </button>
    </div>
  {/each}
  <p class="hint part">
    These come on top of the factors’ moves. Spreads move bonds and CDS; prices move shares and their derivatives.
  </p>
</section>

<style>
  .part {
    padding: 8px 8px 8px 14px;
    border-top: 1px solid var(--line);
  }
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 84px 84px 92px auto;
    align-items: end;
    gap: 8px;
  }
  .who {
    padding-bottom: 6px;
  }
  .number {
    text-align: right;
  }
</style>
