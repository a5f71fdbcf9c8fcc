<script lang="ts">
  import { resolvableOf } from '../../../core/scenarios/library.ts';
  import { presentSideBySide } from '../../../core/present/scenarios/side-by-side.ts';
  import Empty from '../../components/Empty.svelte';
  import FailureNotice from '../../components/FailureNotice.svelte';
  import PresentationView from '../../components/PresentationView.svelte';
  import { query } from '../../lib/query.svelte.ts';
  import { go } from '../../lib/route.svelte.ts';
  import { valuationWarnings } from '../../../core/present/scenarios/library.ts';
  import Picker from './Picker.svelte';

  let { chosenBook, ids }: { chosenBook: number | null; ids: number[] } = $props();
  const MOST = 6;
  const books = query('books.list', () => ({}));
  const bookId = $derived(chosenBook ?? books.value?.[0]?.id);
  const library = query('scenarios.list', () => (bookId ? { bookId } : null));
  const chosen = $derived(
    ids.slice(0, MOST).flatMap((id) => library.value?.find((scenario) => scenario.id === id) ?? []),
  );
  const valued = query('scenarios.value', () =>
    bookId && chosen.length ? { bookId, recipes: chosen.map(({ body }) => resolvableOf(body)) } : null,
  );
  const scenarios = $derived(
    valued.value?.value.map((valuation, i) => ({ ...valuation, name: chosen[i].name, problem: null })) ?? [],
  );
</script>

{#if bookId}
  <div class="row wrap">
    <select aria-label="Book" bind:value={() => bookId, (id) => go('compare', 'scenarios', id)}>
      {#each books.value ?? [] as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
    <Picker
      what="a scenario"
      options={(library.value ?? []).map(({ id, name }) => ({ id, label: name }))}
      ids={ids.slice(0, MOST)}
      most={MOST}
      onchange={(next) => go('compare', 'scenarios', bookId, next.join('-'))}
    />
  </div>
{/if}
<FailureNotice failure={valued.failure} />
{#if valued.value}
  {@const { frame } = valued.value}
  <PresentationView
    presenter={() => presentSideBySide(scenarios, frame)}
    warnings={[
      ...(ids.length > MOST ? [`Only the first ${MOST} of the ${ids.length} scenarios chosen are shown.`] : []),
      ...valuationWarnings(scenarios),
    ]}
  />
{:else if !ids.length}
  <Empty
    title="Choose scenarios"
    text="Add them above, or tick them in a book’s library, to see them factor by factor."
  />
{/if}
