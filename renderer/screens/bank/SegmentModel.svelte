<!-- The loss model of one loan segment. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Driver, LossModelTerms } from '../../../core/books/bank/bank-terms.ts';
  import { loanTypeOfSegment } from '../../../core/books/bank/segments.ts';
  import { economyKeyOf } from '../../../core/market/vocabulary/economy.ts';
  import { LOAN_TYPES, type LoanType } from '../../../core/market/vocabulary/loans.ts';
  import NumberInput from '../../components/NumberInput.svelte';
  import { getBook } from '../../lib/context.ts';
  import { parseTyped, shift } from '../../lib/typed-number.ts';

  interface Props {
    name: string;
    /** Some of its loans have their own PD. */
    hasPd: boolean;
    model: LossModelTerms;
  }

  let { name, hasPd, model = $bindable() }: Props = $props();
  const factors = getBook().names.factors.map((factor) => factor.name);
  const type = $derived(loanTypeOfSegment(name));
  const usual = $derived(
    hasPd ? 'Its loans’ PD and LGD' : type ? `The Fed’s rate: ${LOAN_TYPES[type]}` : 'None: choose one',
  );
  let choice = $state<string>(
    untrack(
      () =>
        model.supervisory ??
        (model.rates ? 'rates' : model.drivers ? 'regression' : Object.keys(model).length ? 'pd' : ''),
    ),
  );
  const driverOn = (factor = ''): Driver => ({
    factor,
    as: economyKeyOf(factor) && economyKeyOf(factor) !== 'unemployment' ? 'fall' : 'change',
  });

  function choose(chosen: string): void {
    choice = chosen;
    const starts: Record<string, LossModelTerms> = {
      '': {},
      rates: { rates: [] },
      pd: { correlation: 0.12 },
      regression: { drivers: [driverOn(factors.find((factor) => economyKeyOf(factor) === 'unemployment'))] },
    };
    model = starts[chosen] ?? { supervisory: chosen as LoanType };
  }

  /** Text that is no number is kept, for validation to name. */
  function readRates(text: string): void {
    const parts = text.split(/[\s;,%]+/).filter(Boolean);
    model.rates = parts.map((part) =>
      parseTyped(part) === null ? part : shift(parseTyped(part) as number, -2),
    ) as number[];
  }
</script>

{#snippet options()}
  <option value="" disabled>Choose a series</option>
  {#each factors as factor (factor)}<option>{factor}</option>{/each}
{/snippet}

<div class="segment" role="group" aria-label={name}>
  <strong class="clip" title={name}>{name}</strong>
  <div class="stack tight">
    <select aria-label="Loss model of {name}" bind:value={() => choice, choose}>
      <option value="">{usual}{hasPd || type ? ' (default)' : ''}</option>
      <option value="regression">Regression on the economy</option>
      <option value="pd">PD and LGD</option>
      <option value="rates">Given rates</option>
      {#each Object.entries(LOAN_TYPES) as [key, title] (key)}<option value={key}>
          The Fed’s rate: {title}
        </option>{/each}
    </select>
    {#if choice === 'rates'}
      <label class="field">
        <span>Yearly charge-off rates by period, in percent</span>
        <input
          placeholder="1, 2.5, 4, 5.5"
          value={model.rates?.map((rate) => (typeof rate === 'number' ? shift(rate, 2) : rate)).join(', ')}
          onchange={({ currentTarget }) => readRates(currentTarget.value)}
        />
      </label>
    {:else if choice === 'pd'}
      <div class="row">
        <label class="field grow">
          <span>PD</span><NumberInput percent placeholder="Each loan’s" bind:value={model.pd} />
        </label>
        <label class="field grow">
          <span>LGD</span><NumberInput percent placeholder="Each loan’s" bind:value={model.lgd} />
        </label>
        <label class="field grow"><span>Correlation</span><NumberInput percent bind:value={model.correlation} /></label>
      </div>
    {:else if model.drivers}
      <label class="field">
        <span>Charge-off rates</span>
        <select bind:value={() => model.series ?? '', (series) => (model.series = series)}>{@render options()}</select>
      </label>
      {#each model.drivers as driver, k (k)}
        <div class="row">
          <select aria-label="Form of driver {k + 1}" bind:value={driver.as}>
            <option value="change">Change in</option>
            <option value="fall">Yearly fall in</option>
            <option value="level">Level of</option>
          </select>
          <select
            class="grow"
            aria-label="Driver {k + 1}"
            bind:value={() => driver.factor, (factor) => Object.assign(driver, driverOn(factor))}
          >
            {@render options()}
          </select>
          {#if k}
            <button type="button" class="quiet" onclick={() => model.drivers?.splice(k, 1)}>Remove</button>
          {:else}
            <button type="button" class="quiet" onclick={() => model.drivers?.push(driverOn())}>Add a driver</button>
          {/if}
        </div>
      {/each}
      <label class="field">
        <span>Rate to start from</span><NumberInput percent placeholder="The series’ last" bind:value={model.start} />
      </label>
    {/if}
  </div>
</div>

<style>
  .segment {
    display: grid;
    grid-template-columns: 170px minmax(0, 1fr);
    gap: 12px;
    align-items: baseline;
  }
  select.grow {
    min-width: 0;
  }
</style>
