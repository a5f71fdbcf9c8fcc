<script lang="ts">
  import { untrack } from 'svelte';
  import type { ScenarioContent } from '../../../core/scenarios/library.ts';
  import { plural } from '../../../core/present/format.ts';
  import { present } from '../../../core/present/index.ts';
  import { toFailure } from '../../../core/errors.ts';
  import Dialog from '../../components/Dialog.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import Warnings from '../../components/Warnings.svelte';
  import { call } from '../../lib/api.ts';
  import { getBook } from '../../lib/context.ts';
  import SaveScenariosDialog, { type Offer } from '../library/SaveScenariosDialog.svelte';

  let {
    runIds,
    skipped,
    warnings,
    onclose,
  }: { runIds: number[]; skipped: string[]; warnings: string[]; onclose: () => void } = $props();
  const bookId = getBook().stored.id;
  const FROM_EACH_RUN = 3;

  /** The worst few of each run, less those that the library already has. */
  async function propose(): Promise<Offer[]> {
    // A saved scenario's shocks have gained their units, so it is known again by its name or its dates.
    const identifiersOf = ({ name, replay }: Pick<ScenarioContent, 'name' | 'replay'>): string[] => [
      name,
      ...(replay ? [`${replay.from} ${replay.to}`] : []),
    ];
    const have = new Set((await call('scenarios.list', { bookId })).flatMap(({ body }) => identifiersOf(body)));
    const runs = await Promise.all(runIds.map((id) => call('runs.get', { id })));
    const offers = runs.flatMap((run) =>
      (present(run.outcome).scenarios ?? [])
        .toSorted((a, b) => (b.loss ?? 0) - (a.loss ?? 0))
        .slice(0, FROM_EACH_RUN)
        .map((scenario) => ({ run, scenario })),
    );
    return offers
      .filter(({ scenario }) => (scenario.loss ?? 0) > 0 && !identifiersOf(scenario).some((one) => have.has(one)))
      .sort((a, b) => Number(b.scenario.loss) - Number(a.scenario.loss));
  }
  /** With the usual crises and hypothetical scenarios that no run found. */
  async function proposeAll(): Promise<{ offers: Offer[]; usual: ScenarioContent[] }> {
    const [offers, { scenarios }] = await Promise.all([propose(), call('scenarios.starter', { bookId })]);
    const found = new Set(offers.map(({ scenario }) => scenario.name));
    return { offers, usual: scenarios.map(({ content }) => content).filter(({ name }) => !found.has(name)) };
  }
  const proposal = untrack(proposeAll);
  let withUsual = $state(true);
  const ran = $derived(`Ran ${plural(runIds.length, 'analysis', 'analyses')}.`);
</script>

{#await proposal then { offers, usual }}
  {#if offers.length}
    <SaveScenariosDialog
      title="A starter library"
      initialSet="Starter library"
      {offers}
      more={withUsual ? usual : []}
      {onclose}
    >
      <p>{ran} These scenarios came out of them; the ticked ones are saved as drafts.</p>
      <Warnings warnings={skipped} />
      {#if usual.length}
        <label class="check">
          <input type="checkbox" bind:checked={withUsual} />
          Also add {plural(usual.length, 'standard scenario')}, such as “{usual[0].name}”
        </label>
      {/if}
      {#if warnings.length}
        <details>
          <summary>{plural(warnings.length, 'warning')} from the runs</summary>
          <Warnings {warnings} />
        </details>
      {/if}
    </SaveScenariosDialog>
  {:else}
    <Dialog title="Stress this book" {onclose}>
      <p>{ran} They found no scenario that the library lacks.</p>
      <Warnings warnings={[...warnings, ...skipped]} />
    </Dialog>
  {/if}
{:catch error}
  <FailureNotice failure={toFailure(error)} />
{/await}
