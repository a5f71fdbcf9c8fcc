<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Factor } from '../../../core/market/factor.ts';
  import { type FactorKind, KINDS } from '../../../core/market/kinds.ts';
  import { tenorYears } from '../../../core/market/vocabulary/tenors.ts';
  import type { Rule, Where } from '../../../core/scenarios/recipe.ts';
  import { currenciesIn, firstShock, ruleUnit, USUAL_TENORS } from '../../../core/scenarios/rule-choices.ts';
  import { tagsOf } from '../../../core/scenarios/rules.ts';
  import type { Resolved } from '../../../core/methods/scenarios/resolver.ts';
  import { capitalise } from '../../../core/present/format.ts';
  import { describeReach } from '../../../core/present/scenarios/recipe.ts';
  import RuleShock from './RuleShock.svelte';

  interface Props {
    rule: Rule;
    /** From 1. */
    place: number;
    factors: readonly Factor[];
    /** The book's currency. */
    home: string;
    reach?: Resolved['reach'][number];
    /** Null removes it. An edited rule no longer has its source. */
    onrule: (rule: Rule | null) => void;
  }

  let { rule, place, factors, home, reach, onrule }: Props = $props();
  const { where, shock } = $derived(rule);
  const unit = $derived(ruleUnit(where));
  const ofKind = $derived(factors.filter(({ kind = 'other' }) => kind === (where.kind ?? kind)));
  const currencies = $derived(
    [...new Set([...currenciesIn(ofKind), where.currency ?? []].flat())].filter((code) => code !== where.against),
  );
  const tagChoices = $derived.by(() => {
    const known = [...(where.against ? [] : tagsOf(ofKind))].flatMap(([key, values]) =>
      values.map((value) => ({ [key]: value })),
    );
    return [...new Map([...known, ...(where.tags ? [where.tags] : [])].map((tags) => [JSON.stringify(tags), tags]))];
  });
  const byTenor = $derived(typeof shock === 'object' ? shock : null);
  // A tenor that is emptied keeps its field.
  let touched = $state<string[]>([]);
  const tenors = $derived.by(() => {
    const all = [...USUAL_TENORS, ...touched, ...Object.keys(byTenor ?? {})];
    return [...new Map(all.map((tenor) => [tenorYears(tenor), tenor]))]
      .sort(([a], [b]) => a - b)
      .map(([, tenor]) => tenor);
  });
  const isShare = $derived(unit === 'bp' && Object.values(byTenor ?? [shock]).some((one) => String(one).endsWith('%')));

  function setKind(kind: FactorKind | ''): void {
    const next: Where = kind === 'fx' ? { kind, against: home } : kind ? { kind } : {};
    const fits = ruleUnit(next) === unit && !byTenor;
    onrule({ where: next, shock: fits ? shock : firstShock(next) });
  }

  const narrow = (change: Where): void => onrule({ where: $state.snapshot({ ...where, ...change }), shock });

  function setTenor(tenor: string, text: string): void {
    touched = [...new Set([...touched, tenor])];
    const entries = tenors.map((one) => [one, one === tenor ? text : (byTenor?.[one] ?? '')] as const);
    onrule({ where, shock: Object.fromEntries(entries.filter(([, one]) => one !== '')) });
  }

  function toggleTenors(): void {
    const last = Object.values(byTenor ?? {}).at(-1) ?? firstShock(where);
    onrule({ where, shock: typeof shock === 'object' ? last : { '2Y': shock, '10Y': shock } });
  }
</script>

<div class="rule" role="group" aria-label="Rule {place}">
  <div class="row">
    <span class="place muted">{place}</span>
    <div class="row grow what">
      <select aria-label="Kind" bind:value={() => where.kind ?? '', setKind}>
        {#each Object.entries(KINDS) as [kind, { plural }] (kind)}<option value={kind}>
            {capitalise(plural)}
          </option>{/each}
        <option value="">Every factor</option>
      </select>
      <select
        aria-label="Currency"
        bind:value={() => where.currency ?? '', (code) => narrow({ currency: code || undefined })}
      >
        <option value="">{where.against ? `all against ${where.against}` : 'anywhere'}</option>
        {#each currencies as code (code)}
          <option value={code}>{where.against ? `${code} against ${where.against}` : `in ${code}`}</option>
        {/each}
      </select>
      {#if tagChoices.length}
        <select
          aria-label="Tag"
          bind:value={
            () => (where.tags ? JSON.stringify(where.tags) : ''),
            (key) => narrow({ tags: new Map(tagChoices).get(key) })
          }
        >
          <option value="">any tag</option>
          {#each tagChoices as [key, tags] (key)}
            <option value={key}>
              {Object.entries(tags)
                .map((pair) => pair.join(' '))
                .join(', ')}
            </option>
          {/each}
        </select>
      {/if}
    </div>
    {#if typeof shock !== 'object'}
      <span class="size">
        <RuleShock label="Size" {unit} {shock} onshock={(text) => onrule({ where, shock: text })} />
      </span>
    {/if}
    <button class="quiet" aria-label="Remove rule {place}" onclick={() => onrule(null)}><X /></button>
  </div>
  {#if byTenor}
    <div class="tenors">
      {#each tenors as tenor (tenor)}
        <div>
          <span class="hint">{tenor}</span>
          <RuleShock label="Size at {tenor}" {unit} shock={byTenor[tenor]} onshock={(text) => setTenor(tenor, text)} />
        </div>
      {/each}
    </div>
  {/if}
  <div class="row under hint">
    <span class="grow">
      {#if reach}<span class:warn={!reach.matched}>{describeReach(reach)}</span>{/if}
      {#if rule.source}· from {rule.source}{/if}
      {#if isShare}<span class="warn">· % is a share of each level; a percentage point is 100bp</span>{/if}
    </span>
    {#if unit === 'bp' || byTenor}
      <label class="check"><input type="checkbox" checked={!!byTenor} onchange={toggleTenors} />By tenor</label>
    {/if}
  </div>
</div>

<style>
  .rule {
    padding: 8px 8px 7px 14px;
    border-top: 1px solid var(--line);
  }
  .row {
    gap: 6px;
  }
  .place {
    flex: none;
    width: 16px;
  }
  .what {
    flex-wrap: wrap;
  }
  select {
    flex: 1 1 112px;
    width: 0;
  }
  .size {
    flex: none;
    width: 88px;
  }
  .tenors {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(68px, 1fr));
    gap: 2px 5px;
    margin: 4px 6px 0 22px;
  }
  .tenors :global(input) {
    padding-left: 2px;
    font-size: 12px;
  }
  .under {
    margin: 4px 6px 0 22px;
  }
</style>
